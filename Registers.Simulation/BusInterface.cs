using System.Diagnostics;

namespace Registers.Simulation;

/// <summary>A chip's side of each transfer. It acts on what its <see cref="WireReader"/> makes of the bytes, and reports every fault as a violation.</summary>
internal sealed class BusInterface : IWireListener
{
    private readonly SimulatedChip _chip;
    private readonly RegisterMap _map;
    private readonly WireReader _reader;
    private readonly Dictionary<ByteLayout, byte[]> _messages = [];
    private readonly Storage _storage;
    private TransferMeaning _meaning;
    private (CommandInfo? Command, long Since) _busy;
    private long _pointedAt;
    private long _wroteAt;

    public BusInterface(SimulatedChip chip)
    {
        (_chip, _map) = (chip, chip.Layout);
        _reader = new WireReader(_map, this);
        _storage = new Storage(chip);
        _meaning = new TransferMeaning(_map);
        _reader.Restart();
    }

    public bool CorruptsNextChecksum { get; set; }

    public int? Page => _map.PageSelector is { } selector ? selector.PageIn(_chip.Cells.Get(selector.Register)) : null;

    public void Restart()
    {
        _reader.Restart();
        _storage.Restart();
        _pointedAt = 0;
    }

    /// <summary>Gives a reply that is a port other bytes, of any length.</summary>
    public void SetBytes(ByteLayout layout, byte[] bytes) => _messages[layout] = bytes;

    /// <summary>A command's message as it last arrived, or the reply that it gives.</summary>
    public byte[] BytesOf(ByteLayout layout) =>
        _messages.TryGetValue(layout, out byte[]? bytes) ? bytes : _messages[layout] = [.. layout.Idle];

    /// <inheritdoc cref="WireReader.Write"/>
    public TransferMeaning Write(int address, ReadOnlySpan<byte> wire, bool isCut, bool isRequest)
    {
        TransferMeaning meaning = _meaning = new(_map);
        if (!wire.IsEmpty)
        {
            CheckNotBusy("it was accessed");
            _reader.Write(address, wire, isCut, isRequest);
            _pointedAt = _map.ReadPointer.Length > 0 ? Stopwatch.GetTimestamp() : 0;
        }

        return meaning;
    }

    public TransferMeaning Read(int address, Span<byte> wire)
    {
        CheckNotBusy(_reader.Due is null ? "it was accessed" : "its reply was read");
        return Answer(address, wire);
    }

    /// <summary>Takes an SPI frame, and says how many of its bytes came before any reply.</summary>
    public (TransferMeaning Meaning, int Written) Frame(ReadOnlySpan<byte> sent, Span<byte> received, bool isCut)
    {
        TransferMeaning meaning = _meaning = new(_map);
        CheckNotBusy(_reader.Due is null ? "it was accessed" : "its reply was read");
        int written = _reader.Frame(sent, isCut);
        return (written < sent.Length ? Answer(_chip.Address, received[written..]) : meaning, written);
    }

    ulong? IWireListener.Known(RegisterInfo register, ulong mask) => _chip.Cells.Get(register);

    bool IWireListener.OnWrite(in BurstStep step, ReadOnlySpan<byte> data)
    {
        Arrive(step, data.Length);
        ReadOnlySpan<byte> bytes = data.Slice(step.Offset, step.Length);
        _meaning.Add(step, bytes);
        _wroteAt = Stopwatch.GetTimestamp();
        for (int i = 0; step is { Register: { CanWrite: true } register, Unmet: null } && i < bytes.Length; i++)
        {
            _storage.Write(register, step.Address - register.Address + i, bytes[i]);
        }

        _meaning.NoteSettings(_chip.Cells);
        return true;
    }

    bool IWireListener.OnRead(in BurstStep step, Span<byte> data)
    {
        if (step.Offset == 0 && _pointedAt != 0 && Stopwatch.GetElapsedTime(_pointedAt) < _map.Bus.ReadDelay)
        {
            _chip.Complain($"it was read within {_map.Bus.ReadDelay.TotalMicroseconds} us of its pointer");
        }

        Arrive(step, data.Length);
        Span<byte> bytes = data.Slice(step.Offset, step.Length);
        for (int i = 0; step.Register is { CanRead: true } register && i < bytes.Length; i++)
        {
            bytes[i] = _storage.Read(register, register.IsPort ? 0 : step.Address - register.Address + i, step.Mode);
        }

        _meaning.Add(step, bytes);
        _meaning.NoteSettings(_chip.Cells);
        return true;
    }

    void IWireListener.OnPointer(int address, IncrementMode mode) =>
        _meaning.Text = $"point{TransferMeaning.Label(mode)} at {_map.At(address, writing: false, Page)?.Symbol ?? $"0x{address:X2}"}";

    void IWireListener.OnCommand(CommandInfo command, ReadOnlySpan<byte> message, bool isCertain)
    {
        if (message.Length < command.Message.Length)
        {
            _meaning.Text = $"command {command} (ignored)";
            return;
        }

        byte[] bytes = _messages[command.Message] = message.ToArray();
        _meaning.Text = $"command {command}{(command.Message.HasData ? $" {command.Message.Describe(bytes, _chip.Cells.Print)}" : "")}";
        if (command.Resets)
        {
            _chip.PowerCycle();
        }

        _busy = (command, Stopwatch.GetTimestamp());
        _chip.OnCommand(command);
    }

    bool IWireListener.OnReply(CommandInfo? command, Span<byte> data)
    {
        byte[] reply = command is null ? [] : BytesOf(command.Reply);
        reply.AsSpan(0, Math.Min(reply.Length, data.Length)).CopyTo(data);
        _meaning.Text = command is null
            ? "read of nothing"
            : $"reply to {command} = {command.Reply.Describe(command.Reply.Port is null ? reply : data.ToArray(), _chip.Cells.Print)}";
        return true;
    }

    void IWireListener.OnMeaningless(ReadOnlySpan<byte> wire, bool writing, string why) =>
        _meaning.Text ??= $"0x{Convert.ToHexString(wire)} ({why})";

    void IWireListener.OnFault(WireFault fault, string explanation) => _chip.Complain(explanation);

    private TransferMeaning Answer(int address, Span<byte> wire)
    {
        TransferMeaning meaning = _meaning = new(_map);
        if (_reader.Answer(address, wire) is { } checksum && CorruptsNextChecksum)
        {
            wire[checksum] ^= 1;
            CorruptsNextChecksum = false;
        }

        return meaning;
    }

    private void Arrive(in BurstStep step, int total)
    {
        if (step.Fault != WireFault.None)
        {
            _chip.Complain(step.Explain(_map, total));
        }

        _storage.CheckSettled();
    }

    private void CheckNotBusy(string what)
    {
        if (_busy.Command is { } command && Stopwatch.GetElapsedTime(_busy.Since) < command.Wait)
        {
            _chip.Complain($"{what} within {command.Wait.TotalMicroseconds} us of {command}");
        }

        if (_wroteAt != 0 && Stopwatch.GetElapsedTime(_wroteAt) < _map.Bus.WriteDelay)
        {
            _chip.Complain($"{what} within {_map.Bus.WriteDelay.TotalMicroseconds} us of a write");
        }
    }
}
