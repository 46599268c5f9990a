namespace Registers.Schemas.Reading;

/// <summary>Where a text's lines start, by the line breaks that the C# compiler knows. It is built only when a problem needs it.</summary>
internal sealed class LineTable(string text)
{
    private List<int>? _starts;

    public static bool IsBreak(char c) => c is '\r' or '\n' or '\u0085' or '\u2028' or '\u2029';

    public TextPlace PlaceOf(int index)
    {
        List<int> starts = _starts ??= [0, .. Enumerable.Range(1, text.Length).Where(StartsLine)];
        int found = starts.BinarySearch(index),
            line = found < 0 ? ~found - 1 : found;
        return new(line, index - starts[line]);
    }

    private bool StartsLine(int index) =>
        IsBreak(text[index - 1]) && !(text[index - 1] == '\r' && index < text.Length && text[index] == '\n');
}
