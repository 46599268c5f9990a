namespace Registers;

/// <summary>Finds out who answers on a bus, by reading one byte from each address. The caller holds the lock.</summary>
internal static class BusScan
{
    /// <summary>For a chip that can be anywhere, the addresses that I2C itself reserves are left out.</summary>
    public static IEnumerable<int> AddressesOf(RegisterMap map) =>
        map.I2cAddresses.Where(address => map.Addresses.Wired.Count > 0 || address is >= 0x08 and <= 0x77);

    /// <exception cref="RegisterTransferException">The bus is stuck, or its errors do not tell who is there.</exception>
    public static List<int> Run(SharedBus bus, RegisterMap map, IEnumerable<int> addresses)
    {
        var probe = new AddressProbe(address =>
        {
            bus.Find(address)?.Connection?.WaitUntilIdle();
            bus.Borrow(address, device => device.ReadByte());
        });
        try
        {
            List<int> found = [.. addresses.Where(address => MayAsk(bus, address) && Answers(probe, address))];
            probe.Conclude();
            return found;
        }
        catch (Exception exception) when (Transport.IsFailure(exception))
        {
            throw new RegisterTransferException(
                map,
                probe.Address,
                I2cTransport.PlaceOf(probe.Address),
                RegisterOperation.Read,
                null,
                exception
            );
        }
    }

    private static bool MayAsk(SharedBus bus, int address)
    {
        Connection[] chips = [.. bus.Chips];
        return bus.FindInUse(address) is not { Connection: null or { IsGroup: true } }
            && !chips.Any(chip => chip.Memory.AnswersGroup(chip.Map, address) == true);
    }

    private static bool Answers(AddressProbe probe, int address)
    {
        try
        {
            return probe.Answers(address);
        }
        catch (Exception exception)
            when (exception is AddressHeldException or ArgumentException or (InvalidOperationException and not ObjectDisposedException))
        {
            return false; // Another driver holds it.
        }
    }
}
