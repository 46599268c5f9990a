namespace Registers;

internal enum ChecksumKind
{
    None,

    /// <summary>A CRC after each group of data bytes.</summary>
    Data,

    /// <summary>SMBus packet error checking: one CRC at the end of a transaction, over all its bytes.</summary>
    Pec,
}
