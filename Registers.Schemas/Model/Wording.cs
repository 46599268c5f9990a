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

    public static string PortOf(RegisterModel port) => port.FrameLength > 1 ? $"a port with frames of {port.FrameLength} bytes" : "a port";

    /// <summary>What writing a field does, as sentences that each start with a space.</summary>
    public static string EffectsOf(FieldModel field) =>
        (field.Constant is { } constant ? $" Every write has 0x{constant:X} here." : "")
        + (field.Resets ? " Setting it resets the chip." : "")
        + string.Concat(
            field.Settles.Select(settle =>
                $" After it changes to {settle.Bits}, the chip is left alone for {settle.Time.TotalMilliseconds.ToString("0.####", CultureInfo.InvariantCulture)} ms."
            )
        );

    /// <summary>The rules of a bus for writes, as sentences that each start with a space.</summary>
    public static string WritesOn(BusModel bus) =>
        (bus.WritePage > 0 ? $" No write crosses a multiple of {bus.WritePage} addresses." : "")
        + (
            bus.WriteDelay > TimeSpan.Zero
                ? $" After each write the chip is left alone for {Amount(bus.WriteDelay.TotalMilliseconds, "ms")}."
                : ""
        );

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
        string? range = number.Range is var (lowest, highest)
            ? $"It can be set to {Amount(lowest, "")} to {Amount(highest, number.Scale?.Unit ?? "")}."
            : null;
        return string.Join(" ", new[] { ScaleOf(number), encoding, range }.OfType<string>()) is [_, ..] text ? text : null;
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
        + (command.Page is { } page ? $" Page {page} is selected first." : "")
        + (command.Checksum is { } checksum ? $" {ChecksumOf(checksum)}" : "")
        + (command.Resets ? " It resets the registers." : "");

    public static string ChecksumOf(ChecksumModel checksum) =>
        checksum.Kind switch
        {
            ChecksumKind.None => "It has no checksum.",
            ChecksumKind.Pec => "Each transaction ends with an SMBus PEC.",
            _ => $"Its data have a CRC-8 with the polynomial 0x{checksum.Polynomial:X2}.",
        };

    private static string? ScaleOf(NumberModel number)
    {
        if (number.Scale is not var (_, offset, divisor, unit, _))
        {
            return null;
        }

        string Step(ScaleModel scale) => Amount(scale.Factor / scale.Divisor, unit);

        string from = offset == 0 ? "" : $", from {Amount(offset / divisor, unit)} at code 0";
        return number.Choice is { } choice
            ? $"One step follows {choice.Key}{from}: {string.Join(", ", choice.Scales.Select(entry => $"{Step(entry.Scale)} at {entry.Name ?? $"{entry.Setting}"}"))}."
            : $"One step is {Step(number.Scale)}{from}.";
    }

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
