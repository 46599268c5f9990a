namespace Registers;

/// <summary>Whatever holds the settings that scales follow: a chip, or a state.</summary>
internal interface IScaleSource
{
    /// <summary>The content of the setting's register, of which only the setting's bits need be right. Null if nothing tells it.</summary>
    ulong? RawOf(ScaleTable table);

    /// <summary>Says why nothing tells a setting, and what to do.</summary>
    InvalidOperationException Lacking(ScaleTable table);
}

/// <summary>A scale for each value of a setting, such as a sensor's range.</summary>
internal sealed class ScaleTable(
    string key,
    int register,
    int shift,
    int width,
    (int Setting, double Factor, double Offset, double Divisor)[] scales
)
{
    private readonly Dictionary<int, (double Factor, double Offset, double Divisor)> _bySetting = scales.ToDictionary(
        entry => entry.Setting,
        entry => (entry.Factor, entry.Offset, entry.Divisor)
    );

    /// <summary>The setting, as the schema names it.</summary>
    public string Key => key;

    /// <summary>The index of the setting's register in the map.</summary>
    public int Register => register;

    public ulong Mask { get; } = BitMask.Of(shift, width);

    public static bool AreAlike(ScaleTable? one, ScaleTable? other) =>
        one is null || other is null
            ? one == other
            : (one.Key, one.Mask) == (other.Key, other.Mask) && one.HasScalesOf(other) && other.HasScalesOf(one);

    /// <summary>The setting in its register's content.</summary>
    public int In(ulong raw) => (int)((raw & Mask) >> shift);

    /// <exception cref="InvalidOperationException">Nothing tells the setting.</exception>
    public int In(IScaleSource source) => In(source.RawOf(this) ?? throw source.Lacking(this));

    public bool Has(int? setting) => setting is { } known && _bySetting.ContainsKey(known);

    public (double Factor, double Offset, double Divisor)? Find(int setting) =>
        _bySetting.TryGetValue(setting, out (double, double, double) scale) ? scale : null;

    public bool FollowsTheSameAs(ScaleTable other) => (Register, Mask) == (other.Register, other.Mask);

    private bool HasScalesOf(ScaleTable other)
    {
        foreach ((int setting, (double, double, double) scale) in other._bySetting)
        {
            if (Find(setting) != scale)
            {
                return false;
            }
        }

        return true;
    }
}
