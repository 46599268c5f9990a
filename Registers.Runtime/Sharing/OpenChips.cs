namespace Registers;

/// <summary>Goes through the chips among a bus's devices, without allocating.</summary>
internal struct OpenChips(List<BusDevice> devices)
{
    private int _next;

    public readonly Connection Current => devices[_next - 1].Connection!;

    public readonly OpenChips GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_next < devices.Count)
        {
            if (devices[_next++].Connection is { IsGroup: false })
            {
                return true;
            }
        }

        return false;
    }
}
