using System.Diagnostics;
using Registers.CompilerServices;

namespace Registers.Simulation;

/// <summary>A chip's bus interface: its pointer, and the rules that each transfer is held to. <see cref="Storage"/> takes the bytes.</summary>
internal sealed class BusInterface(SimulatedChip chip)
{
    private static readonly IncrementMode Still = new("", 0);

    private readonly RegisterMap _map = chip.Layout;
    private readonly Storage _storage = new(chip);
    private Cursor _cursor = new(chip.Layout.ReadPointer, chip.Layout.ReadPointer.Stay ?? chip.Layout.ReadPointer.Modes[0], 0);

    /// <summary>The mode that the pointer asked for. An enable bit may overrule it.</summary>
    private IncrementMode _asked = chip.Layout.ReadPointer.Modes[0];
    private long _pointedAt;

    /// <summary>Takes an SPI frame, and says how many of its bytes came before any reply. Null if it was not for this chip.</summary>
    public (TransferMeaning Meaning, int Written)? Frame(ReadOnlySpan<byte> sent, Span<byte> received, bool isWhole)
    {
        if (chip.Commands.Frame(sent, received, isWhole) is { } command)
        {
            return command;
        }

        bool Opens(ReadOnlySpan<byte> frame, bool writing) =>
            _map.All.Any(register => writing ? register.CanWrite : register.CanRead)
            && frame.Length >= _map.PointerFor(writing).Length
            && _map.PointerFor(writing).Read(frame).IsWellFormed;

        bool isRead = Opens(sent, writing: false);
        PointerLayout pointer = _map.PointerFor(!isRead);
        if (!isRead && !Opens(sent, writing: true))
        {
            Complain($"0x{Convert.ToHexString(sent[..Math.Min(sent.Length, pointer.Length)])} opens neither a read nor a write");
            return null;
        }

        if (pointer.Pattern.Pins.Width > 0 && pointer.Read(sent).Pins != chip.Address)
        {
            return null;
        }

        TransferMeaning meaning = WriteRegisters(isRead ? sent[..pointer.Length] : sent, isRead, isWhole);
        return isRead ? (ReadRegisters(received[pointer.Length..]), pointer.Length) : (meaning, sent.Length);
    }

    /// <param name="bytes">A command, or the pointer and any data.</param>
    /// <param name="isRequest">Whether a read follows in the same transfer.</param>
    /// <param name="isWhole">Whether all that was to be sent has arrived.</param>
    public TransferMeaning Write(ReadOnlySpan<byte> bytes, bool isRequest, bool isWhole) =>
        chip.Commands.Write(bytes, isWhole) ?? WriteRegisters(bytes, isRequest, isWhole);

    public TransferMeaning Read(Span<byte> bytes) => chip.Commands.Read(bytes) ?? ReadRegisters(bytes);

    private TransferMeaning WriteRegisters(ReadOnlySpan<byte> bytes, bool isRequest, bool isWhole)
    {
        // A pointer with nothing after it may also be there for a read that comes after a STOP.
        PointerLayout reads = _map.ReadPointer;
        bool pointsOnly = bytes.Length == reads.Length && (isRequest || (!_map.IsSpi && reads.Read(bytes).IsWellFormed));
        PointerLayout pointer = _map.PointerFor(writing: !pointsOnly);
        if (bytes.Length < pointer.Length)
        {
            return Meaning();
        }

        Point(pointer, bytes);
        byte[] data = chip.Checksums.Remove(bytes[pointer.Length..], isWhole) ?? [];
        TransferMeaning meaning = Meaning() with { Data = data };
        foreach (byte value in Reachable(data))
        {
            RegisterInfo? register = Arrive(writing: true);
            if (register is { CanWrite: true } && !_storage.Write(register, _cursor.ByteOf(register.Address), value))
            {
                meaning.Ignored.Add(register);
            }

            Advance(register);
        }

        return meaning;
    }

