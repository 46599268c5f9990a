using System.Device.I2c;
using System.Device.Spi;

namespace Registers;

/// <summary>What every generated chip can do, whatever its registers.</summary>
public abstract class Chip : IDisposable
{
    private protected Chip(RegisterMap map, I2cDevice device)
    {
        ArgumentNullException.ThrowIfNull(map);
        ArgumentNullException.ThrowIfNull(device);
        I2cConnectionSettings settings = device.ConnectionSettings;
        map.CheckAddress(settings.DeviceAddress, nameof(device));

        Bus = (device as BusDevice)?.Bus;

        // Adapters do not lock, and a plain device's bus ID is all that tells which others share its adapter.
        Connection =
            (device as BusDevice)?.Connect(map, isGroup: false)
            ?? new Connection(
                new I2cTransport(map, device, settings.DeviceAddress),
                Multiplexer.Owns(device) ? Multiplexer.Lock : BusLock.OfBus(settings.BusId),
                TransferOptions.Default
            );
    }

    private protected Chip(RegisterMap map, SpiDevice device, int pins)
    {
        var transport = new SpiTransport(map, device, pins);
        Connection = new Connection(transport, BusLock.OfBus(transport.BusId, isSpi: true), TransferOptions.Default);
    }

    /// <summary>The chip's 7-bit I2C address, or on SPI the setting of its address pins.</summary>
    public int DeviceAddress => Connection.Transport.Address;

    /// <summary>What the adapter can do and what it costs. Array reads and writes, <c>ReadState</c> and <c>Apply</c> obey it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The longest transfer is too short for a register.</exception>
    public TransferOptions TransferOptions
    {
        get => Connection.Limits.Options;
        set
        {
            lock (SyncRoot)
            {
                Connection.Limits = new(Connection.Transport, value);
            }
        }
    }

    /// <summary>The lock that each operation takes, shared by the chips of a bus. Hold it to make several operations one.</summary>
    public object SyncRoot => Connection.Lock.SyncRoot;

    /// <summary>The registers by their schema keys, for a driver that serves a family of chips.</summary>
    public UntypedChip Untyped => new(this);

    internal Connection Connection { get; }

    /// <summary>The bus of chips that the chip is open on, if any.</summary>
    internal SharedBus? Bus { get; }

    /// <summary>Sends bytes as they are, starting with the pointer. The chip object takes note of what they change.</summary>
    /// <exception cref="ArgumentException">There are no bytes.</exception>
    /// <exception cref="RegisterTransferException">The transfer failed.</exception>
    public void WriteRaw(ReadOnlySpan<byte> bytes)
    {
        ThrowIfEmpty(bytes, nameof(bytes));
        RawOperation.Transfer(Connection, bytes, []);
    }

    /// <summary>Sends a pointer as it is, such as one from <c>Burst.Read</c>, and reads the reply.</summary>
    /// <exception cref="ArgumentException">The request or the reply is empty.</exception>
    /// <exception cref="RegisterTransferException">The transfer failed.</exception>
    public void ReadRaw(ReadOnlySpan<byte> request, Span<byte> reply)
    {
        if (Connection.Map.ReadPointer.Length > 0)
        {
            ThrowIfEmpty(request, nameof(request));
        }
        ThrowIfEmpty(reply, nameof(reply));
        RawOperation.Transfer(Connection, request, reply);
    }

    /// <summary>
    /// Stops trusting what the chip is believed to hold, as after a reset that the schema does not tell of. The next <c>Apply</c> sends
    /// everything that is not volatile, and write-only fields are taken to have their reset values.
    /// </summary>
    public void ForgetState()
    {
        using BusLock.Scope scope = Connection.Begin();
        Connection.Memory.Forget(Loss.Everything);
    }

    /// <summary>Disposes the device. It sends nothing, so the chip keeps its state.</summary>
    public void Dispose()
    {
        lock (SyncRoot)
        {
            Connection.Transport.Close();
        }

        GC.SuppressFinalize(this);
    }

    /// <summary>The part number and the address.</summary>
    public override string ToString() => Connection.Transport.ToString();

    internal static Connection ConnectionOf(Chip chip)
    {
        ArgumentNullException.ThrowIfNull(chip);
        return chip.Connection;
    }

    internal abstract ChipState NewState();

    private static void ThrowIfEmpty(ReadOnlySpan<byte> bytes, string paramName)
    {
        if (bytes.IsEmpty)
        {
            throw new ArgumentException("A message needs at least one byte.", paramName);
        }
    }
}
