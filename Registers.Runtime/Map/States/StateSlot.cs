namespace Registers;

/// <summary>Where a register's C# value lies in the words of a state. It is aligned, so it never straddles two.</summary>
internal readonly struct StateSlot
{
    public StateSlot(int offset, int length)
    {
        Offset = offset;
        Word = offset / 8;
        Shift = 8 * (BitConverter.IsLittleEndian ? offset % 8 : 8 - (offset % 8) - length);
        Mask = BitMask.Of(Shift, 8 * length);
    }

    /// <summary>The position in bytes.</summary>
    public int Offset { get; }

    public int Word { get; }

    public int Shift { get; }

    public ulong Mask { get; }

    public ulong Get(ulong[] words) => (words[Word] & Mask) >> Shift;

    public void Set(ulong[] words, ulong bits) => words[Word] = BitMask.Blend(Mask, bits << Shift, words[Word]);
}
