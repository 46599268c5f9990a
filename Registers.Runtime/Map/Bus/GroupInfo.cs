namespace Registers;

/// <summary>A further address that the chip answers while a bit is set.</summary>
internal sealed record GroupInfo(string Name, RegisterInfo AddressRegister, RegisterBit Enable)
{
    public int? AddressAtReset => AddressRegister.ResetValue is { } reset ? AddressIn(reset) : null;

    public bool IsEnabledAtReset => (Enable.Register.ResetValue & Enable.Mask) is not (null or 0);

    public static int AddressIn(ulong raw) => (int)(raw >> 1);

    /// <summary>The value of <see cref="AddressRegister"/> for an address, or null if its read-only bits rule that address out.</summary>
    public ulong? Encode(int address)
    {
        RegisterShape shape = AddressRegister.Shape;
        ulong raw = shape.ToWrite(((ulong)address << 1) | (shape.Idle & 1));
        return AddressIn(raw) == address ? raw : null;
    }
}

/// <summary>One bit of one register.</summary>
internal sealed record RegisterBit(RegisterInfo Register, ulong Mask);

/// <summary>The message that resets every chip that listens at its address.</summary>
internal sealed record SoftwareReset(int Address, byte[] Bytes);
