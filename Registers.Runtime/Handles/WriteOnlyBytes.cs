using System.ComponentModel;

namespace Registers;

/// <summary>Bytes that can only be written: any number at a port, or all those of a register over 64 bits.</summary>
public readonly struct WriteOnlyBytes
{
    private readonly BytesHandle _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public WriteOnlyBytes(Chip chip, int index) => _handle = new(chip.Connection, index);

    /// <inheritdoc cref="ReadWriteBytes.Write"/>
    public void Write(ReadOnlySpan<byte> bytes) => _handle.Write(bytes);
}
