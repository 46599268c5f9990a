using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;
using static Registers.Schemas.Model.Wording;

namespace Registers.Generator.Emitting;

/// <summary>The documentation of registers and fields: the schema's description, and the datasheet's facts.</summary>
internal static class Docs
{
    public static string Or(this string? description, string fallback) => string.IsNullOrWhiteSpace(description) ? fallback : description!;

    public static string OfPage(RegisterModel register) => register.Page is { } page ? $" of page {page}" : "";

    public static void Doc(this CodeWriter code, RegisterModel register)
    {
        string place =
            register.Count > 0
                ? $"{register.Key}0 to {register.Key}{register.Count - 1}: addresses {Hex(register.Address)} to {Hex(register.AddressOf(register.Count - 1))}"
                : $"{register.Key}: address {Hex(register.Address)}";
        string reset =
            register.Resets is { } each
                ? $"reset {string.Join(", ", each.Take(16).Select(value => Hex(value, register.Size)))}{(each.Length > 16 ? " and so on" : "")}"
            : register.Reset is { } value ? $"reset {Hex(value, register.Size)}"
            : register.IsResetUnknown ? "unknown after a reset"
            : "no known reset value";
        code.Doc(
            register.Description.Or($"The {register.Key} register."),
            $"{place}{OfPage(register)}, {(register.IsPort ? PortOf(register) : $"{register.Size} bits")}, {AccessOf(register)}, {reset}.{OrderOf(register)}{Then(Describe(register.Number))}"
        );
    }

    public static void Doc(this CodeWriter code, RegisterModel register, FieldModel field, int element)
    {
        ulong mask = BitMask.Of(field.ShiftOf(element), field.Width);
        string reset = register.Reset is { } value ? $", reset {(value & mask) >> field.ShiftOf(element)}" : "";
        string symbol = field.KeyOf(element);
        code.Doc(
            field.Description.Or($"The {symbol} field."),
            $"{register.Key}.{symbol}: {BitMask.Describe(mask)}, {Describe(field.Access, field.IsVolatile)}{reset}.{EffectsOf(field)}{Then(Describe(field.Number))}"
        );
    }

    /// <summary>Documents the handle of a value or a block.</summary>
    public static void Doc(this CodeWriter code, LayoutModel layout, Tearing tearing)
    {
        string registers = string.Join(", ", layout.Covers.Select(cover => cover.Register.Key).Distinct());
        string reading =
            tearing.CauseFor(layout) is { } cause
                ? $" A read takes several transfers, because {cause}, so it can tear if the chip changes it meanwhile."
            : layout is { CanRead: true, Covers.Count: > 1 } && !Tearing.IsLatched(layout)
                ? " A read is one transfer, but can tear if MaxTransferLength is too small for that."
            : "";
        code.Doc(
            layout.Description.Or($"The {layout.Key} {(layout.IsValue ? "value" : "block")}."),
            layout is { IsValue: true, Members: [{ Number: var number }] }
                ? $"{number.Width} bits of {registers}.{Then(Describe(number))}{reading}"
                : $"It covers {registers}.{reading}"
        );
    }
}