    private TransferMeaning ReadRegisters(Span<byte> wire)
    {
        RegisterInfo? first = _map.At(_cursor.Address, writing: false, chip.Page);
        byte[] bytes = new byte[chip.Checksums.DataIn(wire.Length, first?.Shape.Length ?? 0)];
        TransferMeaning meaning = Meaning() with { Data = bytes };
        if (_map.ReadPointer.SplitsRegisters && bytes.Length > 1 && first?.IsPort != true)
        {
            Complain($"a read at 0x{_cursor.Address:X2} gets the same byte {bytes.Length} times, because the pointer does not move on");
        }

        if (_pointedAt != 0 && Stopwatch.GetElapsedTime(_pointedAt) < _map.Bus.ReadDelay)
        {
            Complain($"it was read within {_map.Bus.ReadDelay.TotalMicroseconds} us of its pointer");
        }

        foreach (ref byte value in bytes.AsSpan())
        {
            RegisterInfo? register = Arrive(writing: false);
            value = register is { CanRead: true } ? _storage.Read(register, _cursor.ByteOf(register.Address), _cursor.Mode) : (byte)0xFF;
            Advance(register);
        }

        chip.Checksums.Add(bytes, wire);
        return meaning;
    }

    private TransferMeaning Meaning()
    {
        FollowEnableBit();
        return new(_map, _cursor.Mode, _cursor.Address, chip.Page);
    }

    /// <summary>The part of a write that the schema says the way of.</summary>
    private ReadOnlySpan<byte> Reachable(ReadOnlySpan<byte> data)
    {
        IncrementStyle style = _map.ReadPointer.Style;
        if (
            style is not (IncrementStyle.Reads or IncrementStyle.Never)
            || _map.At(_cursor.Address, writing: true, chip.Page) is not { IsPort: false } register
        )
        {
            return data;
        }

        int room = _map.WritePointer.SplitsRegisters ? 1 : register.Shape.Length - _cursor.ByteOf(register.Address);
        if (data.Length > room)
        {
            Complain(
                $"a write at 0x{_cursor.Address:X2} takes {room} byte{(room > 1 ? "s" : "")} and not {data.Length}, because the pointer does not move on"
            );
        }

        // A pointer that never moves takes them all, one over the other.
        return style == IncrementStyle.Never ? data : data[..Math.Min(room, data.Length)];
    }

    private void Point(PointerLayout pointer, ReadOnlySpan<byte> bytes)
    {
        (int address, IncrementMode? mode, int modeValue, _, bool isWellFormed) = pointer.Read(bytes);
        if (!isWellFormed)
        {
            Complain($"its pointer is {pointer.Pattern.Letters}, and not 0x{Convert.ToHexString(bytes[..pointer.Length])}");
        }

        if (mode is null)
        {
            Complain($"auto-increment {pointer.ModeBits(modeValue)} is reserved");
        }
        else if (!pointer.CanStart(mode, address) && pointer.Style == IncrementStyle.Modes)
        {
            Complain($"auto-increment {mode.Name} is undefined from 0x{address:X2}");
        }

        _asked = mode ?? Still;
        _cursor = new Cursor(pointer, _asked, address);
        _pointedAt = pointer.Length > 0 ? Stopwatch.GetTimestamp() : 0;
    }

    private RegisterInfo? Arrive(bool writing)
    {
        RegisterInfo? register = _map.At(_cursor.Address, writing, chip.Page);
        if (register is null || !(writing ? register.CanWrite : register.CanRead))
        {
            Complain(
                register is null
                    ? $"there is no register at 0x{_cursor.Address:X2}{(chip.Page is { } page ? $" of page {page}" : "")}"
                    : $"{register} is {(writing ? "read" : "write")}-only"
            );
        }

        _storage.CheckSettled();
        return register;
    }

    private void Advance(RegisterInfo? register)
    {
        FollowEnableBit();
        if (register?.IsPort != true)
        {
            _cursor.Advance(register?.Address ?? _cursor.Address, register?.Shape.Length ?? 1);
        }
    }

    private void FollowEnableBit()
    {
        if (_map.IncrementEnable is { } enable)
        {
            _cursor.Mode = chip.IsSet(enable) ? _asked : Still;
        }
    }

    private void Complain(string violation) => chip.Complain(violation);
}
