namespace Registers.Schemas;

/// <summary>What keeps a schema from tying up the IDE. The format reference lists these.</summary>
internal static class Limits
{
    public const int Format = 1;

    public const int FileBytes = 4 << 20;

    public const int Depth = 32;

    public const int Registers = 65_536;

    /// <summary>The characters of all keys and values once aliases and <c>like</c> are written out.</summary>
    public const int ExpandedLength = 16 << 20;

    /// <summary>The fields of all registers, with field arrays expanded.</summary>
    public const int Fields = 262_144;

    public const int RegisterBits = 2048;

    /// <summary>The bytes of a block, of a command's message and of its reply, each of which lives on the stack.</summary>
    public const int BlockBytes = 1024;

    /// <summary>The bytes of all blocks and commands together.</summary>
    public const int AllBlockBytes = 65_536;

    /// <summary>With its namespace, a name must fit the 1,023 bytes that metadata allows.</summary>
    public const int NameLength = 128;
}
