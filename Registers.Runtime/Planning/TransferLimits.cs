namespace Registers;

/// <summary>What a chip's <see cref="TransferOptions"/> come to on its bus.</summary>
internal sealed class TransferLimits
{
    private readonly Costs _cheapest;
    private readonly Costs _fewest;

    /// <exception cref="ArgumentOutOfRangeException">A register or a command does not fit one transfer.</exception>
    public TransferLimits(RegisterMap map, TransferOptions value)
    {
        ArgumentNullException.ThrowIfNull(value);
        Options = value.On(map);
        int readPointer = map.IsSpi ? map.ReadPointer.Length : 0;
        if (LongestMessage(map, readPointer) is var (subject, needed) && needed > Options.MaxTransferLength)
        {
            throw new ArgumentOutOfRangeException(
                nameof(value),
                $"{subject} of the {map} needs transfers of {needed} bytes, and MaxTransferLength is {Options.MaxTransferLength}."
            );
        }

        _cheapest = new Costs(map, Options, singleTransfer: false);
        _fewest = new Costs(map, Options, singleTransfer: true);
        LongestRead = map.Bus.DataLength(Options.MaxTransferLength - readPointer);
    }

    public TransferOptions Options { get; }

    /// <summary>The most bytes of registers that one transfer may read.</summary>
    public int LongestRead { get; }

    /// <summary>The most that one may write.</summary>
    public int LongestWrite => _cheapest.MaxData;

    /// <summary>The fewest data bytes that a transfer must be able to carry for a register. For a port that is one group of its checksum.</summary>
    public static int LeastData(RegisterInfo register) =>
        Math.Max(register.Shape.Length, register.IsPort ? register.Map.Bus.Checksum?.Every ?? 0 : 0);

    public Costs CostsOf(bool singleTransfer) => singleTransfer ? _fewest : _cheapest;

    /// <summary>The register or the command that takes the most bytes in one message.</summary>
    private static (object? Subject, int Length) LongestMessage(RegisterMap map, int readPointer)
    {
        RegisterInfo? widest = map.All.MaxBy(LeastData);
        return map
            .Commands.Select(command => ((object?)command, Length: command.LongestMessage(map.Bus)))
            .Prepend(
                (
                    widest,
                    Length: Math.Max(readPointer, map.WritePointer.Length) + map.Bus.WireLength(widest is null ? 0 : LeastData(widest))
                )
            )
            .MaxBy(message => message.Length);
    }
}
