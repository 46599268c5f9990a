using System.Numerics;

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

        if (!Options.RepeatedStart && (map.Bus.Checksum.IsPec || Array.Exists(map.Commands, command => command.NeedsRepeatedStart)))
        {
            throw new ArgumentException(
                $"The PEC of the {map} covers a read and what asks for it as one transfer, so it needs RepeatedStart.",
                nameof(value)
            );
        }

        int request = transport.JoinsRequestAndReply(Options) ? map.ReadPointer.Length : 0,
            read = Math.Min(Options.MaxTransferLength - readPointer, transport.Smbus?.LongestReadAfter(request) ?? int.MaxValue),
            written = Math.Min(Options.MaxTransferLength, transport.Smbus?.LongestWrite ?? int.MaxValue);
        LongestRead = map.Bus.Checksum.DataLength(read);
        LongestWrite = map.Bus.Checksum.DataLength(Math.Max(written - map.WritePointer.Length, 0));
        _cheapest = new Costs(map, Options, LongestWrite, singleTransfer: false);
        _fewest = new Costs(map, Options, LongestWrite, singleTransfer: true);
    }

    public TransferOptions Options { get; }

    /// <summary>The most bytes of registers that one transfer may read.</summary>
    public int LongestRead { get; }

    /// <summary>The most that one may write.</summary>
    public int LongestWrite { get; }

    /// <summary>The fewest data bytes that a transfer must be able to carry for a register. For a port those are whole frames and whole groups of its checksum.</summary>
    public static int LeastData(RegisterInfo register)
    {
        (int length, int group) = register.IsPort
            ? (register.Shape.FrameLength, Math.Max(register.Map.Bus.Checksum.Every, 1))
            : (register.Shape.Length, 1);
        return length * group / (int)BigInteger.GreatestCommonDivisor(length, group);
    }

    /// <summary>Whether the adapter may be unable to move a register. If not, nothing needs to be admitted.</summary>
    public bool MayRefuse => _transport.Smbus is not null;

    public Costs CostsOf(bool singleTransfer) => singleTransfer ? _fewest : _cheapest;

    /// <summary>Refuses a register that the adapter cannot move or prepare the chip for, so that an operation can stop before its first byte.</summary>
    /// <exception cref="RegisterTransferException">It cannot.</exception>
    public void Admit(RegisterInfo register, bool writing)
    {
        if (!MayRefuse)
        {
            return;
        }

        AdmitWithPage(register, writing);
        foreach (WriteCondition condition in writing ? register.Shape.Order.Conditions : [])
        {
            AdmitWithPage(condition.Register, writing: true);
        }
    }

    /// <inheritdoc cref="Admit(RegisterInfo, bool)"/>
    public void AdmitReads(ReadOnlySpan<RegisterInfo> registers)
    {
        foreach (RegisterInfo register in MayRefuse ? registers : [])
        {
            Admit(register, writing: false);
        }
    }

    private void AdmitWithPage(RegisterInfo register, bool writing)
    {
        RegisterMap map = _transport.Map;
        PointerLayout pointer = map.PointerFor(writing);
        bool goesInPieces = !register.IsPort && (pointer.SplitsRegisters || register.Shape.IsBytes);
        int data = map.Bus.Checksum.WireLength(goesInPieces ? pointer.RoomAt(0, register.Shape.Length) : LeastData(register));
        _transport.Admit(pointer.Length + (writing ? data : 0), writing ? 0 : data, register, Options);
        if (register.Page is not null)
        {
            AdmitWithPage(map.PageSelector!.Register, writing: true);
        }
    }

    /// <summary>The register or the command that takes the most bytes in one message.</summary>
    private static (object? Subject, int Length) LongestMessage(RegisterMap map, int readPointer)
    {
        RegisterInfo? widest = map.All.MaxBy(LeastData);
        return map
            .Commands.Select(command =>
                (
                    (object?)command,
                    Length: command.LongestMessage(command.Message.Port?.FrameLength ?? 0, command.Reply.Port?.FrameLength ?? 0)
                )
            )
            .Prepend(
                (
                    widest,
                    Length: Math.Max(readPointer, map.WritePointer.Length)
                        + (widest is null ? 0 : map.Bus.Checksum.WireLength(LeastData(widest)))
                )
            )
            .MaxBy(message => message.Length);
    }
}
