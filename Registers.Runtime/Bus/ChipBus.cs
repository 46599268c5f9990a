using System.Device.Gpio;
using System.Device.I2c;

namespace Registers;

/// <summary>
/// The chips of one I2C bus. It gives them one lock, and keeps what each remembers true through group writes and resets.
/// As an <see cref="I2cBus"/> itself, it also hands other drivers devices that take that lock.
/// </summary>
public sealed class ChipBus : I2cBus
{
    /// <summary>How long RESET is held low, and how long the chips get afterwards.</summary>
    private static readonly TimeSpan ResetTime = TimeSpan.FromMilliseconds(1);

    private readonly I2cBus _bus;
    private readonly Adapter _adapter;
    private readonly Multiplexer _multiplexer;
    private readonly bool _shouldDispose;
    private readonly List<BusDevice> _devices = [];
    private bool _disposed;

    /// <summary>Takes over a bus. Nothing is sent.</summary>
    /// <param name="bus">The adapter, or a channel of a multiplexer.</param>
    /// <param name="shouldDispose">Whether disposing this disposes <paramref name="bus"/>.</param>
    /// <param name="syncRoot">A lock to share. Give each channel of a multiplexer that of its main bus.</param>
    public ChipBus(I2cBus bus, bool shouldDispose = true, object? syncRoot = null)
    {
        ArgumentNullException.ThrowIfNull(bus);
        (_bus, _shouldDispose) = (bus, shouldDispose);
        Lock = syncRoot is null && Multiplexer.Owns(bus) ? Multiplexer.Lock : BusLock.Of(syncRoot ?? new object());
        _multiplexer = Multiplexer.Under(Lock);
        _adapter = new Adapter(bus, _multiplexer);
        lock (SyncRoot)
        {
            Peers.Add(this);
        }
    }

    /// <summary>The lock that every operation on this bus takes.</summary>
    public object SyncRoot => Lock.SyncRoot;

    /// <summary>The options that chips and groups start with.</summary>
    public TransferOptions TransferOptions { get; init; } = TransferOptions.Default;

    /// <summary>The chips that are open.</summary>
    internal OpenChips Chips => new(_devices);

    internal BusLock Lock { get; }

    /// <summary>The buses on the other side of a multiplexer, whose chips may hear what is sent here.</summary>
    internal List<ChipBus> Neighbours => _adapter.IsChannel ? _multiplexer.MainBuses : _multiplexer.Channels;

    private List<ChipBus> Peers => _adapter.IsChannel ? _multiplexer.Channels : _multiplexer.MainBuses;

    /// <summary>Opens a chip. Nothing is sent, and disposing the chip frees its address.</summary>
    /// <exception cref="ArgumentException">The chip cannot have this address, or the address is already open.</exception>
    public TChip Open<TChip>(int address)
        where TChip : Chip, IChip<TChip>
    {
        TChip.RegisterMap.CheckAddress(address, nameof(address));
        return OpenWith(address, TChip.Create);
    }

    /// <summary>Opens a group address for writing. Nothing is sent, and no chip joins or leaves.</summary>
    /// <param name="slot">One of a chip's <c>Groups</c>.</param>
    /// <param name="address">The group's 7-bit address. The default is the one that the chip has after a reset.</param>
    /// <exception cref="ArgumentException">The group cannot have this address, or the address is already open.</exception>
    public TGroup OpenGroup<TGroup>(GroupSlot<TGroup> slot, int? address = null)
        where TGroup : ChipGroup
    {
        ArgumentNullException.ThrowIfNull(slot);
        return OpenWith(slot.CheckAddress(address), device => slot.Create(device));
    }

    /// <summary>
    /// Lists the addresses of a kind of chip at which something answers. It reads one byte from each, and writes nothing.
    /// Group addresses that are known to be in use, and addresses that another driver holds, are passed over.
    /// </summary>
    public IReadOnlyList<int> Scan<TChip>()
        where TChip : Chip, IChip<TChip>
    {
        AddressRules rules = TChip.RegisterMap.Addresses;
        lock (SyncRoot)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);

