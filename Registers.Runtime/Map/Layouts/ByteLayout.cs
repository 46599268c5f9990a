namespace Registers;

/// <summary>Bytes with named members: those of a value, a block, a register over 64 bits, or a command's message or reply.</summary>
/// <param name="key">The schema's key.</param>
/// <param name="name">The C# name.</param>
/// <param name="idle">The bytes of <c>new()</c>. A generated struct holds its bytes XOR these, so that <c>default</c> is the same.</param>
internal sealed class ByteLayout(string key, string name, byte[] idle)
{
    public string Key => key;

    public string Name => name;

    public byte[] Idle => idle;

    public int Length => idle.Length;

    public List<Member> Members { get; } = [];

    /// <summary>The registers whose bytes these are, in order, each with the bits that belong to members.</summary>
    public List<(int Index, ulong Mask)> Registers { get; } = [];

    /// <summary>Whether it is a single number, and not a struct.</summary>
    public bool IsValue { get; init; }

    /// <summary>Turns a generated struct's bytes into the real ones, or back.</summary>
    public void ToggleBias(Span<byte> bytes)
    {
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] ^= idle[i];
        }
    }

    public string Describe(byte[] bytes) =>
        $"{{ {string.Join(", ", Members.Select(member => $"{member.Name} = {member.Describe(bytes)}"))} }}";
}
