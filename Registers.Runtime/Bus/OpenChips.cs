namespace Registers;

/// <summary>Goes through the chips among a bus's devices, without allocating.</summary>
internal struct OpenChips(List<BusDevice> devices)
{
    private int _next;

    public readonly Link Current => devices[_next - 1].Link!;

    public readonly OpenChips GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_next < devices.Count)
        {
            if (devices[_next++].Link is not (null or GroupLink))
            {
                return true;
            }
        }

        return false;
    }
}
