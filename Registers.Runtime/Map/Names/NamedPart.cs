namespace Registers;

/// <summary>What a name stands for: registers, a value, a block or a command, or a member or a field of one of those.</summary>
/// <param name="Key">The schema's keys, joined by dots, each with the index of its array's element.</param>
/// <param name="Name">The same in C# names.</param>
internal sealed record NamedPart(string Key, string Name)
{
    /// <summary>One register, or all the elements of an array.</summary>
    public RegisterInfo[] Registers { get; init; } = [];

    public CommandInfo? Command { get; init; }

    /// <summary>The bytes of a value or a block, or those that the <see cref="Member"/> lies in.</summary>
    public ByteLayout? Layout { get; init; }

    public Member? Member { get; init; }

    /// <summary>A field of the member, or else of the register.</summary>
    public BitField? Field { get; init; }
}
