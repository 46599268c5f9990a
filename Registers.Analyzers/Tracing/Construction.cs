using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Tracing;

/// <summary>What is known of how an object of one of the project's types was made.</summary>
/// <param name="type">Its type, or unless <see cref="IsExact"/> a base of that.</param>
/// <param name="constructor">The constructor that was called, if that was seen.</param>
/// <param name="arguments">The devices and objects that this was given.</param>
internal sealed class Construction(INamedTypeSymbol type, IMethodSymbol? constructor = null, Value?[]? arguments = null)
{
    public INamedTypeSymbol Type => type;

    public IMethodSymbol? Constructor => constructor;

    public bool IsExact => constructor is not null || type.IsSealed;

    /// <summary>What each member holds all through the object's life, once that has been asked for.</summary>
    public ConcurrentDictionary<ISymbol, Value?> Held { get; } = new(SymbolEqualityComparer.Default);

    public Value? ArgumentFor(IParameterSymbol parameter) => arguments?.ElementAtOrDefault(parameter.Ordinal);
}
