using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace Registers.Analyzers;

/// <summary>
/// Remembers an answer for each symbol's definition. It goes by the object's identity, which is far cheaper than Roslyn's equality.
/// At worst, an answer is worked out twice.
/// </summary>
internal sealed class SymbolCache<TSymbol, TAnswer>(Func<TSymbol, TAnswer> ask)
    where TSymbol : class, ISymbol
{
    private readonly ConcurrentDictionary<Identity, TAnswer> _answers = [];

    public TAnswer this[TSymbol symbol]
    {
        get
        {
            ISymbol definition = symbol.OriginalDefinition;
            return _answers.TryGetValue(new(definition), out TAnswer? answer)
                ? answer
                : _answers[new(definition)] = ask((TSymbol)definition);
        }
    }

    private readonly struct Identity(object symbol) : IEquatable<Identity>
    {
        private readonly object _symbol = symbol;

        public bool Equals(Identity other) => _symbol == other._symbol;

        public override bool Equals(object? other) => other is Identity identity && Equals(identity);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(_symbol);
    }
}
