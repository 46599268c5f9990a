using System.Runtime.InteropServices;

namespace Registers;

/// <summary>
/// Sends the changes of several chips as one transfer, so that they take effect on one STOP. The caller holds the lock, and afterwards
/// applies each state on its own: that sends what could not be chained, and after a failure finds out whose it was.
/// </summary>
internal sealed class ChainedApply(SharedBus bus, IChainingBus adapter)
{
    private readonly List<Connection> _chips = [];
    private readonly List<(int Address, int Length)> _messages = [];
    private byte[] _bytes = [];
    private bool _isRefused;

    public void TrySend(ReadOnlySpan<Connection> chips, ReadOnlySpan<ChipState> states, bool singleTransfer)
    {
        _chips.Clear();
        for (int i = 0; i < chips.Length && !_isRefused; i++)
        {
            Connection chip = chips[i];
            bool isPlain = chip is { Pending: null, Map: { WritePointer.SplitsRegisters: false, Bus.Checksum: null } };
            if (isPlain && bus.Find(chip.Transport.Address)?.Connection == chip && !_chips.Contains(chip))
            {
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

    private ReadOnlySpan<byte> Compose()
    {
        _messages.Clear();
        int length = 0;
        foreach (Connection chip in _chips)
        {
            PointerLayout pointer = chip.Map.WritePointer;
            foreach (ref readonly PlannedBurst burst in chip.StateWriter.Bursts)
            {
                if (_bytes.Length < length + chip.Buffer.Length)
                {
                    Array.Resize(ref _bytes, 2 * (length + chip.Buffer.Length));
                }

                pointer.Write(_bytes.AsSpan(length), burst.Mode, chip.Map.Writable.Registers[burst.First].Address);
                _messages.Add(
                    (
                        chip.Transport.Address,
                        pointer.Length + chip.StateWriter.Changes.Serialize(burst, _bytes.AsSpan(length + pointer.Length))
                    )
                );
                length += _messages[^1].Length;
            }
        }

        return _bytes.AsSpan(0, length);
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
            foreach (Connection chip in _chips)
            {
                chip.Transport.IsSpare = false;
                chip.StateWriter.NoteOutcome(arrived ? chip.StateWriter.Bursts.Length : 0, chip.StateWriter.Bursts.Length);
            }

            foreach ((int address, int length) in _messages)
            {
                bus.Find(address)!.TellOthers(bytes[..length], arrived);
                bytes = bytes[length..];
            }
        }
    }
}
