using System.Runtime.InteropServices;

namespace Registers;

/// <summary>
/// Sends the changes of several chips as one transfer, so that they take effect on one STOP. The caller holds the lock, and afterwards
/// applies each state on its own: that sends what could not be chained, and after a failure finds out whose it was.
/// </summary>
internal sealed class ChainedApply(SharedBus bus, IChainingBus adapter)
{
    private readonly List<Connection> _chips = [];
    private readonly List<(Connection Chip, RegisterWrite Write)> _writes = [];
    private readonly List<(int Address, int Length)> _messages = [];
    private byte[] _bytes = [];
    private bool _isRefused;

    public void TrySend(ReadOnlySpan<Connection> chips, ReadOnlySpan<ChipState> states, bool singleTransfer)
    {
        _chips.Clear();
        for (int i = 0; i < chips.Length && !_isRefused; i++)
        {
            Connection chip = chips[i];
            if (CanBeChained(chip) && bus.Find(chip.Transport.Address)?.Connection == chip && !_chips.Contains(chip))
            {
                chip.MakeReady();
                chip.StateWriter.Changes.Find(states[i], withVolatile: true);
                if (!chip.StateWriter.Changes.Positions.IsEmpty && chip.StateWriter.TryPlan(singleTransfer))
                {
                    _chips.Add(chip);
                }
            }
        }

        if (_chips.Count > 1)
        {
            Send(Compose());
        }
    }

    private static bool CanBeChained(Connection chip) =>
        chip
            is
        {
            Pending: null,
            Limits.Options.RepeatedStart: true,
            Map:
            {
                WritePointer: { SplitsRegisters: false, WritePage: 0 },
                Bus: { Checksum.Exists: false, WriteDelay.Ticks: 0, TakesRepeatedStart: true }
            },
        };

    private ReadOnlySpan<byte> Compose()
    {
        _messages.Clear();
        _writes.Clear();
        int length = 0;
        foreach (Connection chip in _chips)
        {
            foreach (ref readonly PlannedBurst burst in chip.StateWriter.Bursts)
            {
                if (_bytes.Length < length + chip.Buffer.Length)
                {
                    Array.Resize(ref _bytes, 2 * (length + chip.Buffer.Length));
                }

                _messages.Add((chip.Transport.Address, Compose(chip, burst, _bytes.AsSpan(length))));
                length += _messages[^1].Length;
            }
        }

        return _bytes.AsSpan(0, length);
    }

    private int Compose(Connection chip, in PlannedBurst burst, Span<byte> message)
    {
        chip.Map.WritePointer.Write(message, burst.Mode, chip.Map.Writable.Registers[burst.First].Address);
        int length = chip.Map.WritePointer.Length;
        for (int i = 0; i < burst.Count; i++)
        {
            RegisterWrite write = chip.StateWriter.WriteAt(burst, i);
            write.Register.Shape.Serialize(write.Raw, message[length..]);
            length += write.Register.Shape.Length;
            _writes.Add((chip, write));
        }

        return length;
    }

    private void Send(ReadOnlySpan<byte> bytes)
    {
        bool arrived = false;
        try
        {
            adapter.Write(CollectionsMarshal.AsSpan(_messages), bytes);
            arrived = true;
        }
        catch (IOException exception)
        {
            _isRefused = Errno.Of(exception) is Errno.Invalid or Errno.NotSupported;
        }
        finally
        {
            NoteOutcome(bytes, arrived);
        }
    }

    private void NoteOutcome(ReadOnlySpan<byte> bytes, bool arrived)
    {
        foreach ((Connection chip, RegisterWrite write) in _writes)
        {
            chip.Memory.NoteWrite(write, arrived);
        }

        foreach (Connection chip in _chips)
        {
            BusDevice.MarkSpare(chip, isSpare: false);
            if (!arrived)
            {
                chip.Memory.Forget(Loss.Failure);
            }
        }

        foreach ((int address, int length) in _messages)
        {
            bus.Find(address)!.TellOthers(bytes[..length], arrived);
            bytes = bytes[length..];
        }
    }
}
