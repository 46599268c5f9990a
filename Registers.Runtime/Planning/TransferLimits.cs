namespace Registers;

/// <summary>What a chip's <see cref="TransferOptions"/> come to on its bus and its adapter.</summary>
internal sealed class TransferLimits
{
    private readonly Transport _transport;
    private readonly Costs _cheapest;
    private readonly Costs _fewest;

    /// <exception cref="ArgumentOutOfRangeException">A register or a command does not fit one transfer.</exception>
    public TransferLimits(Transport transport, TransferOptions value)
    {
        ArgumentNullException.ThrowIfNull(value);
        RegisterMap map = transport.Map;
        _transport = transport;
        Options = value.On(map);
        int readPointer = map.IsSpi ? map.ReadPointer.Length : 0;
        if (LongestMessage(map, readPointer) is var (subject, needed) && needed > Options.MaxTransferLength)
        {
            throw new ArgumentOutOfRangeException(
                nameof(value),
                $"{subject} of the {map} needs transfers of {needed} bytes, and MaxTransferLength is {Options.MaxTransferLength}."
            );
        }

        int request = transport.JoinsRequestAndReply(Options) ? map.ReadPointer.Length : 0,
            read = Math.Min(Options.MaxTransferLength - readPointer, transport.Smbus?.LongestReadAfter(request) ?? int.MaxValue),
            written = Math.Min(Options.MaxTransferLength, transport.Smbus?.LongestWrite ?? int.MaxValue);
        LongestRead = map.Bus.DataLength(read);
        LongestWrite = map.Bus.DataLength(Math.Max(written - map.WritePointer.Length, 0));
        _cheapest = new Costs(map, Options, LongestWrite, singleTransfer: false);
        _fewest = new Costs(map, Options, LongestWrite, singleTransfer: true);
    }

    public TransferOptions Options { get; }

    /// <summary>The most bytes of registers that one transfer may read.</summary>
    public int LongestRead { get; }

    /// <summary>The most that one may write.</summary>
    public int LongestWrite { get; }

    /// <summary>The fewest data bytes that a transfer must be able to carry for a register. For a port that is one group of its checksum.</summary>
    public static int LeastData(RegisterInfo register) =>
        Math.Max(register.Shape.Length, register.IsPort ? register.Map.Bus.Checksum?.Every ?? 0 : 0);

    public Costs CostsOf(bool singleTransfer) => singleTransfer ? _fewest : _cheapest;

    /// <summary>Refuses a register that the adapter cannot move, so that an operation can stop before its first byte.</summary>
    /// <exception cref="RegisterTransferException">It cannot.</exception>
    public void Admit(RegisterInfo register, bool writing)
    {
        if (_transport.Smbus is not null)
        {
            PointerLayout pointer = _transport.Map.PointerFor(writing);
            int data = _transport.Map.Bus.WireLength(pointer.SplitsRegisters && !register.IsPort ? 1 : LeastData(register));
            _transport.Admit(pointer.Length + (writing ? data : 0), writing ? 0 : data, register, Options);
        }
    }

    /// <inheritdoc cref="Admit(RegisterInfo, bool)"/>
    public void AdmitReads(ReadOnlySpan<RegisterInfo> registers)
    {
        foreach (RegisterInfo register in _transport.Smbus is null ? [] : registers)
        {
            Admit(register, writing: false);
        }
    }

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
