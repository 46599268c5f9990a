namespace Registers;

/// <summary>Finds out who answers on a bus, by reading one byte from each address. The caller holds the lock.</summary>
internal static class BusScan
{
    /// <exception cref="RegisterTransferException">The bus is stuck.</exception>
    public static List<int> Run(SharedBus bus, RegisterMap map)
    {
        var found = new List<int>();
        var failures = new List<(int Address, Exception Exception)>();

        // For a chip that can be anywhere, the addresses that I2C itself reserves are left out.
        foreach (int address in map.I2cAddresses.Where(address => map.Addresses.Wired.Count > 0 || address is >= 0x08 and <= 0x77))
        {
            try
            {
                if (MayAsk(bus, address))
                {
                    bus.Find(address)?.Connection?.Pending?.Finish();
                    bus.Borrow(address, device => device.ReadByte());
                    found.Add(address);
                }
            }
            catch (Exception exception) when (exception is AddressHeldException or ArgumentException or InvalidOperationException)
            {
                // Another driver holds it.
            }
            catch (Exception exception) when (Transport.IsFailure(exception))
            {
                failures.Add(
                    (address, Errno.CauseOf(exception) == TransferFailure.BusStuck ? throw Stuck(map, address, exception) : exception)
                );
            }
        }

        // Some adapters time out on an absent chip, so only a time-out at every address speaks of the bus.
        return found.Count == 0 && failures is [var first, ..] && failures.TrueForAll(failure => failure.Exception is TimeoutException)
            ? throw Stuck(map, first.Address, first.Exception)
            : found;
    }

    private static bool MayAsk(SharedBus bus, int address)
    {
        Connection[] chips = [.. bus.Chips];
        return bus.FindInUse(address) is not { Connection: null or { IsGroup: true } }
            && !chips.Any(chip => chip.Memory.AnswersGroup(chip.Map, address) == true);
    }

    private static RegisterTransferException Stuck(RegisterMap map, int address, Exception inner) =>
        new(map, address, I2cTransport.PlaceOf(address), RegisterOperation.Read, null, inner);
}
