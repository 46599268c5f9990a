using System.Globalization;
using Registers.Schemas.Checking;
using Registers.Schemas.Diagnostics;
using Registers.Tool.Chips;

namespace Registers.Tool.Live;

/// <summary>Turns what a user typed into a number's bits. Hex and binary are the bits themselves, and a decimal is what they stand for.</summary>
internal static class NumberText
{
    /// <param name="number">The field, register or value.</param>
    /// <param name="label">What to call it.</param>
    /// <param name="text">A member of its enum, a truth, or a number with or without its unit.</param>
    /// <exception cref="ToolException">The text is none of those, or does not fit.</exception>
    public static ulong Parse(NamedNumber number, string label, string text)
    {
        text = text.Trim();
        if (NameFinder.Pick(text, number.Members, member => (member.Key, member.Name)) is { } named)
        {
            return number.BitsOf(named);
        }

        if (number.Model.Width == 1 && bool.TryParse(text, out bool truth))
        {
            return truth ? 1UL : 0;
        }

        // 0x1A is no number of amperes, and 2Ah no hex where there is a unit.
        bool hasUnit = number.Unit.Length > 0 && text is not ['0', 'x' or 'X' or 'b' or 'B', ..];
        string digits = hasUnit && text.EndsWith(number.Unit, StringComparison.Ordinal) ? text[..^number.Unit.Length].TrimEnd() : text;
        decimal? whole = hasUnit ? null : Notation.Number(digits);
        try
        {
            ulong? bits =
                whole is { } pattern && IsBits(digits) ? Bits(number, label, pattern)
                : number.IsFractional ? Fractional(number, digits)
                : whole is { } code ? Code(number, label, code)
                : null;
            return bits ?? throw new ToolException($"{Problem.Quote(text)} is no value for {label}{Advice(number, text)}");
        }
        catch (ArgumentOutOfRangeException exception)
        {
            throw new ToolException($"{Problem.Quote(text)} does not fit {label}: {ToolException.PlainMessageOf(exception)}");
        }
    }

    public static bool IsBits(string text) => text.Trim() is ['0', 'x' or 'X' or 'b' or 'B', ..] or [.., 'h' or 'H'];

    private static ulong Bits(NamedNumber number, string label, decimal pattern) =>
        pattern < 0 || pattern > number.Mask >> number.Shift
            ? throw new ToolException(
                $"{label} has {number.Model.Width} bit{(number.Model.Width > 1 ? "s" : "")}, and {pattern} does not fit them."
            )
        : number.IsValid((ulong)pattern) ? (ulong)pattern
        : throw new ToolException($"{label} is BCD, and 0x{(ulong)pattern:X} has a digit over 9.");

    private static ulong? Fractional(NamedNumber number, string digits) =>
        double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? number.Format.FromValue(value) : null;

    private static ulong Code(NamedNumber number, string label, decimal code)
    {
        // The runtime takes an unsigned code of 64 bits as the long with its bits.
        bool isUnsigned64 = number.Model is { Width: 64, IsSigned: false, IsPlain: true };
        ulong bits = isUnsigned64
            ? Bits(number, label, code)
            : number.Format.FromCode((long)Math.Clamp(code, long.MinValue, long.MaxValue));
        return code < long.MinValue || (code > long.MaxValue && !isUnsigned64) ? throw new ToolException($"{code} does not fit {label}.")
            : number.Members.Count > 0 && number.MemberFor(bits) is null
                ? throw new ToolException($"{label} has no name for {code}. To set those bits anyway, write 0x{bits:X}.")
            : number.Members.Any(member => member.Key.Any(char.IsAsciiDigit))
                ? throw new ToolException(
                    $"The members of {label} have numbers in their names, and the bits {code} are {number.MemberFor(bits)}. Write a name, or 0x{bits:X}."
                )
            : bits;
    }

    private static string Advice(NamedNumber number, string text) =>
        number.Members.Count > 0 ? Suggestion.For(text, number.Members.Select(member => member.Key))
        : Notation.LooksBinary(text) ? $"; for binary, write 0b{text}."
        : number.IsFractional ? $"; write a number{(number.Unit.Length > 0 ? $" in {number.Unit}" : "")}, with a point and not a comma."
        : "; write a whole number, such as 12, 0x0C or 0b1100.";
}
