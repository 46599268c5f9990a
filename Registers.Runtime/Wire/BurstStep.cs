namespace Registers;

/// <summary>The bytes of a burst that meet one register.</summary>
/// <param name="Address">Where the pointer was.</param>
/// <param name="Register">The register there, if any.</param>
/// <param name="Offset">The position of the first of these bytes in the burst's data.</param>
/// <param name="Length">The number of bytes.</param>
internal readonly record struct BurstStep(int Address, RegisterInfo? Register, int Offset, int Length)
{
    public required bool IsWrite { get; init; }

    public required IncrementMode Mode { get; init; }

    public int? Page { get; init; }

    public WireFault Fault { get; init; }

    public Doubt Doubt { get; init; }

    /// <summary>A condition that is known not to hold, so that the chip ignores this write.</summary>
    public WriteCondition? Unmet { get; init; }

    public bool IsWhole => Register is null or { IsPort: true } || Length == Register.Shape.Length;

    public bool IsLost => (Doubt & Doubt.Lost) != 0;

    /// <summary>Says what the <see cref="Fault"/> is.</summary>
    /// <param name="map">The chip.</param>
    /// <param name="total">The length of the burst's data.</param>
    public string Explain(RegisterMap map, int total)
    {
        int top = map.WritePointer.Top;
        string last = map.At(top, writing: true, Page)?.ToString() ?? $"0x{top:X2}";
        return Fault switch
        {
            WireFault.NoRegister => $"there is no register at 0x{Address:X2}{(Page is null ? "" : $" of page {Page}")}",
            WireFault.ReadOnly => $"{Register} is read-only",
            WireFault.WriteOnly => $"{Register} is write-only",
            WireFault.IntoPort => $"this burst runs into {Register}, which is a port",
            WireFault.Wraps => $"this burst runs past {last} and wraps to {Register}",
            WireFault.WrapsInPage =>
                $"this write runs past the end of its page of {map.WritePointer.WritePage} addresses and wraps to {Register?.ToString() ?? $"0x{Address:X2}"}",
            WireFault.PartOfFrame => $"{Register} has frames of {Register!.Shape.FrameLength} bytes, and this transfer has {Length}",
            WireFault.PastEnd => $"this burst runs past {last}, the last register",
            WireFault.PastRegister when IsWrite =>
                $"a write at 0x{Address:X2} takes {Offset} byte{(Offset > 1 ? "s" : "")} and not {total}, because the pointer does not move on",
            WireFault.PastRegister => $"a read at 0x{Address:X2} gets the same byte {total} times, because the pointer does not move on",
            _ => $"{Register} takes a write only while {Unmet}",
        };
    }
}
