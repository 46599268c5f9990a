using Registers.CompilerServices;

namespace Registers;

/// <summary>A run of bits in a layout's bytes: those from <paramref name="Shift"/> up, in a word of up to eight bytes.</summary>
internal readonly record struct Part(int Offset, int Length, bool IsLittleEndian, int Shift, int Width)
{
    public ulong Get(ReadOnlySpan<byte> bytes) =>
        (WireBytes.Take(bytes.Slice(Offset, Length), IsLittleEndian) >> Shift) & BitMask.Of(0, Width);

    public void Set(Span<byte> bytes, ulong bits)
    {
        Span<byte> word = bytes.Slice(Offset, Length);
        WireBytes.Put(BitMask.Blend(BitMask.Of(Shift, Width), bits << Shift, WireBytes.Take(word, IsLittleEndian)), word, IsLittleEndian);
    }
}

/// <summary>A named thing in a <see cref="ByteLayout"/>: a number, a word with fields, or with over 64 bits plain bytes.</summary>
internal sealed class Member(string key, string name)
{
    public string Key => key;

    public string Name => name;

    /// <summary>The most significant comes first.</summary>
    public List<Part> Parts { get; } = [];

    /// <summary>All its bits as one number. Null for plain bytes.</summary>
    public BitField? Whole { get; set; }

    public List<BitField> Fields { get; set; } = [];

    /// <summary>Its fields, or without any the number that it is.</summary>
    public List<BitField> Numbers => Fields.Count > 0 || Whole is null ? Fields : [Whole];

    /// <summary>Whether it is a read-only field of a register over 64 bits.</summary>
    public bool IsReadOnly { get; set; }

    public ulong Get(ReadOnlySpan<byte> bytes)
    {
        ulong bits = 0;
        foreach (Part part in Parts)
        {
            bits = (bits << part.Width) | part.Get(bytes);
        }

        return bits;
    }

    public void Set(Span<byte> bytes, ulong bits)
    {
        for (int i = Parts.Count - 1; i >= 0; bits >>= Parts[i--].Width)
        {
            Parts[i].Set(bytes, bits);
        }
    }

    public string Describe(ReadOnlySpan<byte> bytes, ScaledPrinter? scaled) =>
        Fields.Count > 0
            ? BitField.Describe(Fields, Get(bytes), scaled)
            : Whole?.Describe(Get(bytes), scaled) ?? $"0x{Convert.ToHexString(bytes.Slice(Parts[0].Offset, Parts[0].Length))}";
}
