namespace Registers.Tool.Recordings;

/// <summary>One thing that a recording shows, whatever its form.</summary>
internal abstract record Recorded;

/// <summary>Something to tell the user about the file.</summary>
/// <param name="Text">What it is.</param>
/// <param name="LosesTraffic">Whether transfers may be missing here, so that no chip's pointer is known any more.</param>
internal sealed record Remark(string Text, bool LosesTraffic = false) : Recorded
{
    public static Remark Unreadable(Line line) =>
        new($"line {line.Number} cannot be read, and is left out: {line.Quoted}", LosesTraffic: true);
}

internal enum Ending
{
    Complete,
    AddressRefused,

    /// <summary>The last byte of a write got a NACK.</summary>
    DataRefused,

    /// <summary>The recording does not show its end.</summary>
    CutShort,

    /// <summary>The adapter reported an error, and any part of it may have arrived.</summary>
    Failed,
}

/// <summary>Bytes on a bus. The times are in seconds, if the recording has any.</summary>
internal abstract record Traffic(string Bus) : Recorded
{
    public Ending Ending { get; init; }

    public double? Start { get; init; }

    public double? End { get; init; }
}

/// <summary>What follows one address on I2C. That address is null if the recording does not show it.</summary>
internal sealed record Message(string Bus, int? Address, bool IsRead, byte[] Data) : Traffic(Bus)
{
    /// <summary>Whether it is known to have begun with a repeated START.</summary>
    public bool IsRepeatedStart { get; init; }

    /// <summary>Why it may really be the rest of the message before it, if it may.</summary>
    public string? Doubt { get; init; }

    /// <summary>Whether this bus only carried it for a channel of a multiplexer, on which it is recorded too.</summary>
    public bool IsForChannel { get; init; }

    /// <summary>Linux's number for why it failed, or 0.</summary>
    public int Error { get; init; }
}

/// <summary>What passed on SPI while a chip was selected. Both arrays have one length, unless MISO was not recorded.</summary>
internal sealed record Frame(string Bus, byte[] Sent, byte[]? Received) : Traffic(Bus);

/// <summary>Transfers that asked a busy chip until it answered.</summary>
/// <param name="First">The first that it refused.</param>
/// <param name="Refused">How many it refused.</param>
/// <param name="Transfers">Those, and the one that it answered if that had no data.</param>
internal sealed record Polls(Message First, int Refused, int Transfers) : Recorded;

/// <summary>One table of i2cdump, and what a line above it says of how it was made.</summary>
/// <param name="Cells">What a read gave after each pointer byte, in wire order. It is empty for XX, and null for a cell that is not there.</param>
/// <param name="Command">Null if no line says.</param>
internal sealed record Dump(byte[]?[] Cells, DumpCommandLine? Command) : Recorded;
