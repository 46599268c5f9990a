namespace Registers.Leds;

/// <summary>Holds the chips' lock for one call of a driver, which starts from all that has been written to them.</summary>
internal readonly ref struct Edit
{
    private readonly object _gate;

    public Edit(ChipOutputs[] chips)
    {
        _gate = chips[0].Chip.SyncRoot;
        Monitor.Enter(_gate);
        foreach (ChipOutputs chip in chips)
        {
            chip.Refresh();
        }
    }

    public void Dispose() => Monitor.Exit(_gate);
}
