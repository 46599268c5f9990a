namespace Registers;

/// <summary>All that can be done with a port, or with a register over 64 bits that has no fields.</summary>
internal readonly struct BytesHandle(Connection connection, int index)
{
    private RegisterInfo Register => connection.Map.All[index];

    public void Read(Span<byte> bytes)
    {
        using BusLock.Scope scope = connection.Begin();
        if (HasAny(bytes))
        {
            new BytesOperation(connection, Register).Read(bytes);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        using BusLock.Scope scope = connection.Begin();
        if (HasAny(bytes))
        {
            new BytesOperation(connection, Register).Write(bytes);
        }
    }

    private bool HasAny(ReadOnlySpan<byte> bytes) =>
        (Register.IsPort ? bytes.Length % Register.Shape.FrameLength == 0 : bytes.Length == Register.Shape.Length)
            ? !bytes.IsEmpty
            : throw new ArgumentException(
                Register.IsPort
                    ? $"{Register} has frames of {Register.Shape.FrameLength} bytes, and the span has {bytes.Length}."
                    : $"{Register} is moved whole, and has {Register.Shape.Length} bytes, not {bytes.Length}.",
                nameof(bytes)
            );
}
