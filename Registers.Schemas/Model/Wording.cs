using System.Globalization;
using Registers.CompilerServices;

namespace Registers.Schemas.Model;

/// <summary>A schema's facts in words, for the XML docs and for the tool's page.</summary>
internal static class Wording
{
    /// <summary>That of a register with fields follows from theirs.</summary>
    public static string AccessOf(RegisterModel register) =>
        Describe(
            register.Fields.Count == 0 ? register.Access
                : !register.Roles.CanWrite ? Access.ReadOnly
                : !register.Roles.CanRead ? Access.WriteOnly
                : Access.ReadWrite,
            register.IsVolatile
        );

    public static string Describe(SettleModel? settle) =>
        settle is var (bits, time)
            ? $" After it changes to {bits}, the chip is left alone for {time.TotalMilliseconds.ToString("0.####", CultureInfo.InvariantCulture)} ms."
            : "";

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
                ? $"Code {string.Join(" ", command.Message.Idle.Take(command.CodeLength).Select(value => $"0x{value:X2}"))}."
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

    public static string Then(string? sentence) => sentence is null ? "" : $" {sentence}";

    public static string OrderOf(RegisterModel register) =>
        Describe(register.Order, register.Roles.CanWrite ? "Apply sends it" : "It is read");

    private static string Describe(OrderModel order, string access) =>
        (order.Before.Count > 0 ? $" {access} before {string.Join(", ", order.Before)}." : "")
        + string.Concat(order.WriteWhile.Select(rule => $" It is written while {rule.Register}.{rule.Field} is {rule.Bits}."))
        + (order.LatchedBy is { } latch ? $" A write counts from the next write of {latch}." : "");

    public static string Describe(Access access, bool isVolatile) =>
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
