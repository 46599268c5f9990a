using System.Device.I2c;

namespace Registers;

/// <summary>Opens and frees addresses on the bus under a <see cref="SharedBus"/>, around the habits of a <see cref="Multiplexer"/>.</summary>
internal sealed class Adapter(I2cBus bus, Multiplexer multiplexer)
{
    /// <summary>The channel that is opening an address. A <see cref="SharedBus"/> that is asked for it meanwhile is its main bus.</summary>
    [ThreadStatic]
    private static Adapter? t_openingChannel;

    /// <summary>What a channel's main bus knows, once that has been seen. It is another object only if it has another lock.</summary>
    private Multiplexer? _main;

    /// <summary>The multiplexer's own device, if it is on a <see cref="SharedBus"/> and was seen to select this channel.</summary>
    private BusDevice? _switch;
    private int _channelBit;

    public bool IsChannel { get; } = Multiplexer.Owns(bus);

    /// <summary>Whether it is a multiplexer that asks for an address right now.</summary>
    public static bool IsAskedByChannel => t_openingChannel is not null;

    /// <summary>The bus that a channel's multiplexer is on, if that is known.</summary>
    public SharedBus? MainBus => _switch?.Bus;

    /// <summary>Whether a channel is selected, or null if that is not known.</summary>
    public bool? IsSelected => _switch?.LastByte is { } selected ? (selected & _channelBit) != 0 : null;

    public bool IsSelectedAlone => _switch?.LastByte == _channelBit;

    /// <summary>A device that has a transfer while a channel opens an address is that channel's multiplexer.</summary>
    public static void NoteTransfer(BusDevice device)
    {
        if (t_openingChannel is { } channel)
        {
            channel._switch = device;
        }
    }

    /// <summary>Whether a multiplexer on this bus holds an address that none of its channels uses.</summary>
    public bool IsLeftOpen(int address) => !IsChannel && (uint)address <= AddressRules.Highest && multiplexer.LeftOpen[address];

    public I2cDevice Open(int address)
    {
        Adapter? channel = t_openingChannel;
        if (channel is not null)
        {
            channel._main = multiplexer;
        }

        // Freeing an address leaves the multiplexer's device for it working, on every adapter of dotnet/iot.
        if (multiplexer.NotFreed.Remove((bus, address)) || IsLeftOpen(address))
        {
            Remove(address);
        }

        t_openingChannel = IsChannel ? this : null;
        try
        {
            I2cDevice device = bus.CreateDevice(address);
            _channelBit = IsChannel ? 1 << device.ConnectionSettings.BusId : 0;
            MarkLeftOpen(address, false);
            return device;
        }
        finally
        {
            t_openingChannel = channel;
        }
    }

    /// <summary>Frees an address without disposing its device. It does not throw, because closing must succeed.</summary>
    public void Free(int address)
    {
        try
        {
            Remove(address);
        }
        catch (Exception)
        {
            // Opening the address again tries once more, and reports what goes wrong then.
        }

        if (IsChannel)
        {
            MarkLeftOpen(address, !multiplexer.Channels.Exists(channel => channel.Find(address) is not null));
        }
    }

    private void Remove(int address)
    {
        try
        {
            bus.RemoveDevice(address);
        }
        catch (Exception exception) when (exception is ArgumentException or ObjectDisposedException)
        {
            // It is free already, or the adapter is gone.
        }
        catch
        {
            multiplexer.NotFreed.Add((bus, address));
            throw;
        }
    }

    private void MarkLeftOpen(int address, bool isLeft)
    {
        if ((uint)address <= AddressRules.Highest)
        {
            (_main ?? multiplexer).LeftOpen[address] = isLeft;
        }
    }
}
