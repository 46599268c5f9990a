using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Tracing;

/// <summary>
/// What the expressions of a trace gave, in the order in which they ran. It is searched from the end,
/// where an operand nearly always is. That is cheaper than hashing an operation.
/// </summary>
internal sealed class Operands
{
    /// <summary>How far back to look before asking whether it is a constant, which may never have been run.</summary>
    private const int Recent = 16;

    private Entry[] _entries = new Entry[32];

    /// <summary>Setting it back drops the operands of a helper that has returned.</summary>
    public int Count { get; set; }

    public void Add(IOperation operation, Value value, int uncertainDepth)
    {
        if (Count == _entries.Length)
        {
            Array.Resize(ref _entries, 4 * Count);
        }

        _entries[Count++] = new(operation, value, uncertainDepth);
    }

    /// <summary>What an operation gave when it last ran. What it gave in code that was less certain to run does not count.</summary>
    public Value Of(IOperation operation, int uncertainDepth)
    {
        for (int i = Count - 1; i >= 0; i--)
        {
            if (ReferenceEquals(_entries[i].Operation, operation))
            {
                return _entries[i].UncertainDepth <= uncertainDepth ? _entries[i].Value : Value.Unknown;
            }

            if (i == Count - Recent && operation.ConstantValue.HasValue)
            {
                break;
            }
        }

        return Arithmetic.Constant(operation) ?? Value.Unknown;
    }

    private readonly record struct Entry(IOperation Operation, Value Value, int UncertainDepth);
}
