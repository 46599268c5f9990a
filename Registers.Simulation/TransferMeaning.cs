using Registers.CompilerServices;

namespace Registers.Simulation;

/// <summary>What a chip made of a transfer, kept so that it can be printed later.</summary>
internal sealed class TransferMeaning(RegisterMap map)
{
    private readonly List<(BurstStep Step, byte[] Bytes)> _steps = [];

    /// <summary>The registers with the settings of scales, by index, as the transfer left them.</summary>
    private readonly Dictionary<int, ulong> _settings = [];

    /// <summary>What a transfer was that met no register.</summary>
    public string? Text { get; set; }

    public static string Label(IncrementMode mode) => mode.Counts && mode.Name.Length > 0 ? $" [{mode.Name}]" : "";

    public void Add(in BurstStep step, ReadOnlySpan<byte> bytes) => _steps.Add((step, bytes.ToArray()));

    public void NoteSettings(Cells cells) => Array.ForEach(map.ScaleSettings, register => _settings[register.Index] = cells.Get(register));

    public override string ToString() =>
        _steps is [var (first, _), ..]
            ? $"{(first.IsWrite ? "write" : "read")}{Label(first.Mode)} {string.Join(", ", _steps.Select(Describe).Concat(Values()))}"
            : Text ?? "no data";

    private string Print(NumberFormat format, ulong bits) => format.Describe(bits, format.Scales!.In(_settings[format.Scales.Register]));

    private string Describe((BurstStep Step, byte[] Bytes) item)
    {
        (BurstStep step, byte[] bytes) = item;
        string fate =
            step.Unmet is not null ? " (ignored)"
            : step is { IsWrite: true, Register.Shape.Order.Latch: { } latch } ? $" (waits for {latch.Symbol})"
            : "";
        return step switch
        {
            { Register: null } => $"0x{step.Address:X2} (no register) = 0x{Convert.ToHexString(bytes)}",
            { IsWhole: false } => $"part of {step.Register.Symbol} = 0x{Convert.ToHexString(bytes)}",
            { Register.Shape.IsBytes: true } => $"{step.Register.Symbol} = 0x{Convert.ToHexString(bytes)}",
            _ => $"{step.Register.Symbol} = {step.Register.Describe(step.Register.Shape.Deserialize(bytes), Print)}",
        } + fate;
    }

    /// <summary>The split values of which the transfer has every part.</summary>
    private IEnumerable<string> Values()
    {
        var whole = new Dictionary<RegisterInfo, ulong>();
        foreach ((BurstStep step, byte[] bytes) in _steps)
        {
            if (step is { IsWhole: true, Register: { Shape.IsBytes: false } register })
            {
                whole[register] = register.Shape.Deserialize(bytes);
            }
        }

        foreach (Block? value in map.Blocks)
        {
            if (value?.Layout is { IsValue: true, Members: [{ Parts.Count: > 1 } member] } && value.PassedRegisters.All(whole.ContainsKey))
            {
                byte[] bytes = new byte[value.Layout.Length];
                Array.ForEach(value.Passed, slot => value.Set(slot, bytes, whole[slot.Register]));
                yield return $"so {value.Layout.Key} = {member.Describe(bytes, Print)}";
            }
        }
    }
}
