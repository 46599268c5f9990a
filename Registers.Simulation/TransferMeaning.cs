namespace Registers.Simulation;

/// <summary>Where a chip's pointer stood when a transfer's data began, which is all it takes to name the bytes later.</summary>
/// <param name="Map">The chip.</param>
/// <param name="Mode">How the pointer moved, or null for a software reset.</param>
/// <param name="Start">Its address.</param>
/// <param name="Page">The page that was selected.</param>
internal sealed record TransferMeaning(RegisterMap Map, IncrementMode? Mode, int Start, int? Page)
{
    /// <summary>The registers that did not take their write, because a <c>writeWhile</c> was not met.</summary>
    public HashSet<RegisterInfo> Ignored { get; } = [];

    public string Describe(ReadOnlySpan<byte> written, ReadOnlySpan<byte> read)
    {
        if (Mode is null)
        {
            return "software reset";
        }

        ReadOnlySpan<byte> data = written[Math.Min(written.Length, Map.WritePointer.Length)..];
        string mode = Mode.Counts && Mode.Name.Length > 0 ? $" [{Mode.Name}]" : "";
        return !read.IsEmpty ? $"read{mode} {Registers(read, writing: false)}"
            : !data.IsEmpty ? $"write{mode} {Registers(data, writing: true)}"
            : written.Length < Math.Min(Map.ReadPointer.Length, Map.WritePointer.Length) ? "no data"
            : $"point{mode} at {Map.At(Start, writing: false, Page)?.Symbol ?? $"0x{Start:X2}"}";
    }

    private string Fate(RegisterInfo? register) =>
        register is not null && Ignored.Contains(register) ? " (ignored)"
        : register?.Shape.Order.Latch is { } latch ? $" (waits for {latch.Symbol})"
        : "";

    private string Registers(ReadOnlySpan<byte> data, bool writing)
    {
        var parts = new List<string>();
        foreach (BurstStep step in new BurstWalk(Map, Mode!, Start, data.Length, writing, Page))
        {
            ReadOnlySpan<byte> bytes = data.Slice(step.Offset, step.Length);
            parts.Add(
                step switch
                {
                    { Register: null } => $"0x{step.Address:X2} (no register) = 0x{Convert.ToHexString(bytes)}",
                    { IsWhole: false } => $"part of {step.Register.Symbol} = 0x{Convert.ToHexString(bytes)}",
                    _ => $"{step.Register.Symbol} = {step.Register.Describe(step.Register.Shape.Deserialize(bytes))}",
                } + (writing ? Fate(step.Register) : "")
            );
        }

        return string.Join(", ", parts);
    }
}
