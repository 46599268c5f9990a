using Registers.Schemas.Diagnostics;

namespace Registers.Schemas.Checking;

/// <summary>The <c>count</c> and <c>stride</c> of a register or a field. A count of 0 is no array.</summary>
internal readonly record struct ArrayShape(int Count, int Stride)
{
    /// <summary>The distance from the first element's start to the last one's.</summary>
    public long Reach => (long)Math.Max(Count - 1, 0) * Stride;

    /// <summary>Null if either is wrong.</summary>
    public static ArrayShape? Check(Reporter reporter, Section section, int packed, string unit)
    {
        decimal? count = section["count"] is { } node ? reporter.Number(node, "'count'", 1) : null;
        int? stride = section.Integer("stride", 1, ushort.MaxValue);
        if (section.Failed("count", count) || section.Failed("stride", stride))
        {
            return null;
        }

        if (count > Limits.Registers)
        {
            reporter.Report(section["count"]!, Catalog.Limit, $"'count' is over the limit of {Limits.Registers:N0} registers");
        }
        else if (stride is not null && count is null)
        {
            reporter.Report(section["stride"]!, Catalog.MissingKey, "'stride' spaces the elements of an array; add 'count'");
        }
        else if (count > 1 && stride < packed)
        {
            reporter.Report(
                section["stride"]!,
                Catalog.Overlap,
                $"each element takes {packed} {unit}, so a stride of {stride} makes them overlap; write at least {packed}"
            );
        }
        else
        {
            return new ArrayShape((int)(count ?? 0), count is null ? 0 : stride ?? packed);
        }

        return null;
    }
}
