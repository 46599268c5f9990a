using Registers.Schemas.Diagnostics;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Holds the blocks and commands of a schema to their limits, before any time is spent on them.</summary>
internal sealed class ByteBudget(Reporter reporter)
{
    private long _taken;

    public bool Take(Node at, long bytes)
    {
        bool wasOver = _taken > Limits.AllBlockBytes;
        if (bytes > Limits.BlockBytes)
        {
            reporter.Report(at, Catalog.Limit, $"this reaches {bytes:N0} bytes, and the limit is {Limits.BlockBytes:N0}; split it");
            return false;
        }

        _taken += bytes;
        if (_taken > Limits.AllBlockBytes && !wasOver)
        {
            reporter.Report(
                at,
                Catalog.Limit,
                $"with this, blocks and commands have more than {Limits.AllBlockBytes:N0} bytes; describe only those that you use"
            );
        }

        return _taken <= Limits.AllBlockBytes;
    }
}
