using System.Globalization;
using System.Text.RegularExpressions;

namespace Registers.Schemas.Checking;

/// <summary>Numbers, bit ranges and times as datasheets write them.</summary>
internal static class Notation
{
    /// <summary>U+FFFD is what the µ of a Windows-1252 file becomes.</summary>
    private static readonly Regex Duration = new(
        @"^([0-9]{1,12}(?:\.[0-9]{1,9})?)\s*(n|u|\u00B5|\u03BC|\uFFFD|m|)s$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    private static readonly Regex ZeroFraction = new(@"^([+-]?[0-9][0-9_]*)\.0+$", RegexOptions.CultureInvariant);

    private static readonly Regex Hertz = new(
        @"^([0-9]{1,12}(?:\.[0-9]{1,9})?)\s*(k|m|)hz$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    private static readonly string[] RangeMarks = [":", ".."];

    public static decimal? Number(string text)
    {
        text = WithoutZeroFraction(text.Trim());
        bool negative = text.StartsWith("-", StringComparison.Ordinal);
        int start = negative || text.StartsWith("+", StringComparison.Ordinal) ? 1 : 0,
            end = text.Length;
        uint radix = 10;
        if (end > start && text[end - 1] is 'h' or 'H')
        {
            (radix, end) = (16, end - 1); // Before the prefixes, because 0Bh is eleven.
        }
        else if (end - start > 2 && text[start] == '0' && text[start + 1] is 'x' or 'X' or 'b' or 'B')
        {
            (radix, start) = (text[start + 1] is 'x' or 'X' ? 16u : 2u, start + 2);
        }
        else if (LooksBinary(text))
        {
            return null;
        }

        ulong? value = null;
        for (int i = start; i < end; i++)
        {
            if (text[i] != '_')
            {
                uint digit = text[i] switch
                {
                    >= '0' and <= '9' => text[i] - 48u,
                    >= 'a' and <= 'f' => text[i] - 87u,
                    >= 'A' and <= 'F' => text[i] - 55u,
                    _ => radix,
                };
                if (digit >= radix || value > (ulong.MaxValue - digit) / radix)
                {
                    return null;
                }

                value = ((value ?? 0) * radix) + digit;
            }
        }

        return negative && value > 0 ? -(decimal)value : value;
    }

    /// <summary>Whether this is a bit pattern copied from a datasheet, such as 00010001, that would mean something else as a decimal.</summary>
    public static bool LooksBinary(string text) =>
        WithoutZeroFraction(text) is ['0', _, _, ..] digits
        && digits.All(c => c is '0' or '1' or '_')
        && digits.TrimStart('0', '_').Length > 1;

    public static (int Shift, int Width)? Bits(string text, int size)
    {
        text = text.Trim();
        string[] ends = (text is ['[', .., ']'] ? text.Substring(1, text.Length - 2) : text).Split(RangeMarks, StringSplitOptions.None);
        return
            ends.Length <= 2
            && Number(ends[0]) is >= 0 and var one
            && Number(ends[ends.Length - 1]) is >= 0 and var other
            && Math.Max(one, other) < size
            ? ((int)Math.Min(one, other), (int)Math.Abs(one - other) + 1)
            : null;
    }

    public static TimeSpan? Time(string text)
    {
        if (Duration.Match(text.Trim()) is not { Success: true } match)
        {
            return null;
        }

        decimal ticksPerUnit = match.Groups[2].Value switch
        {
            "" => 10_000_000,
            "m" or "M" => 10_000,
            "n" or "N" => 0.01m,
            _ => 10,
        };
        decimal ticks = Math.Ceiling(decimal.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) * ticksPerUnit);
        return ticks <= TimeSpan.TicksPerMinute ? TimeSpan.FromTicks((long)ticks) : null;
    }

    public static int? Frequency(string text)
    {
        decimal? hertz = Hertz.Match(text.Trim()) is { Success: true } match
            ? decimal.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
                * match.Groups[2].Value switch
                {
                    "" => 1,
                    "k" or "K" => 1_000,
                    _ => 1_000_000,
                }
            : null;
        return hertz is >= 1 and <= 2_000_000_000 ? (int)hertz : null;
    }

    /// <summary>Spreadsheets and scripts write 2 as 2.0.</summary>
    private static string WithoutZeroFraction(string text) =>
        text.Contains('.') && ZeroFraction.Match(text) is { Success: true } match ? match.Groups[1].Value : text;
}
