using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Tracing;

/// <summary>One run through a member, a local function or a lambda.</summary>
/// <param name="code">The member that it is, or is in.</param>
/// <param name="self">What <c>this</c> is.</param>
internal sealed class Activation(Code code, Value self)
{
    public Code Code => code;

    public Value Self => self;

    /// <summary>The calls that lead here from the analyzed member. It is empty in that member itself.</summary>
    public Call[] Calls { get; init; } = [];

    /// <summary>The states that are on their way to a break's or a continue's label, or under this activation itself to its end.</summary>
    public Dictionary<object, State> Jumps { get; } = [];

    public Value? Result { get; set; }

    /// <summary>How many of its loops are being run turn by turn.</summary>
    public int Unrolling { get; set; }

    /// <summary>How many of its branches that are open were chosen by known values.</summary>
    public int Decided { get; set; }

    /// <summary>Where a helper may have returned, and so skipped what follows.</summary>
    public List<Mark> Returns { get; } = [];
}

/// <summary>A call that was followed into the code of a helper.</summary>
internal sealed record Call(SyntaxNode Syntax, IMethodSymbol Helper, Code Code);
