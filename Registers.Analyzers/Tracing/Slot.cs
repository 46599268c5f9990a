using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Tracing;

/// <summary>Where a <see cref="State"/> keeps a value: a variable, or a field or a property of one owner.</summary>
/// <param name="Owner">The variable, the identity of an object, or the type of a static member.</param>
/// <param name="Member">The member's definition, or null for a variable.</param>
internal readonly record struct Slot(object? Owner, ISymbol? Member)
{
    public Variable? Variable => Owner as Variable;

    /// <summary>A definition exists once, so it goes by identity, which is far cheaper than Roslyn's equality.</summary>
    public bool Equals(Slot other) => ReferenceEquals(Member, other.Member) && Equals(Owner, other.Owner);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(Member ?? Owner);
}
