namespace Registers.Tool.Decoding;

/// <summary>The data of a message without its checksums, and what is wrong with those, if anything.</summary>
internal readonly record struct CheckedData(byte[] Data, string? Fault)
{
    /// <summary>A master may stop reading before a checksum, and those last bytes then go unchecked.</summary>
    /// <param name="checksum">The chip's, if it has one.</param>
    /// <param name="wire">What was read.</param>
    /// <param name="offered">How many data bytes the register or the reply has.</param>
    /// <param name="isCut">Whether more may have followed.</param>
    public static CheckedData OfRead(Checksum? checksum, byte[] wire, int offered, bool isCut) =>
        checksum is null || wire.Length == 0 || (checksum.Every == 0 && (isCut || wire.Length <= offered))
            ? new(wire, null)
            : Of(checksum, wire, checksum.DataInRead(wire.Length, offered));

    public static CheckedData OfWrite(Checksum? checksum, byte[] wire, bool isCut) =>
        checksum is null || wire.Length == 0 ? new(wire, null)
        : isCut ? Of(checksum, wire, checksum.Every == 0 ? 0 : checksum.WholeGroups(checksum.DataLength(wire.Length)))
        : checksum.WireLength(checksum.DataLength(wire.Length)) < wire.Length ? new([], "its last byte has no checksum")
        : Of(checksum, wire, checksum.DataLength(wire.Length));

    private static CheckedData Of(Checksum checksum, byte[] wire, int length)
    {
        int covered = checksum.WireLength(length) <= wire.Length ? length : checksum.WholeGroups(checksum.DataLength(wire.Length));
        byte[] data = new byte[length];
        string? fault = checksum.Remove(wire, data.AsSpan(0, covered));
        wire.AsSpan(checksum.WireLength(covered), length - covered).CopyTo(data.AsSpan(covered));
        return new(data, fault);
    }
}
