namespace Registers;

/// <summary>Tells a <see cref="WireReader"/> what is known of a chip, and hears what its transfers mean. Data come without their checksums.</summary>
internal interface IWireListener
{
    /// <summary>Null if the chip has no pages, or its page is not known.</summary>
    int? Page { get; }

    /// <summary>A register's content if the bits under the mask are known, or null.</summary>
    ulong? Known(RegisterInfo register, ulong mask);

    /// <summary>Takes one step of a write, with the data of all its steps. Returning false ends it, and leaves the pointer unknown.</summary>
    bool OnWrite(in BurstStep step, ReadOnlySpan<byte> data);

    /// <summary>The same for a read. A listener that stands for the chip fills in the step's bytes.</summary>
    bool OnRead(in BurstStep step, Span<byte> data) => true;

    /// <summary>A pointer came with no data, and no read follows in the same transfer.</summary>
    void OnPointer(int address, IncrementMode mode) { }

    /// <param name="command">The command.</param>
    /// <param name="message">Its code and arguments. If they are not all there, the chip does not carry it out.</param>
    /// <param name="isCertain">False if it came with another length or on a page that is not known, so that nothing tells what the chip does.</param>
    void OnCommand(CommandInfo command, ReadOnlySpan<byte> message, bool isCertain);

    /// <summary>Returns false if it can make nothing of the reply.</summary>
    /// <param name="command">Null if no command is known to have asked for it.</param>
    /// <param name="data">A listener that stands for the chip fills it in.</param>
    bool OnReply(CommandInfo? command, Span<byte> data) => true;

    /// <summary>Bytes that mean nothing to the chip, as they were on the wire, and a few words on why.</summary>
    void OnMeaningless(ReadOnlySpan<byte> wire, bool writing, string why) { }

    /// <summary>A fault of a message as a whole. That of a step is in the step.</summary>
    void OnFault(WireFault fault, string explanation);
}
