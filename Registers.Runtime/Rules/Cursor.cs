namespace Registers;

/// <summary>Follows a chip's pointer through a transfer, byte by byte.</summary>
internal struct Cursor(PointerLayout pointer, IncrementMode mode, int address)
{
    public int Address { get; private set; } = address;

    /// <summary>The bytes already passed at this address. Always 0 where each byte has its own address.</summary>
    public int Offset { get; private set; }

    public IncrementMode Mode { readonly get; set; } = mode;

    /// <summary>Which byte of the register at <paramref name="registerAddress"/> comes next.</summary>
    public readonly int ByteOf(int registerAddress) => Address - registerAddress + Offset;

    /// <summary>Moves past one byte of the given register. An address with no register counts as one byte long.</summary>
    public void Advance(int registerAddress, int registerLength)
    {
        if (pointer.AddressPerRegister && ++Offset < registerLength)
        {
            return;
        }

        Offset = 0;
        if (Mode.Counts)
        {
            Address = pointer.Next(Mode, Address);
        }
        else if (!pointer.AddressPerRegister && pointer.StaysByRegister)
        {
            Address = registerAddress + ((Address - registerAddress + 1) % registerLength);
        }
    }
}
