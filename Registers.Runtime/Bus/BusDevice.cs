using System.Device.I2c;

namespace Registers;

/// <summary>A device of a <see cref="ChipBus"/>. It takes the bus's lock, and lets the other chips hear its writes.</summary>
internal sealed class BusDevice(ChipBus bus, I2cDevice inner, int address) : I2cDevice
{
    private bool _disposed;

    public override I2cConnectionSettings ConnectionSettings { get; } = inner.ConnectionSettings;

    public ChipBus Bus => bus;

    public int Address => address;

    /// <summary>Whether a multiplexer opened it, for one of its channels.</summary>
    public bool IsMultiplexers { get; init; }

    /// <summary>The chip or the group that was opened on this device, if any.</summary>
    public Link? Link { get; private set; }

    public void Attach(Link link)
    {
        lock (bus.SyncRoot)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            Link = Link is null ? link : throw new ArgumentException($"The device at 0x{address:X2} already belongs to a {Link.Map}.");
        }
    }

    public override void Read(Span<byte> buffer)
    {
        lock (bus.SyncRoot)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            inner.Read(buffer);
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer) => Transfer(buffer, [], reads: false);

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => Transfer(writeBuffer, readBuffer, reads: true);

    protected override void Dispose(bool disposing)
    {
        lock (bus.SyncRoot)
        {
            if (!_disposed)
            {
                _disposed = true;
                Link?.Wire.Close();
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
                TellOthers(bytes, arrived);
            }
        }
    }

    private void TellOthers(ReadOnlySpan<byte> bytes, bool arrived)
    {
        TimeSpan settle = Tell(bus, bytes, arrived);
        for (int i = 0; !IsMultiplexers && i < bus.Neighbours.Count; i++)
        {
            settle = Settling.Longer(settle, Tell(bus.Neighbours[i], bytes, certain: false));
        }

        Settling.Wait(settle);
    }

    private TimeSpan Tell(ChipBus listening, ReadOnlySpan<byte> bytes, bool certain)
    {
        TimeSpan settle = TimeSpan.Zero;
        foreach (Link chip in listening.Chips)
        {
            if (chip != Link)
            {
                settle = Settling.Longer(settle, Tell(chip.Map, chip.Shadow, bytes, certain));
            }
        }

        return settle;
    }

    private TimeSpan Tell(RegisterMap map, Shadow shadow, ReadOnlySpan<byte> bytes, bool arrived)
    {
        if (map.SoftwareReset is { } reset && reset.Address == address)
        {
            return arrived && bytes.SequenceEqual(reset.Bytes) ? shadow.NoteReset() : shadow.NoteAnything(map);
        }

        // A chip whose groups are unknown may hear any group write, but is not suspected of answering every other device's address.
        return shadow.AnswersGroup(map, address) switch
        {
            true => shadow.NoteBytes(map, bytes, arrived),
            null when Link is GroupLink || shadow.LikelyAnswersGroup(map, address) => shadow.NoteBytes(map, bytes, certain: false),
            _ => TimeSpan.Zero,
        };
    }
}
