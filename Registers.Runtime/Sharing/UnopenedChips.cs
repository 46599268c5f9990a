namespace Registers;

/// <summary>Looks for chips that may be of one kind and are not open. An address that was silent once is not asked again.</summary>
internal sealed class UnopenedChips(SharedBus bus, RegisterMap map)
{
    private readonly List<int> _unasked = [.. BusScan.AddressesOf(map)];

    /// <summary>The address of one, or null if there is none.</summary>
    /// <exception cref="RegisterTransferException">The bus cannot tell.</exception>
    public int? Find()
    {
        if (!HasAnyToAsk())
        {
            return null;
        }

        List<int> asked = _unasked.FindAll(address => !IsAccountedFor(address)),
            found = BusScan.Run(bus, map, asked);
        _unasked.RemoveAll(asked.Except(found).ToHashSet().Contains);
        return found is [var first, ..] ? first : null;
    }

    private bool HasAnyToAsk()
    {
        foreach (int address in _unasked)
        {
            if (!IsAccountedFor(address))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsAccountedFor(int address)
    {
        bool isKnown = bus.FindInUse(address) is not null;
        foreach (SharedBus neighbour in bus.Neighbours)
        {
            isKnown |= bus.Reaches(neighbour) != false && neighbour.FindInUse(address) is not null;
        }

        foreach (Connection chip in bus.ChipsOnWire)
        {
            isKnown |= chip.Memory.LikelyAnswersGroup(chip.Map, address);
        }

        return isKnown;
    }
}
