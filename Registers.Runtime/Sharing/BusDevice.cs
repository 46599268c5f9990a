using System.Device.I2c;

namespace Registers;

/// <summary>A device of a <see cref="SharedBus"/>. It takes the bus's lock, and lets the other chips hear its writes.</summary>
internal sealed class BusDevice(SharedBus bus, I2cDevice inner, int address) : I2cDevice, ISmbusDevice
{
    private bool _disposed;

    public override I2cConnectionSettings ConnectionSettings { get; } = inner.ConnectionSettings;

    public SharedBus Bus => bus;

    public int Address => address;

    public SmbusLimits? Smbus { get; init; }

    /// <summary>Whether a multiplexer opened it, for one of its channels.</summary>
    public bool IsMultiplexers { get; init; }

    /// <summary>The chip or the group that was opened on this device, if any.</summary>
    public Connection? Connection { get; private set; }

    /// <summary>The byte of the last transfer, if that had one and arrived. A multiplexer's says which channels are selected.</summary>
    public byte? LastByte { get; private set; }

    /// <summary>Whether a driver has let go of it. It still works, but until it is next used, opening its address again closes it.</summary>
    public bool IsSpare { get; private set; }

    /// <summary>Sets <see cref="IsSpare"/>, if the chip or the group is on a shared bus.</summary>
    public static void MarkSpare(Connection connection, bool isSpare)
    {
        if (connection.Transport is I2cTransport { Device: BusDevice device })
        {
            device.IsSpare = isSpare;
        }
    }

    /// <summary>Makes this the device of a chip or a group.</summary>
    public Connection Connect(RegisterMap map, bool isGroup)
    {
        lock (bus.SyncRoot)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            return Connection = Connection is null
                ? new Connection(new I2cTransport(map, this, address), bus.Lock, bus.TransferOptions) { IsGroup = isGroup }
                : throw new ArgumentException($"The device at 0x{address:X2} already belongs to a {Connection.Map}.");
        }
    }

    public override void Read(Span<byte> buffer)
    {
        lock (bus.SyncRoot)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            IsSpare = false;
            Adapter.NoteTransfer(this);
            inner.Read(buffer);
            LastByte = buffer is [var only] ? only : null;
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer) => Transfer(buffer, [], reads: false);

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => Transfer(writeBuffer, readBuffer, reads: true);

    /// <summary>Lets the chips that may answer this address as a group, or reset on it, take in a write.</summary>
    public void TellOthers(ReadOnlySpan<byte> bytes, bool arrived)
    {
        TimeSpan settle = Tell(bus, bytes, arrived ? Arrival.Certain : Arrival.Likely, failed: !arrived);
        for (int i = 0; !IsMultiplexers && i < bus.Neighbours.Count; i++)
        {
            SharedBus neighbour = bus.Neighbours[i];
            Arrival arrival = bus.Reaches(neighbour) == true ? Arrival.Likely : Arrival.Possible;
            settle = Delay.Longer(settle, Tell(neighbour, bytes, arrival, failed: !arrived));
        }

        Delay.Wait(settle);
    }

    protected override void Dispose(bool disposing)
    {
        lock (bus.SyncRoot)
        {
            if (!_disposed)
            {
                _disposed = true;
                Connection?.Transport.Close();
                bus.Release(this);
            }
        }

        base.Dispose(disposing);
    }

    private void Transfer(ReadOnlySpan<byte> bytes, Span<byte> reply, bool reads)
    {
        using (bus.Lock.Enter())
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            IsSpare = false;
            Adapter.NoteTransfer(this);
            bool arrived = false;
            try
            {
                if (reads)
                {
                    inner.WriteRead(bytes, reply);
                }
                else
                {
                    inner.Write(bytes);
                }

                arrived = true;
            }
            finally
            {
                LastByte = arrived && bytes is [var only] ? only : null;
                TellOthers(bytes, arrived);
            }
        }
    }

    private TimeSpan Tell(SharedBus listening, ReadOnlySpan<byte> bytes, Arrival arrival, bool failed)
    {
        TimeSpan settle = TimeSpan.Zero;
        foreach (Connection chip in listening.Chips)
        {
            if (chip != Connection && Tell(chip.Map, chip.Memory, bytes, arrival) is { } time)
            {
                settle = Delay.Longer(settle, Delay.Longer(time, chip.Map.Bus.WriteDelay));
                if (failed)
                {
                    chip.Memory.Forget(Loss.Failure);
                }
            }
        }

        return settle;
    }

    /// <summary>Returns how long the chip must be left alone, or null if it does not listen here.</summary>
    private TimeSpan? Tell(RegisterMap map, ChipMemory memory, ReadOnlySpan<byte> bytes, Arrival arrival)
    {
        if (map.SoftwareReset is { } reset && reset.Address == address)
        {
            return arrival == Arrival.Certain && bytes.SequenceEqual(reset.Bytes) ? memory.NoteReset() : memory.NoteLoss(Loss.UnknownWrite);
        }

        // A chip whose groups are unknown may hear any group write, but is not suspected of answering every other device's address.
        return memory.AnswersGroup(map, address) switch
        {
            true => memory.NoteBytes(address, bytes, arrival),
            null when memory.LikelyAnswersGroup(map, address) => memory.NoteBytes(
                address,
                bytes,
                arrival == Arrival.Certain ? Arrival.Likely : arrival
            ),
            null when Connection is { IsGroup: true } => memory.NoteBytes(address, bytes, Arrival.Possible),
            _ => null,
        };
    }
}
