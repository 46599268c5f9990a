namespace Registers.Tool.Output;

/// <summary>Says how far a long file has been read: after each tenth, or after each 32 MB if its length is not known.</summary>
internal sealed class Progress(TextWriter errors, long? length)
{
    private const long Megabyte = 1 << 20;
    private const long ShortestLongFile = 4 * Megabyte;

    private readonly long _step =
        length is null ? 32 * Megabyte
        : length < ShortestLongFile ? long.MaxValue
        : length.Value / 10;
    private long _shown;

    public void Show(long read)
    {
        if (read / _step > _shown)
        {
            _shown = read / _step;
            errors.WriteLine(
                length is { } all ? $"regs: read {Math.Min(10 * _shown, 100)} % of {all / Megabyte} MB" : $"regs: read {read / Megabyte} MB"
            );
        }
    }
}
