namespace Registers;

/// <summary>One transfer of a plan: a run of positions in the writable registers, and perhaps a second run after a wrap.</summary>
internal readonly record struct PlannedBurst(
    IncrementMode Mode,
    int First,
    int Last,
    int FirstAfterWrap = 0,
    int LastAfterWrap = -1,
    int Wrap = -1
)
{
    public int Count => Last - First + LastAfterWrap - FirstAfterWrap + 2;

    public int this[int index] => First + index <= Last ? First + index : FirstAfterWrap + (First + index - Last - 1);

    /// <summary>A burst with no wrap.</summary>
    public static PlannedBurst Straight(RegisterMap map, int first, int last) =>
        new(map.WritePointer.ModeFor(map.Writable.Registers[first].Address, map.Writable.Registers[last].LastAddress), first, last);
}
