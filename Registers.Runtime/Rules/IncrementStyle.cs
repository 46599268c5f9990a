namespace Registers.CompilerServices;

/// <summary>How a chip's register pointer moves during a transfer.</summary>
#if REGISTERS_RUNTIME
public
#else
internal
#endif
enum IncrementStyle
{
    /// <summary>A transfer reaches one register.</summary>
    None,

    /// <summary>The pointer always counts up.</summary>
    Always,

    /// <summary>The pointer counts up while a bit in a register is set.</summary>
    Enable,

    /// <summary>Bits of the pointer byte choose a mode.</summary>
    Modes,

    /// <summary>The pointer counts up in a read. A write reaches one register.</summary>
    Reads,

    /// <summary>The pointer stays even inside a wide register, so a transfer reaches one address.</summary>
    Never,
}
