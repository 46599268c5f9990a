using System.Globalization;
using Registers.CompilerServices;
using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>The documentation of registers and fields: the schema's description, and the datasheet's facts.</summary>
internal static class Docs
{
    public static string Or(this string? description, string fallback) => string.IsNullOrWhiteSpace(description) ? fallback : description!;

    public static string OfPage(RegisterModel register) => register.Page is { } page ? $" of page {page}" : "";

    public static void Doc(this CodeWriter code, RegisterModel register)
    {
        BitRoles roles = register.Roles;
        string place =
            register.Count > 0
                ? $"{register.Key}0 to {register.Key}{register.Count - 1}: addresses {Hex(register.Address)} to {Hex(register.AddressOf(register.Count - 1))}"
                : $"{register.Key}: address {Hex(register.Address)}";
        Access access =
            register.Fields.Count == 0 ? register.Access
            : !roles.CanWrite ? Access.ReadOnly
            : !roles.CanRead ? Access.WriteOnly
            : Access.ReadWrite;
        string reset =
            register.Resets is { } each
                ? $"reset {string.Join(", ", each.Take(16).Select(value => Hex(value, register.Size)))}{(each.Length > 16 ? " and so on" : "")}"
            : register.Reset is { } value ? $"reset {Hex(value, register.Size)}"
            : "no known reset value";
        code.Doc(
            register.Description.Or($"The {register.Key} register."),
            $"{place}{OfPage(register)}, {(register.IsPort ? "a port" : $"{register.Size} bits")}, {Describe(access, register.IsVolatile)}, {reset}.{Describe(register.Order)}{Then(Describe(register.Number))}"
        );
    }

    public static void Doc(this CodeWriter code, RegisterModel register, FieldModel field, int element)
    {
        ulong mask = BitMask.Of(field.ShiftOf(element), field.Width);
        string reset = register.Reset is { } value ? $", reset {(value & mask) >> field.ShiftOf(element)}" : "";
        string settle = field.Settle is var (bits, time)
            ? $" After it changes to {bits}, the chip is left alone for {time.TotalMilliseconds.ToString("0.####", CultureInfo.InvariantCulture)} ms."
            : "";
        string symbol = field.KeyOf(element);
        code.Doc(
            field.Description.Or($"The {symbol} field."),
            $"{register.Key}.{symbol}: {BitMask.Describe(mask)}, {Describe(field.Access, field.IsVolatile)}{reset}.{settle}{Then(Describe(field.Number))}"
        );
    }

    /// <summary>Documents the handle of a value or a block.</summary>
    public static void Doc(this CodeWriter code, LayoutModel layout)
    {
        string registers = string.Join(", ", layout.Covers.Select(cover => cover.Register.Key).Distinct());
        code.Doc(
            layout.Description.Or($"The {layout.Key} {(layout.IsValue ? "value" : "block")}."),
            layout is { IsValue: true, Members: [{ Number: var number }] }
                ? $"{number.Width} bits of {registers}.{Then(Describe(number))}"
                : $"It covers {registers}."
        );
    }

    /// <summary>Null for plain bits.</summary>
    public static string? Describe(NumberModel number)
    {
        string? encoding = number.Encoding switch
        {
            NumberEncoding.Bcd => "It is BCD, and a digit over 9 throws InvalidDataException.",
            NumberEncoding.SignMagnitude => "It is a sign and a magnitude.",
            NumberEncoding.Reversed => "Its bits are in reverse order.",
            NumberEncoding.FloatingPoint => "It is an IEEE 754 float.",
            _ => null,
        };
        return number.Scale is var (factor, offset, divisor, unit, _)
            ? $"One step is {Amount(factor / divisor, unit)}{(offset == 0 ? "" : $", from {Amount(offset / divisor, unit)} at code 0")}.{Then(encoding)}"
            : encoding;
    }

    public static string Describe(CommandModel command) =>
        (
            command.CodeLength > 0
                ? $"Code {string.Join(" ", command.Message.Idle.Take(command.CodeLength).Select(value => Hex(value)))}."
                : "It has no code."
        )
        + string.Concat(
            command.Message.Members.Select(argument => Describe(argument.Number) is { } number ? $" {argument.Name}: {number}" : "")
        )
        + (
            command.Wait > TimeSpan.Zero
                ? $" It takes {Amount(command.Wait.TotalMilliseconds, "ms")}, in which the bus is free for other chips."
                : ""
        )
        + (command.Resets ? " It resets the registers." : "");

    private static string Amount(double amount, string unit) => $"{amount.ToString("G9", CultureInfo.InvariantCulture)} {unit}".TrimEnd();

    private static string Then(string? sentence) => sentence is null ? "" : $" {sentence}";

    private static string Describe(OrderModel order) =>
        (order.Before.Count > 0 ? $" Apply sends it before {string.Join(", ", order.Before)}." : "")
        + string.Concat(order.WriteWhile.Select(rule => $" It is written while {rule.Register}.{rule.Field} is {rule.Bits}."))
        + (order.LatchedBy is { } latch ? $" A write counts from the next write of {latch}." : "");

    private static string Describe(Access access, bool isVolatile) =>
        access switch
        {
            Access.ReadOnly => "read-only",
            Access.WriteOnly => "write-only",
            Access.WriteOneToClear => "cleared by writing 1",
            Access.WriteZeroToClear => "cleared by writing 0",
            Access.ReadToClear => "cleared by reading",
            Access.Pulse => "started by writing 1",
            _ => "read/write",
        } + (isVolatile ? ", volatile" : "");
}
