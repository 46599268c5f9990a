using System.Globalization;
using Registers.Generator.Model;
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
        string reset = register.Reset is { } value ? $"reset {Hex(value, register.Size)}" : "no known reset value";
        code.Doc(
            register.Description.Or($"The {register.Key} register."),
            $"{place}{OfPage(register)}, {register.Size} bits, {Describe(access, register.IsVolatile)}, {reset}.{Describe(register.Order)}"
        );
    }

    public static void Doc(this CodeWriter code, RegisterModel register, FieldModel field, int element)
    {
        ulong mask = BitMask.Of(field.ShiftOf(element), field.Width);
        string reset = register.Reset is { } value ? $", reset {(value & mask) >> field.ShiftOf(element)}" : "";
        string settle = field.Settle is var (bits, time)
            ? $" After it changes to {bits}, the chip is left alone for {time.TotalMilliseconds.ToString("0.####", CultureInfo.InvariantCulture)} ms."
            : "";
        string symbol = field.Count > 0 ? $"{field.Key}{element}" : field.Key;
        code.Doc(
            field.Description.Or($"The {symbol} field."),
            $"{register.Key}.{symbol}: {BitMask.Describe(mask)}, {Describe(field.Access, field.IsVolatile)}{reset}.{settle}"
        );
    }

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
