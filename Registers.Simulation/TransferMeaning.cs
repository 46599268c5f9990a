namespace Registers.Simulation;

/// <summary>Where a chip's pointer stood when a transfer's data began, which is all it takes to name the bytes later.</summary>
/// <param name="Map">The chip.</param>
/// <param name="Mode">How the pointer moved, or null if the transfer was not for the registers.</param>
/// <param name="Start">Its address.</param>
/// <param name="Page">The page that was selected.</param>
internal sealed record TransferMeaning(RegisterMap Map, IncrementMode? Mode, int Start, int? Page)
{
    /// <summary>The registers that did not take their write, because a <c>writeWhile</c> was not met.</summary>
    public HashSet<RegisterInfo> Ignored { get; } = [];

    /// <summary>What a transfer was that was not for the registers.</summary>
    public string Text { get; init; } = "";

    /// <summary>The bytes that reached the registers or came from them, without any checksums.</summary>
    public byte[] Data { get; init; } = [];

    private static bool IsSplit(ByteLayout layout) => layout is { IsValue: true, Members: [{ Parts.Count: > 1 }] };

    public string Describe(ReadOnlySpan<byte> written, ReadOnlySpan<byte> read)
    {
        if (Mode is null)
        {
            return Text;
        }

        string mode = Mode.Counts && Mode.Name.Length > 0 ? $" [{Mode.Name}]" : "";
        return !read.IsEmpty ? $"read{mode} {Registers(Data, writing: false)}"
            : Data.Length > 0 ? $"write{mode} {Registers(Data, writing: true)}"
            : written.Length < Math.Min(Map.ReadPointer.Length, Map.WritePointer.Length) ? "no data"
            : $"point{mode} at {Map.At(Start, writing: false, Page)?.Symbol ?? $"0x{Start:X2}"}";
    }

    /// <summary>The split values of which the transfer has every part.</summary>
    private IEnumerable<string> Values(Dictionary<RegisterInfo, ulong> registers)
    {
        foreach (
            Block value in Map
                .Blocks.OfType<Block>()
                .Where(block => IsSplit(block.Layout) && block.PassedRegisters.All(registers.ContainsKey))
        )
        {
            byte[] bytes = new byte[value.Layout.Length];
            Array.ForEach(value.Passed, slot => value.Set(slot, bytes, registers[slot.Register]));
            yield return $"so {value.Layout.Key} = {value.Layout.Members[0].Describe(bytes)}";
        }
    }

    private string Fate(RegisterInfo? register) =>
        register is not null && Ignored.Contains(register) ? " (ignored)"
        : register?.Shape.Order.Latch is { } latch ? $" (waits for {latch.Symbol})"
        : "";

    private string Registers(ReadOnlySpan<byte> data, bool writing)
    {
        (var parts, var whole) = (new List<string>(), new Dictionary<RegisterInfo, ulong>());
        foreach (BurstStep step in new BurstWalk(Map, Mode!, Start, data.Length, writing, Page))
        {
            ReadOnlySpan<byte> bytes = data.Slice(step.Offset, step.Length);
            if (step is { IsWhole: true, Register: { Shape.IsBytes: false } register })
            {
                whole[register] = register.Shape.Deserialize(bytes);
            }

            parts.Add(
                step switch
                {
                    { Register: null } => $"0x{step.Address:X2} (no register) = 0x{Convert.ToHexString(bytes)}",
                    { IsWhole: false } => $"part of {step.Register.Symbol} = 0x{Convert.ToHexString(bytes)}",
                    { Register.Shape.IsBytes: true } => $"{step.Register.Symbol} = 0x{Convert.ToHexString(bytes)}",
                    _ => $"{step.Register.Symbol} = {step.Register.Describe(step.Register.Shape.Deserialize(bytes))}",
                } + (writing ? Fate(step.Register) : "")
            );
        }

        return string.Join(", ", [.. parts, .. Values(whole)]);
    }
}