            // For a chip that can be anywhere, the addresses that I2C itself reserves are left out.
            return [.. rules.Allowed.Where(address => (rules.Wired.Count > 0 || address is >= 0x08 and <= 0x77) && Answers(address))];
        }
    }

    /// <summary>Sends a chip's software reset. Every chip on the bus that listens for it resets, whether or not it is open.</summary>
    /// <exception cref="NotSupportedException">The chip's schema has no software reset.</exception>
    /// <exception cref="RegisterTransferException">The transfer failed.</exception>
    public void SoftwareReset<TChip>()
        where TChip : Chip, IChip<TChip>
    {
        RegisterMap map = TChip.RegisterMap;
        SoftwareReset reset = map.SoftwareReset ?? throw new NotSupportedException($"The {map} has no software reset.");
        using (Lock.Enter())
        {
            try
            {
                Borrow(reset.Address, device => device.Write(reset.Bytes));
            }
            catch (Exception exception) when (Wire.IsFailure(exception))
            {
                throw new RegisterTransferException(map, reset.Address, RegisterOperation.Reset, null, exception);
            }
        }
    }

    /// <summary>Pulls an active-low RESET line down for 1 ms, releases it, and waits 1 ms more. The pin stays open and high.</summary>
    /// <param name="controller">The controller of the pin.</param>
    /// <param name="pin">The pin that drives the line.</param>
    /// <param name="chips">The open chips on that line. With none given, all of them are.</param>
    /// <exception cref="ArgumentException">One of the chips is not open on this bus.</exception>
    public void HardwareReset(GpioController controller, int pin, params Chip[] chips)
    {
        ArgumentNullException.ThrowIfNull(controller);
        ArgumentNullException.ThrowIfNull(chips);
        lock (SyncRoot)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            Link[] wired = chips.Length > 0 ? [.. chips.Select(LinkOf)] : [.. Chips];
            if (controller.IsPinOpen(pin))
            {
                controller.SetPinMode(pin, PinMode.Output);
            }
            else
            {
                controller.OpenPin(pin, PinMode.Output, PinValue.High);
            }

            Array.ForEach(wired, chip => chip.Shadow.DoubtAll());
            controller.Write(pin, PinValue.Low);
            Settling.Wait(ResetTime);
            controller.Write(pin, PinValue.High);
            Settling.Wait(wired.Select(chip => chip.Shadow.NoteReset()).Aggregate(ResetTime, Settling.Longer));
        }
    }

    /// <summary>Opens a device that takes this bus's lock. A chip constructed on it belongs to this bus.</summary>
    /// <exception cref="ArgumentException">The address is already open.</exception>
    public override I2cDevice CreateDevice(int deviceAddress)
    {
        lock (SyncRoot)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            if (Find(deviceAddress) is { Link.Wire.IsSpare: true } spare)
            {
                spare.Dispose();
            }

            if (FindInUse(deviceAddress) is not null)
            {
                throw new ArgumentException($"Address 0x{deviceAddress:X2} is already open on this bus.", nameof(deviceAddress));
            }

            var device = new BusDevice(this, _adapter.Open(deviceAddress), deviceAddress) { IsMultiplexers = Adapter.IsAskedByChannel };
            _devices.Add(device);
            return device;
        }
    }

    /// <summary>Closes the chip, group or device at an address.</summary>
    /// <exception cref="ArgumentException">The address is not open.</exception>
    public override void RemoveDevice(int deviceAddress)
    {
        lock (SyncRoot)
        {
            (
                Find(deviceAddress)
                ?? throw new ArgumentException($"Address 0x{deviceAddress:X2} is not open on this bus.", nameof(deviceAddress))
            ).Dispose();
        }
    }

    internal Link LinkOf(Chip chip)
    {
        ArgumentNullException.ThrowIfNull(chip);
        return Find(chip.DeviceAddress)?.Link == chip.Link
            ? chip.Link
            : throw new ArgumentException($"The {chip} is not open on this bus.", nameof(chip));
    }

    internal bool IsOpen(int address) => Find(address) is not null;

    internal void Release(BusDevice device)
    {
        if (_devices.Remove(device))
        {
            _adapter.Free(device.Address);
        }
    }

    /// <summary>Closes every chip and group. Nothing is sent to them.</summary>
    protected override void Dispose(bool disposing)
    {
        lock (SyncRoot)
        {
            if (disposing && !_disposed)
            {
                _disposed = true;
                Peers.Remove(this);
                Array.ForEach(_devices.ToArray(), device => device.Dispose());
                if (_shouldDispose)
                {
                    _bus.Dispose();
                }
            }
        }

        base.Dispose(disposing);
    }

    private BusDevice? Find(int address)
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
    private BusDevice? FindInUse(int address)
    {
        if (Find(address) is { IsMultiplexers: true } device && _adapter.IsLeftOpen(address))
        {
            _devices.Remove(device);
        }

        return Find(address);
    }

    private T OpenWith<T>(int address, Func<I2cDevice, T> create)
    {
        lock (SyncRoot)
        {
            I2cDevice device = CreateDevice(address);
            try
            {
                return create(device);
            }
            catch
            {
                device.Dispose();
                throw;
            }
        }
    }

    private void Borrow(int address, Action<I2cDevice> use)
    {
        BusDevice? open = FindInUse(address);
        using I2cDevice? borrowed = open is null ? CreateDevice(address) : null;
        use(open ?? borrowed!);
    }

    private bool Answers(int address)
    {
        Link[] chips = [.. Chips];
        if (FindInUse(address) is { Link: null or GroupLink } || chips.Any(chip => chip.Shadow.AnswersGroup(chip.Map, address) == true))
        {
            return false;
        }

        try
        {
            Borrow(address, device => device.ReadByte());
            return true;
        }
        catch (Exception exception) when (Wire.IsFailure(exception) || exception is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }
}
