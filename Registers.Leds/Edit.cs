namespace Registers.Leds;

/// <summary>Holds the chips' lock for one call of a driver, which starts from all that has been written to them.</summary>
internal readonly ref struct Edit
{
    private readonly BusLock.Scope _scope;

    public Edit(ChipOutputs[] chips)
    {
        _scope = chips[0].Chip.Connection.Lock.Enter();
        foreach (ChipOutputs chip in chips)
        {
            chip.Refresh();
        }
    }

    public void Dispose() => _scope.Dispose();
}
