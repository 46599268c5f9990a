namespace Registers.Generator.Emitting;

/// <summary>One of the runtime's <c>Scaled</c> slots, of which a struct or a message has one for each number whose scale follows a setting.</summary>
/// <param name="Slots">The field or the local that holds them.</param>
/// <param name="Index">Its place among them.</param>
internal readonly record struct Slot(string Slots, int Index)
{
    /// <summary>An expression for the setting, if the struct has that too.</summary>
    public string? OwnSetting { get; init; }

    public Slot Plus(int count) => this with { Index = Index + count };

    /// <summary>An expression for a span of so many slots, from this one on.</summary>
    public string Run(int count) => $"{Slots}[{Index}..{Index + count}]";

    public override string ToString() => $"{Slots}[{Index}]";
}

/// <summary>Writes the parts of a struct that hold its slots.</summary>
internal static class SlotEmitter
{
    public const string Field = "_scaled";

    /// <summary>The internal method by which a register's struct gives its slots to a block or a message.</summary>
    public const string CopyTo = "__CopySlotsTo";

    /// <summary>The end of an <c>Equals</c> whose parameter is <c>other</c>.</summary>
    public const string AndSameSlots =
        $" && global::System.MemoryExtensions.SequenceEqual<Support::Scaled>((global::System.ReadOnlySpan<Support::Scaled>){Field}, other.{Field})";

    public static Slot First => new(Field, 0);

    /// <summary>The runtime finds the slots at the start of the struct, so this comes ahead of any other field.</summary>
    public static void SlotField(this CodeWriter code, int count)
    {
        if (count > 0)
        {
            code.Line($"private readonly __Slots {Field};");
        }
    }

    public static void SlotType(this CodeWriter code, int count)
    {
        if (count > 0)
        {
            code.InlineArray("__Slots", "Support::Scaled", count);
        }
    }

    public static void InlineArray(this CodeWriter code, string name, string element, int length)
    {
        code.Gap();
        code.Line($"[global::System.Runtime.CompilerServices.InlineArray({length})]");
        code.Open($"private struct {name}");
        code.Line($"private {element} _first;");
        code.Close();
    }
}
