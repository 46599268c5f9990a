using Registers.CompilerServices;

namespace Registers.Schemas.Model;

/// <summary>What some bits stand for.</summary>
internal sealed record NumberModel(int Width, bool IsSigned, NumberEncoding Encoding = NumberEncoding.Binary, ScaleModel? Scale = null)
{
    public AllowedRange? Range { get; init; }

    /// <summary>The scales that a setting chooses from. With them, <see cref="Scale"/> gives only the offset and the unit.</summary>
    public ScaleChoice? Choice { get; init; }

    public bool IsPlain => Encoding == NumberEncoding.Binary && Scale is null && Range is null;

    /// <summary>The same bits before any scale and offset.</summary>
    public NumberModel AsCode => Scale is null ? this : new(Width, IsSigned, Encoding);

    /// <summary>The lowest and the highest code, unless it is a float. The top digit of BCD may have fewer than four bits.</summary>
    public (decimal Lowest, decimal Highest) Codes =>
        (Encoding, BitMask.Range(Width, IsSigned || Encoding == NumberEncoding.SignMagnitude)) switch
        {
            (NumberEncoding.Bcd, _) => (
                0,
                Enumerable.Range(0, Width / 4).Aggregate((decimal)(1 << (Width % 4)), (limit, _) => 10 * limit) - 1
            ),
            (NumberEncoding.SignMagnitude, var (_, highest)) => (-highest, highest),
            (_, var codes) => codes,
        };

    /// <summary>Each scale that it can have. One that is only a code has the scale 1.</summary>
    public IEnumerable<ScaleModel> Scales => Choice?.Scales.Select(entry => entry.Scale) ?? [Scale ?? new(1, 0, 1, "", null)];
}

/// <summary>A value is (code × factor + offset) / divisor, in a unit that may be empty.</summary>
internal sealed record ScaleModel(double Factor, double Offset, double Divisor, string Unit, QuantityModel? Quantity);

/// <summary>A scale for each value of a setting. It is filled in once all registers are known, because it names one.</summary>
internal sealed class ScaleChoice
{
    /// <summary>The setting, as the schema names it.</summary>
    public string Key { get; set; } = "";

    /// <summary>The index of the setting's register in the runtime's map.</summary>
    public int Register { get; set; }

    public int Shift { get; set; }

    public int Width { get; set; }

    /// <summary>Each with the setting's bits, and its name if they have one.</summary>
    public List<(int Setting, string? Name, ScaleModel Scale)> Scales { get; } = [];
}

/// <summary>A type of UnitsNet, and a member of its enum of units.</summary>
internal sealed record QuantityModel(string Type, string Unit);
