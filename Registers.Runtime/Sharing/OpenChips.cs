namespace Registers;

/// <summary>Goes through the chips among the devices of a bus, and then among those of any others that it may reach, without allocating.</summary>
internal struct OpenChips(SharedBus bus, List<SharedBus>? others)
{
    private IReadOnlyList<BusDevice> _devices = bus.Devices;
    private int _nextBus;
    private int _next;

    public readonly Connection Current => _devices[_next - 1].Connection!;

    public readonly OpenChips GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_next < _devices.Count || _nextBus < others?.Count)
        {
            if (_next >= _devices.Count)
            {
                SharedBus other = others![_nextBus++];
                _devices = other.Devices;
                _next = bus.Reaches(other) == false ? _devices.Count : 0;
            }
            else if (_devices[_next++].Connection is { IsGroup: false })
            {
                return true;
            }
        }

        return false;
    }
}
