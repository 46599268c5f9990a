using Microsoft.CodeAnalysis;
using Registers.Analyzers.Chips;

namespace Registers.Analyzers.Tracing;

/// <summary>
/// Runs through one member with what is certain of its values, into the helpers that it calls, and hands each operation to the rules.
/// <see cref="Statements"/> and <see cref="Expressions"/> do the running. This is their memory, and what the rules ask.
/// </summary>
/// <param name="project">The other members.</param>
/// <param name="code">The member.</param>
/// <param name="rules">Sees each call, creation, assignment, cast and indexer, after its operands and before its effect.</param>
internal sealed class Trace(ProjectCode project, Code code, Action<Trace, IOperation> rules)
{
    /// <summary>The operations that one call or loop of the member may lead to. Past them, all is taken as unknown.</summary>
    private const int StepsPerStart = 5000;

    private IOperation? _site;

    public ProjectCode Project => project;

    public KnownChips Chips => project.Chips;

    public Activation Activation { get; set; } = new(code, project.Members.Self(code.Owner));

    public Variables Variables => Activation.Code.Variables;

    public State State { get; set; } = new();

    /// <summary>The member, and the helpers and local functions that are being run. A call of one of them is recursion.</summary>
    public List<ISymbol> Running { get; } = [code.Owner];

    public Operands Operands { get; } = new();

    public Findings Findings { get; } = new();

    /// <summary>Above 0 in code that may not run with the present values, where nothing is reported.</summary>
    public int UncertainDepth { get; set; }

    /// <summary>Above 0 while a loop is run turn by turn.</summary>
    public int Unrolling { get; set; }

    /// <summary>Whether a fault counts only if the code is sure to get there. In the member itself, any line is meant to run.</summary>
    public bool IsStrict => Activation.Calls.Length > 0 || Unrolling > 0;

    /// <summary>Above 0 where the exception for a value or an address that is out of range is expected.</summary>
    public int Catching { get; set; }

    public int StepsLeft { get; set; }

    /// <summary>How many statements and expressions are open, which bounds the stack.</summary>
    public int Depth { get; set; }

    /// <summary>Counts each return, throw, break and continue, to tell whether a branch had one.</summary>
    public int Exits { get; set; }

    public int Throws { get; set; }

    /// <summary>Counts the tests whose outcome was known, which in a helper means that the arguments decided them.</summary>
    public int Decisions { get; set; }

    private bool IsSilent => UncertainDepth > 0 || State.IsGuarded || State.IsDead;

    /// <summary>Gives a call or a loop of the member itself its steps.</summary>
    public void AllowSteps() =>
        StepsLeft = Activation.Calls.Length == 0 && Unrolling == 0 && UncertainDepth == 0 ? StepsPerStart : StepsLeft;

    public void Check(IOperation operation)
    {
        _site = operation;
        rules(this, operation);
    }

    public Value Note(IOperation operation, Value value)
    {
        Operands.Add(operation, value, UncertainDepth);
        return value;
    }

    /// <summary>What an operand gave. In the member itself, that operand is then its origin.</summary>
    public Value ValueOf(IOperation? operation)
    {
        Value value = Noted(operation);
        if (operation is null || Activation.Calls.Length > 0)
        {
            return value;
        }

        // No literal can stand for what differs from one turn of a loop to the next.
        bool isReplaceable = Activation.Unrolling == 0 || operation.ConstantValue.HasValue;
        return value with
        {
            Origins =
            [
                value is Integer { Amount: >= 0, Bits: var bits } && isReplaceable
                    ? new(operation, (ulong)bits, 0, Arithmetic.PositiveBits(operation.Type))
                    : new(operation),
            ],
        };
    }

    /// <summary>What an operand gave, for a use that blames nothing on it. What a branch gave that may not be taken does not count outside it.</summary>
    public Value Noted(IOperation? operation) => operation is null ? Value.Unknown : Operands.Of(operation, UncertainDepth);

    public decimal? Number(IOperation? operation) => (Noted(operation) as Integer)?.Amount;

    public int? Integer(IOperation? operation) => Noted(operation).AsInt;

    public Contents ContentsOf(IOperation? buffer) => State.ContentsOf(ValueOf(buffer));

    /// <param name="value">The value that is wrong.</param>
    /// <param name="within">The operand that it is, or is in.</param>
    /// <param name="bits">Which of its bits are wrong, to choose among the arguments that it was made from.</param>
    public Blame Blame(Value value, IOperation within, ulong bits = 0)
    {
        Origin[] candidates = Array.FindAll(value.Origins, origin => bits != 0 && (bits & ~origin.Mask) == 0);
        return (candidates is [_] ? candidates : value.Origins) is [var only]
            ? new(only.Source.Syntax, only, (ulong)((value as Integer)?.Bits ?? 0), IsCallersValue: true)
            : new(
                ValueOf(within).Origins is [var whole] ? whole.Source.Syntax : Activation.Calls.FirstOrDefault()?.Syntax ?? within.Syntax,
                null,
                0,
                IsCallersValue: value.Origins.Length > 0
            );
    }

    public Blame Blame(IOperation operand, ulong bits = 0) => Blame(ValueOf(operand), operand, bits);

    public void Report(DiagnosticDescriptor kind, IOperation at, string message) => Report(kind, Blame(at), message);

    public void Report(DiagnosticDescriptor kind, Blame blame, string message, params (string Key, object? Value)[] fix)
    {
        if (!IsSilent && !(Catching > 0 && (kind == Usage.OutOfRange || kind == Usage.BadAddress)))
        {
            Findings.Add(new(kind, blame.At, message, fix, Activation.Calls, _site!.Syntax) { IsCallersValue = blame.IsCallersValue });
        }
    }
}
