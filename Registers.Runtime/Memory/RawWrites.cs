using Registers.CompilerServices;

namespace Registers;

/// <summary>Keeps a chip's memory true when bytes that it did not compose reach the chip: raw writes and group writes.</summary>
internal sealed class RawWrites : IWireListener
{
    private readonly RegisterMap _map;
    private readonly ChipMemory _memory;
    private readonly WireReader _reader;
    private Arrival _arrival;
    private Loss? _loss;
    private bool _metReset;
    private TimeSpan _settle;

    public RawWrites(RegisterMap map, ChipMemory memory) => (_map, _memory, _reader) = (map, memory, new(map, this));

    public int? Page => _memory.Page;

    /// <summary>Takes in an I2C message, or all that an SPI frame sends. Returns how long the chip must be left alone.</summary>
    public TimeSpan Note(int address, ReadOnlySpan<byte> wire, Arrival arrival)
    {
        (_arrival, _loss, _metReset, _settle) = (arrival, null, false, TimeSpan.Zero);
        _reader.Forget();
        if (_map.IsSpi)
        {
            _reader.Frame(wire, isCut: false);
        }
        else
        {
            _reader.Write(address, wire, isCut: false);
        }

        return _loss is { } loss ? _memory.NoteLoss(loss) : _settle;
    }

    public ulong? Known(RegisterInfo register, ulong mask) => _memory.Trusted(register, mask);

    /// <summary>The schema does not say what a command does to the registers, unless it resets them.</summary>
    public void OnCommand(CommandInfo command, ReadOnlySpan<byte> message, bool isCertain) =>
        _loss = command.Resets && isCertain && _arrival == Arrival.Certain ? Loss.Everything : Loss.UnknownWrite;

    public void OnFault(WireFault fault, string explanation) => _loss = Loss.UnknownWrite;

    public bool OnWrite(in BurstStep step, ReadOnlySpan<byte> data)
    {
        if (_loss is not null || _metReset || !IsCertain(step))
        {
            _loss = Loss.UnknownWrite;
            return false;
        }

        if (step.Register is { CanWrite: true, Shape.IsBytes: false } register)
        {
            // Unless the pointer surely counts throughout, any byte may have met any of the burst's registers.
            bool isAtOneAddress = data.Length == (_map.WritePointer.AddressPerRegister ? step.Length : 1);
            if (_map.IncrementEnable is { } enable && !isAtOneAddress && (_memory.IsSet(enable) != true || register == enable.Register))
            {
                _arrival = Arrival.Possible;
            }

            Note(register, register.Shape.BitsOfBytes(step.Address - register.Address, data.Slice(step.Offset, step.Length)));
        }

        return true;
    }

    /// <summary>It trusts only what the schema states. Chips differ in how a plain pointer wraps or stays, and may have anything beyond their map.</summary>
    private bool IsCertain(in BurstStep step) =>
        (step.Doubt & ~Doubt.IncrementOn) == 0
        && _map.WritePointer.CanStart(step.Mode, step.Address)
        && (_map.WritePointer.Style == IncrementStyle.Modes || (step.Fault != WireFault.Wraps && (step.Offset == 0 || step.Mode.Counts)));

    private void Note(RegisterInfo register, (ulong Mask, ulong Bits) written)
    {
        RegisterShape shape = register.Shape;
        Arrival arrival = ArrivalOf(register, written);
        ulong value = BitMask.Blend(written.Mask, written.Bits, _memory[register]);
        _settle = Delay.Longer(_settle, _memory.SettleAfter(register, arrival == Arrival.Certain ? value : null));
        if ((written.Bits & shape.Resetting) != 0)
        {
            _metReset = true;
            _settle = Delay.Longer(_settle, arrival == Arrival.Certain ? _memory.NoteReset() : _memory.NoteLoss(Loss.UnknownWrite));
            return;
        }

        // Reserved bits that only the chip can give are as they were sent. Others must not be repeated by a later Apply.
        ulong kept = BitMask.Blend(register.WritableMask | shape.UnknownReserved, value, _memory[register]);
        var write = new RegisterWrite(register, kept, register.WritableMask & written.Mask);
        if (arrival == Arrival.Possible)
        {
            _memory.DoubtWrite(register);
            _memory.PutBacks.NoteWrite(write, arrived: false);
        }
        else
        {
            _memory.NoteWrite(write, arrived: arrival == Arrival.Certain);
        }
    }

    /// <summary>A chip may ignore a write that has its password wrong, or a part of a register that it could have been sent whole.</summary>
    private Arrival ArrivalOf(RegisterInfo register, (ulong Mask, ulong Bits) written)
    {
        RegisterShape shape = register.Shape;
        bool isWhole = written.Mask == shape.Roles.All,
            goesInPieces = _map.WritePointer.RoomAt(register.Address, shape.Length) < shape.Length;
        if (!(isWhole || goesInPieces) || Verdicts.WrongConstantBits(written.Bits, shape.Idle, shape.Roles.Constant & written.Mask) != 0)
        {
            return Arrival.Possible;
        }

        Arrival arrival = isWhole || _arrival != Arrival.Certain ? _arrival : Arrival.Likely;
        foreach (WriteCondition condition in register.Shape.Order.Conditions)
        {
            if (!condition.HoldsIn(_memory[condition.Register]))
            {
                return Arrival.Possible;
            }

            arrival = arrival == Arrival.Certain && !_memory.IsKnownToHold(condition) ? Arrival.Likely : arrival;
        }

        return arrival;
    }
}
