using System.Globalization;

namespace Registers.Tool.Recordings;

/// <summary>One event of ftrace. Each property is null if the event does not have it, or has it damaged.</summary>
/// <param name="Kind">write, read, reply or result.</param>
/// <param name="Time">In seconds.</param>
/// <param name="Details">What follows the name of the bus.</param>
internal sealed record FtraceEvent(string Kind, double? Time, string Details)
{
    private readonly string[] _words = Details.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public int? Index => Number("#", NumberStyles.None);

    public int? Address => Number("a=", NumberStyles.AllowHexSpecifier);

    /// <summary>I2C_M_TEN.</summary>
    public bool HasTenBits => (Number("f=", NumberStyles.AllowHexSpecifier) & 0x0010) > 0;

    /// <summary>I2C_M_NOSTART: the bytes go on from the message before.</summary>
    public bool HasNoStart => (Number("f=", NumberStyles.AllowHexSpecifier) & 0x4000) > 0;

    public int? Command => Number("c=", NumberStyles.AllowHexSpecifier);

    public int? Length => Number("l=", NumberStyles.None);

    public int? Result => Number("ret=", NumberStyles.AllowLeadingSign) ?? Number("res=", NumberStyles.AllowLeadingSign);

    /// <summary>The SMBus protocol, such as WORD_DATA.</summary>
    public string? Protocol => Array.Find(_words, word => char.IsAsciiLetterUpper(word[0]));

    /// <summary>The kernel prints at most 64 of them.</summary>
    public byte[]? Bytes
    {
        get
        {
            string? digits = _words is [.., ['[', .. var inside, ']']] ? inside.Replace("-", "") : null;
            return digits is not null && digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit) ? Convert.FromHexString(digits) : null;
        }
    }

    private int? Number(string prefix, NumberStyles style)
    {
        foreach (string word in _words)
        {
            if (word.StartsWith(prefix, StringComparison.Ordinal))
            {
                return int.TryParse(word.AsSpan(prefix.Length), style, CultureInfo.InvariantCulture, out int number) ? number : null;
            }
        }

        return null;
    }
}
