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

        bool isRead = TransferRules.Opens(_map, sent, writing: false);
        PointerLayout pointer = _map.PointerFor(!isRead);
        if (!isRead && !TransferRules.Opens(_map, sent, writing: true))
        {
            Complain(TransferRules.OpensNothing(_map, sent));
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
        PointerLayout pointer = TransferRules.PointerOf(_map, bytes, isRequest);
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
        byte[] bytes = new byte[_map.Bus.Checksum?.DataInRead(wire.Length, first?.Shape.Length ?? 0) ?? wire.Length];
        TransferMeaning meaning = Meaning() with { Data = bytes };
        Complain(TransferRules.LongReadFault(_map, _cursor.Address, chip.Page, bytes.Length));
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
        int room = TransferRules.RoomAt(_map, _cursor.Address, chip.Page);
        Complain(TransferRules.LongWriteFault(_cursor.Address, room, data.Length));

        // A pointer that never moves takes them all, one over the other.
        return _map.ReadPointer.Style == IncrementStyle.Never ? data : data[..Math.Min(room, data.Length)];
    }

    private void Point(PointerLayout pointer, ReadOnlySpan<byte> bytes)
    {
        PointerValue value = pointer.Read(bytes);
        Complain(TransferRules.PatternFault(pointer, bytes));
        Complain(TransferRules.ModeFault(pointer, value));
        _asked = value.Mode ?? Still;
        _cursor = new Cursor(pointer, _asked, value.Address);
        _pointedAt = pointer.Length > 0 ? Stopwatch.GetTimestamp() : 0;
    }

    private RegisterInfo? Arrive(bool writing)
    {
        RegisterInfo? register = _map.At(_cursor.Address, writing, chip.Page);
        Complain(TransferRules.AccessFault(register, _cursor.Address, chip.Page, writing));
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

    private void Complain(string? violation)
    {
        if (violation is not null)
        {
            chip.Complain(violation);
        }
    }
}
