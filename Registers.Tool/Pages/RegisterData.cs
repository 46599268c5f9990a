using System.Globalization;
using Registers.CompilerServices;
using Registers.Schemas.Model;
using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Pages;

/// <summary>A register or an array as the table, the page and its script show it. Bits are hex text, which no JSON reader rounds.</summary>
internal sealed class RegisterData(RegisterModel model, NamedNumber[] fields, NamedNumber whole)
{
    public string Register => model.Key;

    public string Name => model.Name;

    public int Address => model.Address;

    public int? Page => model.Page;

    /// <summary>The number of elements, or 0 for a register that is no array.</summary>
    public int Count => model.Count;

    public int Stride => Count > 0 ? model.Stride : 0;

    /// <summary>The number of addresses that one element takes.</summary>
    public int Span => model.Span;

    public int Size => model.Size;

    public string Access =>
        Wording.AccessOf(model)
        + (model.IsPort ? ", port" : "")
        + (model.FrameLength > 1 ? $" with frames of {model.FrameLength} bytes" : "");

    public bool CanWrite => model.Roles.CanWrite;

    /// <summary>One for all elements, or one for each, or none.</summary>
    public string[] Resets => [.. (model.Resets ?? (model.Reset is { } reset ? [reset] : [])).Select(Hex)];

    /// <summary>The value of <c>new()</c>.</summary>
    public string Default => Hex(model.Idle);

    public string Writable => Hex(model.Roles.Settable);

    public string? Description => model.Description;

    public string? ValueType => model.ValueName;

    public NumberFacts[] Fields => [.. fields.Select((number, i) => new NumberFacts(number, FieldModels[i]))];

    /// <summary>What the bits of a register without fields stand for.</summary>
    public NumberFacts? Number => fields is [] && !model.IsBytes ? new(whole, null) : null;

    internal RegisterModel Model => model;

    internal string Symbols => Count > 0 ? $"{Register}0..{Count - 1}" : Register;

    internal string Addresses =>
        (Page is null ? "" : $"{Page}:")
        + (model.LastAddress > Address && Count > 0 ? $"0x{Address:X2}..0x{model.LastAddress:X2}" : $"0x{Address:X2}");

    internal string ResetText => Resets.Length > 4 ? $"{string.Join(", ", Resets[..4])}, ..." : string.Join(", ", Resets);

    private FieldModel[] FieldModels { get; } = [.. model.Fields.SelectMany(field => Enumerable.Repeat(field, field.Elements))];

    public static IEnumerable<RegisterData> Of(ChipSchema chip) =>
        chip
            .Model.Registers.OrderBy(register => (register.Page, register.Address))
            .Select(register => new RegisterData(register, NamedNumber.FieldsOf(register), NamedNumber.WholeOf(register)));

    private string Hex(ulong bits) => TextReport.Hex(bits, Math.Min(Size, 64));
}

/// <summary>A field, or the number that a register is.</summary>
internal sealed class NumberFacts(NamedNumber number, FieldModel? model)
{
    public string Key => number.Key;

    public string Name => number.Name;

    public int Shift => number.Shift;

    public int Width => number.Model.Width;

    public string Access => Wording.Describe(number.Access, model?.IsVolatile == true);

    public bool CanWrite => model?.CanWrite ?? true;

    public bool IsFlag => model?.IsFlag == true;

    public bool IsSigned => number.Model.IsSigned;

    public string Encoding =>
        $"{(ScaleBy is not null && number.Model.Encoding == NumberEncoding.FloatingPoint ? NumberEncoding.Binary : number.Model.Encoding)}";

    /// <summary>Null also if the scale follows a setting. The page then works with the code, which for a float is its bits.</summary>
    public ScaleModel? Scale => ScaleBy is null ? number.Model.Scale : null;

    /// <summary>The setting that the scale follows, if any.</summary>
    public string? ScaleBy => number.Model.Choice?.Key;

    /// <summary>The name under which a field with a unit has its code.</summary>
    public string? CodeName => model?.CodeName is { } code ? code + Name[model.Name.Length..] : null;

    public string? EnumType => model?.EnumName;

    public MemberFacts[] Members =>
        [.. number.Members.Select(member => new MemberFacts(member.Key, member.Name, $"0x{number.BitsOf(member):X}", member.Description))];

    public string? Description => number.Description;

    internal NamedNumber Of => number;

    internal string Bits => Width == 1 ? Shift.ToString(CultureInfo.InvariantCulture) : $"{Shift + Width - 1}:{Shift}";

    /// <summary>Its scale, its encoding and what writing it does, in words.</summary>
    internal string Rules =>
        $"{(IsSigned ? "It is signed. " : "")}{Wording.Describe(number.Model)}{(model is null ? "" : Wording.EffectsOf(model))}".Trim();

    /// <summary>Empty if the register has no reset value that reaches these bits.</summary>
    internal string ResetIn(RegisterModel register) =>
        register.Reset is { } reset && Shift + Width <= 64 ? number.Show(number.In(reset)) : "";
}

internal sealed record MemberFacts(string Key, string Name, string Bits, string? Description);
