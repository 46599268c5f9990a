using System.Device.I2c;

namespace Registers;

/// <summary>The devices that are open on one I2C bus, and what they share. The caller holds the lock.</summary>
internal sealed class SharedBus
{
    private readonly Adapter _adapter;
    private readonly Multiplexer _multiplexer;
    private readonly List<BusDevice> _devices = [];

    public SharedBus(I2cBus bus, object? syncRoot)
    {
        Lock = syncRoot is null && Multiplexer.Owns(bus) ? Multiplexer.Lock : BusLock.Of(syncRoot ?? new object());
        _multiplexer = Multiplexer.Under(Lock);
        _adapter = new Adapter(bus, _multiplexer);
        Chain = bus is IChainingBus chaining ? new ChainedApply(this, chaining) : null;
        lock (SyncRoot)
        {
            Peers.Add(this);
        }
    }

    public BusLock Lock { get; }

    public object SyncRoot => Lock.SyncRoot;

    /// <summary>The options that chips and groups start with.</summary>
    public TransferOptions TransferOptions { get; set; } = TransferOptions.Default;

    /// <summary>Null if the adapter cannot chain messages.</summary>
    public ChainedApply? Chain { get; }

    public IReadOnlyList<BusDevice> Devices => _devices;

    public OpenChips Chips => new(this, others: null);

    /// <summary>Those, and the chips of the <see cref="Neighbours"/> that may hear what is sent here.</summary>
    public OpenChips ChipsOnWire => new(this, Neighbours);

    /// <summary>The buses on the other side of a multiplexer, whose chips may hear what is sent here.</summary>
    public List<SharedBus> Neighbours => _adapter.IsChannel ? _multiplexer.MainBuses : _multiplexer.Channels;

    private List<SharedBus> Peers => _adapter.IsChannel ? _multiplexer.Channels : _multiplexer.MainBuses;

    /// <summary>Whether a neighbour's chips hear what is sent here, or null if that is not known.</summary>
    public bool? Reaches(SharedBus neighbour) =>
        _adapter.MainBus == neighbour ? true
        : neighbour._adapter.MainBus == this ? neighbour._adapter.IsSelected
        : null;

    /// <summary>Whether a transfer with one of the <see cref="ChipsOnWire"/> may select another channel, and so change who hears this bus.</summary>
    public bool MaySwitchChannel(Connection chip)
    {
        foreach (SharedBus neighbour in Neighbours)
        {
            if (neighbour._adapter is { IsChannel: true, IsSelectedAlone: false } && neighbour.Holds(chip))
            {
                return true;
            }
        }

        return false;
    }

    public BusDevice Open(int deviceAddress)
    {
        if (Find(deviceAddress) is { IsSpare: true } spare)
        {
            spare.Dispose();
        }

        if (FindInUse(deviceAddress) is not null)
        {
            throw new ArgumentException($"Address 0x{deviceAddress:X2} is already open on this bus.", nameof(deviceAddress));
        }

        I2cDevice inner = _adapter.Open(deviceAddress);
        var device = new BusDevice(this, inner, deviceAddress) { IsMultiplexers = Adapter.IsAskedByChannel, Smbus = LimitsOf(inner) };
        _devices.Add(device);
        return device;
    }

    /// <summary>Uses the device at an address, and opens it just for that if need be.</summary>
    public void Borrow(int address, Action<I2cDevice> use)
    {
        BusDevice? open = FindInUse(address);
        using I2cDevice? borrowed = open is null ? Open(address) : null;
        use(open ?? borrowed!);
    }

    public void Release(BusDevice device)
    {
        if (_devices.Remove(device))
        {
            _adapter.Free(device.Address);
        }
    }

    public void Close()
    {
        Peers.Remove(this);
        Array.ForEach(_devices.ToArray(), device => device.Dispose());
    }

    /// <exception cref="ArgumentException">The chip is not open on this bus.</exception>
    public Connection Checked(Connection chip) =>
        Holds(chip) ? chip : throw new ArgumentException($"The {chip.Transport} is not open on this bus.", nameof(chip));

    public BusDevice? Find(int address)
    {
        foreach (BusDevice device in _devices)
        {
            if (device.Address == address)
            {
                return device;
            }
        }

        return null;
    }

    /// <summary>Like <see cref="Find"/>, but it lets go of a device that a multiplexer has merely left open.</summary>
    public BusDevice? FindInUse(int address)
    {
        if (Find(address) is { IsMultiplexers: true } device && _adapter.IsLeftOpen(address))
        {
            _devices.Remove(device);
        }

        return Find(address);
    }

    /// <summary>A multiplexer's devices hide the adapter, but the multiplexer itself is open on the main bus.</summary>
    private SmbusLimits? LimitsOf(I2cDevice device) =>
        _adapter.IsChannel
            ? Neighbours.SelectMany(main => main._devices).Select(other => other.Smbus).FirstOrDefault(limits => limits is not null)
            : (device as ISmbusDevice)?.Smbus;

    private bool Holds(Connection chip) => Find(chip.Transport.Address)?.Connection == chip;
}
