using System.Globalization;

namespace Registers.Tool.Recordings;

/// <summary>A line of sigrok-cli or PulseView: perhaps a range of samples, then the decoder's name, perhaps its row, and the text.</summary>
internal readonly ref struct Annotation
{
    private static readonly string[] Rows = ["Address/Data: ", "Bits: ", "Warnings: "];

    public Annotation(string line)
    {
        ReadOnlySpan<char> rest = line.AsSpan().Trim().Trim('"');
        if (
            rest.IndexOfAny(' ', '\t') is > 0 and var space
            && rest[..space].IndexOf('-') is > 0 and var dash
            && long.TryParse(rest[..dash], NumberStyles.None, CultureInfo.InvariantCulture, out long sample)
        )
        {
            Sample = sample;
            rest = rest[space..].TrimStart();
        }

        int colon = rest.IndexOf(": ");
        Decoder = colon < 0 ? [] : rest[..colon];
        Text = rest[(colon + 1)..].TrimStart();
        foreach (string row in Rows)
        {
            if (Text.StartsWith(row, StringComparison.OrdinalIgnoreCase))
            {
                Text = Text[row.Length..];
            }
        }
    }

    /// <summary>The first sample, if the line gives it.</summary>
    public long? Sample { get; }

    /// <summary>Empty if the line is no annotation.</summary>
    public ReadOnlySpan<char> Decoder { get; }

    public ReadOnlySpan<char> Text { get; }

    /// <summary>Two hex digits. One alone is a line that was cut off.</summary>
    public static byte? HexByte(ReadOnlySpan<char> text) =>
        text.Length == 2 && byte.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out byte value)
            ? value
            : null;
}
