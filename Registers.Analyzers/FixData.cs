namespace Registers.Analyzers;

/// <summary>The keys under which a diagnostic tells its code fix what to write. Numbers are in decimal.</summary>
internal static class FixData
{
    /// <summary>The number that should stand where the diagnostic is.</summary>
    public const string Value = nameof(Value);

    /// <summary>For an argument of <c>FromRaw</c>: the raw value of <c>new()</c>.</summary>
    public const string Default = nameof(Default);

    /// <summary>The valid modes, as <c>Name=number</c>, separated by commas.</summary>
    public const string Modes = nameof(Modes);
}
