namespace Registers;

/// <summary>What reading and writing do to a register or a field.</summary>
#if REGISTERS_RUNTIME
public
#else
internal
#endif
enum Access
{
    /// <summary><c>rw</c>: holds what was written.</summary>
    ReadWrite,

    /// <summary><c>ro</c>: cannot be written.</summary>
    ReadOnly,

    /// <summary><c>wo</c>: cannot be read.</summary>
    WriteOnly,

    /// <summary><c>w1c</c>: a flag that writing 1 clears.</summary>
    WriteOneToClear,

    /// <summary><c>w0c</c>: a flag that writing 0 clears.</summary>
    WriteZeroToClear,

    /// <summary><c>rc</c>: read-only, and reading clears it.</summary>
    ReadToClear,

    /// <summary><c>pulse</c>: writing 1 starts something, and the bit falls back.</summary>
    Pulse,
}
