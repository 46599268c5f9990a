using System.Globalization;
using System.Text.RegularExpressions;

namespace Registers.Tool.Recordings;

/// <summary>A line of sigrok's SPI decoder: what one wire carried in one frame.</summary>
/// <param name="Line">The line.</param>
/// <param name="Bus">The decoder's name.</param>
/// <param name="Values">Its words, or null if it cannot be read.</param>
internal sealed partial record SigrokSpiRow(Line Line, string Bus, long[]? Values)
{
    /// <summary>Whether it is of MOSI or of MISO, if it says so, as PulseView's lines do.</summary>
    public bool? IsSent { get; private init; }

    public long? Sample { get; private init; }

    public bool IsBit { get; private init; }

    /// <summary>Null for a line of another decoder or row, and for a frame with no bytes.</summary>
    public static SigrokSpiRow? Of(Line line)
    {
        var annotation = new Annotation(line.Text);
        if (line.Text.TrimEnd().EndsWith(':'))
        {
            return null;
        }

        if (annotation.Decoder.IsEmpty)
        {
            return new(line, "", null);
        }

        string text = annotation.Text.ToString();
        Match label = Label().Match(text);
        if (!label.Success && !annotation.Decoder.StartsWith("spi-"))
        {
            return null;
        }

        long?[] words = Array.ConvertAll(text[label.Length..].Split(' ', StringSplitOptions.RemoveEmptyEntries), Word);
        return new(line, annotation.Decoder.ToString(), words.Contains(null) ? null : Array.ConvertAll(words, word => word!.Value))
        {
            IsSent = label.Success ? label.Groups[1].Value == "MOSI" : null,
            Sample = annotation.Sample,
            IsBit = text is "0" or "1",
        };
    }

    /// <summary>Null if it cannot be read, or has a word that is too wide.</summary>
    public byte[]? Bytes(int wordLength) =>
        Values is null || Values.Any(word => Words.LengthOf(word) > wordLength)
            ? null
            : [.. Values.SelectMany(word => Words.BytesOf(word, wordLength))];

    [GeneratedRegex("^(MOSI|MISO) transfers?:")]
    private static partial Regex Label();

    /// <summary>A word has two digits at least, so one alone is a line that was cut off.</summary>
    private static long? Word(string digits) =>
        digits.Length is >= 2 and <= 8 && long.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out long word)
            ? word
            : null;
}
