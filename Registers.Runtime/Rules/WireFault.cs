namespace Registers;

/// <summary>The catalogue of what can be wrong with the bytes of a transfer.</summary>
internal enum WireFault
{
    None,

    /// <summary>An SPI frame starts with neither a read's pointer nor a write's.</summary>
    NoPointer,

    /// <summary>The pointer's fixed bits are not those of its pattern.</summary>
    WrongPattern,
    ReservedMode,

    /// <summary>The mode is not defined from the address that it starts at.</summary>
    UndefinedStart,
    NoRegister,
    ReadOnly,
    WriteOnly,

    /// <summary>A burst that began elsewhere reaches a port, where the pointer stops.</summary>
    IntoPort,

    /// <summary>A write runs off the end of the map, and is known to go on at address 0.</summary>
    Wraps,

    /// <summary>A write runs off the end of the map, and the schema does not say where it goes on.</summary>
    PastEnd,

    /// <summary>A write runs off the end of its <c>writePage</c>, and goes on at that page's start.</summary>
    WrapsInPage,

    /// <summary>A transfer at a port ends inside a frame.</summary>
    PartOfFrame,

    /// <summary>A transfer has more bytes than its register, and the schema says that the pointer does not move on.</summary>
    PastRegister,

    /// <summary>A <c>writeWhile</c> is not met, so the chip ignores the write.</summary>
    ConditionUnmet,
    WrongChecksum,
    NoCommand,

    /// <summary>A message has a command's code, and another length.</summary>
    CommandLength,

    /// <summary>A read asks for more than the last command has to reply.</summary>
    LongReply,
}
