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
    private readonly SharedBus _shared;
    private readonly ChipList _chips;
    private readonly bool _shouldDispose;
    private bool _disposed;

    /// <summary>
    /// Opens a bus of the computer. On Linux it uses i2c-dev directly, so that <see cref="Apply"/> can change several chips on one STOP,
    /// and an adapter that knows only SMBus works too.
    /// </summary>
    /// <param name="busId">The N of <c>/dev/i2c-N</c>.</param>
    /// <exception cref="UnauthorizedAccessException">The user may not use the bus.</exception>
    /// <exception cref="IOException">There is no such bus.</exception>
    public ChipBus(int busId)
        : this(DevBus.Open(busId)) { }

    /// <summary>Takes over a bus. Nothing is sent.</summary>
    /// <param name="bus">The adapter, or a channel of a multiplexer.</param>
    /// <param name="shouldDispose">Whether disposing this disposes <paramref name="bus"/>.</param>
    /// <param name="syncRoot">A lock to share. Give each channel of a multiplexer that of its main bus.</param>
    public ChipBus(I2cBus bus, bool shouldDispose = true, object? syncRoot = null)
    {
        ArgumentNullException.ThrowIfNull(bus);
        (_bus, _shouldDispose, _shared) = (bus, shouldDispose, new SharedBus(bus, syncRoot));
        _chips = new ChipList(_shared);
    }

    /// <summary>The lock that every operation on this bus takes.</summary>
    public object SyncRoot => _shared.SyncRoot;

    /// <summary>The options that chips and groups start with.</summary>
    public TransferOptions TransferOptions
    {
        get => _shared.TransferOptions;
        init => _shared.TransferOptions = value;
    }

    /// <summary>Opens a chip. Nothing is sent, and disposing the chip frees its address.</summary>
    /// <exception cref="ArgumentException">The chip cannot have this address, or the address is already open.</exception>
    /// <exception cref="IOException">A kernel driver holds the address.</exception>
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
    /// <exception cref="RegisterTransferException">The bus is stuck, or its errors do not tell who is there.</exception>
    public IReadOnlyList<int> Scan<TChip>()
        where TChip : Chip, IChip<TChip>
    {
        using BusLock.Scope scope = Begin();
        return BusScan.Run(_shared, TChip.RegisterMap, BusScan.AddressesOf(TChip.RegisterMap));
    }

    /// <summary>
    /// Brings each chip to its state. On a bus that was opened by its number, their bursts are one transfer with one STOP.
    /// A chip that takes no repeated start, or whose change waits, is volatile or a pulse, or has a page or an order rule, gets
    /// transfers of its own afterwards.
    /// </summary>
    /// <param name="chips">Chips that are open on this bus.</param>
    /// <param name="states">A state for each.</param>
    /// <param name="singleTransfer">Turns <see cref="TransferOptions.SingleTransfer"/> on for this call.</param>
    /// <exception cref="ArgumentException">A chip is not open on this bus, or the states do not match the chips.</exception>
    /// <exception cref="RegisterTransferException">A chip failed. The others got their states, and calling again finishes the job.</exception>
    public void Apply(ReadOnlySpan<Chip> chips, ReadOnlySpan<ChipState> states, bool singleTransfer = false)
    {
        using BusLock.Scope scope = Begin();
        foreach (Chip chip in chips)
        {
            if (chip?.Bus == _shared)
            {
                chip.Connection.Line.Wait();
            }
        }

        JointApply.Apply(_shared, group: null, _chips.Check(chips, states), states, singleTransfer);
    }

    /// <summary>Sends a chip's software reset. Every chip on the bus that listens for it resets, whether or not it is open.</summary>
    /// <exception cref="NotSupportedException">The chip's schema has no software reset.</exception>
    /// <exception cref="RegisterTransferException">The transfer failed.</exception>
    public void SoftwareReset<TChip>()
        where TChip : Chip, IChip<TChip>
    {
        RegisterMap map = TChip.RegisterMap;
        SoftwareReset reset = map.SoftwareReset ?? throw new NotSupportedException($"The {map} has no software reset.");
        using BusLock.Scope scope = Begin();
        foreach (Connection chip in _shared.Chips)
        {
            chip.WaitUntilIdle();
        }

        try
        {
            _shared.Borrow(reset.Address, device => device.Write(reset.Bytes));
        }
        catch (Exception exception) when (Transport.IsFailure(exception))
        {
            throw new RegisterTransferException(
                map,
                reset.Address,
                I2cTransport.PlaceOf(reset.Address),
                RegisterOperation.Reset,
                null,
                exception
            );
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
        using BusLock.Scope scope = Begin();
        Connection[] wired = chips.Length > 0 ? [.. chips.Select(chip => _shared.Checked(Chip.ConnectionOf(chip)))] : [.. _shared.Chips];
        if (controller.IsPinOpen(pin))
        {
            controller.SetPinMode(pin, PinMode.Output);
        }
        else
        {
            controller.OpenPin(pin, PinMode.Output, PinValue.High);
        }

        Array.ForEach(wired, chip => chip.WaitUntilIdle());
        Array.ForEach(wired, chip => chip.Memory.Forget(Loss.UnknownWrite));
        controller.Write(pin, PinValue.Low);
        Delay.Wait(ResetTime);
        controller.Write(pin, PinValue.High);
        Delay.Wait(wired.Select(chip => chip.Memory.NoteReset()).Aggregate(ResetTime, Delay.Longer));
    }

    /// <summary>Opens a device that takes this bus's lock. A chip constructed on it belongs to this bus.</summary>
    /// <exception cref="ArgumentException">The address is already open.</exception>
    public override I2cDevice CreateDevice(int deviceAddress)
    {
        using BusLock.Scope scope = Begin();
        return _shared.Open(deviceAddress);
    }

    /// <summary>Closes the chip, group or device at an address.</summary>
    /// <exception cref="ArgumentException">The address is not open.</exception>
    public override void RemoveDevice(int deviceAddress)
    {
        lock (SyncRoot)
        {
            (
                _shared.Find(deviceAddress)
                ?? throw new ArgumentException($"Address 0x{deviceAddress:X2} is not open on this bus.", nameof(deviceAddress))
            ).Dispose();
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
                _shared.Close();
                if (_shouldDispose)
                {
                    _bus.Dispose();
                }
            }
        }

        base.Dispose(disposing);
    }

    private BusLock.Scope Begin()
    {
        BusLock.Scope scope = _shared.Lock.Enter();
        if (_disposed)
        {
            scope.Dispose();
            throw new ObjectDisposedException(GetType().FullName);
        }

        return scope;
    }

    private T OpenWith<T>(int address, Func<I2cDevice, T> create)
    {
        using BusLock.Scope scope = Begin();
        I2cDevice device = _shared.Open(address);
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
