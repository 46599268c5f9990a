using Registers.CompilerServices;

namespace Registers;

/// <summary>A command's span of any length, which is whole frames of so many bytes.</summary>
internal sealed record CommandPort(string Key, string Name, int FrameLength);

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

    /// <summary>What follows the members of a command's message or reply, if anything.</summary>
    public CommandPort? Port { get; set; }

    public bool IsEmpty => Length == 0 && Port is null;

    /// <summary>Whether it is more than a command's code.</summary>
    public bool HasData => Members.Count > 0 || Port is not null;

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

    public string Describe(byte[] bytes, ScaledPrinter? scaled)
    {
        IEnumerable<string> members = Members.Select(member => $"{member.Name} = {member.Describe(bytes, scaled)}");
        return $"{{ {string.Join(", ", Port is null ? members : members.Append($"{Port.Name} = 0x{Convert.ToHexString(bytes.AsSpan(Length))}"))} }}";
    }
}
