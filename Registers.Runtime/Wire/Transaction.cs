namespace Registers;

/// <summary>The part of a <see cref="WireReader"/> that keeps what a PEC covers beside the data: the I2C address, and what asked for a read.</summary>
internal sealed class Transaction
{
    /// <summary>The PEC as far as the request, if the last message was one.</summary>
    private Checksum? _afterRequest;

    /// <summary>Whether it is known what came before the next read.</summary>
    public bool IsKnown { get; private set; }

    /// <summary>The address that the present message goes to.</summary>
    public int Address { get; set; }

    public void Reset(bool isKnown) => (_afterRequest, IsKnown) = (null, isKnown);

    public Checksum OfWrite(Checksum checksum, ReadOnlySpan<byte> head) => checksum.After(Address, reading: false, head);

    public void NoteRequest(Checksum checksum, ReadOnlySpan<byte> request) =>
        _afterRequest = checksum.IsPec ? OfWrite(checksum, request) : null;

    /// <summary>The checksum of a read, which ends the transaction.</summary>
    public Checksum EndWithRead(Checksum checksum)
    {
        checksum = (checksum.IsPec ? _afterRequest : null) ?? checksum;
        Reset(isKnown: true);
        return checksum.After(Address, reading: true);
    }
}
