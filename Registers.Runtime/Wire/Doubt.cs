namespace Registers;

/// <summary>What the reader had to assume to say which register a byte meets.</summary>
[Flags]
internal enum Doubt
{
    None = 0,

    /// <summary>The bit that turns auto-increment on is not known, and is taken to be set.</summary>
    IncrementOn = 1 << 0,

    /// <summary>The page is not known, and is taken to be as after a reset.</summary>
    ResetPage = 1 << 1,

    /// <summary>The pointer does not follow its pattern, and its address is taken from the usual bits.</summary>
    UsualBits = 1 << 2,

    /// <summary>The pointer has not been set, and is taken to be as after power-up.</summary>
    PowerUp = 1 << 3,

    /// <summary>The schema does not say how the pointer moves, and it is taken to stay.</summary>
    Stays = 1 << 4,

    UnknownPointer = 1 << 5,
    UnknownPage = 1 << 6,
    UndefinedMode = 1 << 7,
    PastEnd = 1 << 8,
    PastRegister = 1 << 9,

    /// <summary>With any of these, nothing tells where the bytes go. The register of such a step only serves a simulated chip, which must go on.</summary>
    Lost = UnknownPointer | UnknownPage | UndefinedMode | PastEnd | PastRegister,
}
