using System.Text;
using Registers.Schemas.Diagnostics;

namespace Registers.Tool.Recordings;

internal readonly record struct Line(long Number, string Text)
{
    /// <summary>Whether the file ends without ending this line, which may then have been cut off.</summary>
    public bool IsOpen { get; init; }

    public string Quoted => Problem.Quote(Text.Trim());
}

/// <summary>Gives the lines of a file that are not blank, whatever its encoding and its line ends, in constant memory.</summary>
/// <param name="input">The file.</param>
/// <param name="beforeReading">Hears how many bytes have been read, each time before it may have to wait for more.</param>
internal sealed class LineReader(Stream input, Action<long> beforeReading)
{
    public const int LongestLine = 65_536;

    private const int Chunk = 1 << 16;

    private readonly byte[] _bytes = new byte[Chunk];
    private readonly char[] _chars = new char[LongestLine + Chunk + 4];
    private Decoder? _decoder;
    private long _read;

    public IEnumerable<Line> Lines()
    {
        (int start, int end, long number, bool isAfterReturn) = (0, 0, 1, false);
        while (true)
        {
            int length = _chars.AsSpan(start, end - start).IndexOfAny('\r', '\n');
            if ((length < 0 ? end - start : length) > LongestLine)
            {
                throw new ToolException($"Line {number} is longer than {LongestLine:N0} characters, which is the limit.");
            }

            if (length < 0)
            {
                Array.Copy(_chars, start, _chars, 0, end - start);
                (start, end) = (0, end - start);
                if (Fill(ref end))
                {
                    continue;
                }
            }

            if (TextAt(start, length < 0 ? end : length) is { } text)
            {
                yield return new(number, text) { IsOpen = length < 0 };
            }

            if (length < 0)
            {
                yield break;
            }

            char last = _chars[start + length];
            number += isAfterReturn && length == 0 && last == '\n' ? 0 : 1;
            (start, isAfterReturn) = (start + length + 1, last == '\r');
        }
    }

    /// <summary>Without a byte-order mark, the zeros in its first characters give UTF-16 away.</summary>
    private static Encoding EncodingOf(ReadOnlySpan<byte> start) =>
        start switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => throw new ToolException(
                "This is a ZIP archive, as a session of sigrok or Saleae and a workbook are. Export the decoded I2C or SPI as text."
            ),
            [0x1F, 0x8B, ..] => throw new ToolException("This file is compressed with gzip. Unpack it first."),
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };

    /// <summary>Files that were joined have a byte-order mark on a later line, and text from a web page has no-break spaces.</summary>
    private string? TextAt(int start, int length) =>
        new ReadOnlySpan<char>(_chars, start, length).TrimStart('\uFEFF').TrimEnd("\0\u001A") is var text && !text.IsWhiteSpace()
            ? new string(text).Replace('\u00A0', ' ')
            : null;

    private bool Fill(ref int end)
    {
        beforeReading(_read);
        int count = input.ReadAtLeast(_bytes, _decoder is null ? 4 : 1, throwOnEndOfStream: false);
        _decoder ??= EncodingOf(_bytes.AsSpan(0, count)).GetDecoder();
        _read += count;
        end += _decoder.GetChars(_bytes.AsSpan(0, count), _chars.AsSpan(end), flush: count == 0);
        return count > 0;
    }
}
