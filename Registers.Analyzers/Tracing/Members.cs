using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Works out what a field or a property holds whenever it is read: a constant, a buffer of one length, a chip's device, or a wrapper of one.</summary>
internal sealed class Members(ProjectCode project)
{
    /// <summary>How many members and constructors a value is followed through.</summary>
    private const int MostSteps = 8;

    [ThreadStatic]
    private static int _nesting;

    private readonly SymbolCache<INamedTypeSymbol, Construction> _anyOfType = new(type => new(type));
    private readonly ConcurrentDictionary<ISymbol, Value?> _fixed = new(SymbolEqualityComparer.Default);

    /// <summary>What <c>this</c> is in a member.</summary>
    public Value Self(ISymbol member) => member.ContainingType is { } type ? new Instance(_anyOfType[type], new()) : Value.Unknown;

    /// <summary>The device in something that has <c>[I2cTarget]</c> or <c>[SpiTarget]</c>, or the chip in something of a chip's type.</summary>
    public Device? Marked(ISymbol symbol, ITypeSymbol? type) =>
        type is { TypeKind: TypeKind.Class } && project.Chips.BusOf(symbol, type) is { } bus ? new(bus, new()) : null;

    /// <summary>Some buffer or some object with a device, of which only the type is known. Null for any other type.</summary>
    public Value? Any(ITypeSymbol? type) =>
        type is null || type.SpecialType != SpecialType.None ? null
        : Buffers.IsBuffer(type) ? View.Foreign()
        : project.HoldsDevice(type) ? new Instance(_anyOfType[(INamedTypeSymbol)type], new())
        : null;

    public Instance? Created(IMethodSymbol? constructor, Func<IParameterSymbol, Value?> argumentFor) =>
        constructor is not null && project.HoldsDevice(constructor.ContainingType)
            ? new(
                new(
                    constructor.ContainingType.OriginalDefinition,
                    constructor.OriginalDefinition,
                    [.. constructor.Parameters.Select(argumentFor).Select(value => value is Device or Instance ? value : null)]
                ),
                new()
            )
            : null;

    /// <summary>Null if nothing is certain. Each result is a new object, because each owner has its own.</summary>
    public Value? Held(ISymbol member, Value owner)
    {
        member = member.OriginalDefinition;
        ITypeSymbol? type = (member as IFieldSymbol)?.Type ?? (member as IPropertySymbol)?.Type ?? (member as IParameterSymbol)?.Type;
        if (!project.IsUsers(member) || _nesting >= MostSteps)
        {
            return null;
        }

        _nesting++;
        try
        {
            bool isNumber =
                Arithmetic.PositiveBits(type) != 0 && member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null };
            Value? held =
                isNumber || (type is IArrayTypeSymbol && member is not IParameterSymbol) ? _fixed.GetOrAdd(member, Fixed)
                : owner is Instance { Construction: var made }
                && (
                    project.Chips.IsDevice(type)
                    || (type is { SpecialType: SpecialType.None, TypeKind: not TypeKind.Enum } && project.IsUsers(type))
                )
                    ? HeldFor(member, made)
                : null;
            return held switch
            {
                View { Storage.Constant: null } view => View.Foreign(view.Length.AsInt),
                Device device => device with { Identity = new() },
                Instance instance => instance with { Identity = new() },
                _ => held,
            };
        }
        finally
        {
            _nesting--;
        }
    }

    private Value? HeldFor(ISymbol member, Construction made) =>
        made.Held.TryGetValue(member, out Value? held) ? held : made.Held[member] = Injected(member, made);

    private static Value? Agreed(IEnumerable<Value?> values) =>
        values.ToArray() is [var first, ..] all
        && (all.Length == 1 || (first is Device device && all.All(other => (other as Device)?.Bus == device.Bus)))
            ? first
            : null;

    /// <summary>A number or an array that is stored once. The elements count too if they are stored with it and never change.</summary>
    private Value? Fixed(ISymbol member)
    {
        if (
            member
                is not (
                    IFieldSymbol { IsReadOnly: true }
                    or IPropertySymbol { SetMethod: null }
                    or { DeclaredAccessibility: Accessibility.Private }
                )
            || project.Mentions.ValuesStoredIn(member) is not [{ } stored]
        )
        {
            return null;
        }

        var trace = new Trace(project, new Code(member, [stored]), (_, _) => { });
        bool isInitial = stored.Parent is ISymbolInitializerOperation;
        switch (trace.Evaluate(stored))
        {
            case Integer number when isInitial:
                return number with { Origins = [] };
            case View view
                when trace.State.ElementsOf(view.Storage) is { Set.Length: > 0 } elements
                    && isInitial
                    && Buffers.IsFresh(stored)
                    && project.Mentions.IsOnlyRead(member):
                Value?[] numbers = Array.ConvertAll(elements.Set, value => value is Integer ? value with { Origins = [] } : null);
                return new View(new Storage(isShared: true) { Constant = new(numbers, 0) }, 0, view.Length with { Origins = [] });
            case View { Length.AsInt: { } length }:
                return View.Foreign(length);
            default:
                return null;
        }
    }

    /// <summary>What the constructors put into a member, if nothing else does. Setting it to null, as Dispose may, sends nothing anywhere else.</summary>
    private Value? Injected(ISymbol member, Construction made)
    {
        IOperation?[] stored = Array.FindAll(
            project.Mentions.ValuesStoredIn(member),
            value => value is null || Plain(value).ConstantValue is not { HasValue: true, Value: null }
        );
        return member is IParameterSymbol parameter
            ? (stored is [] ? Passed(parameter, made, MostSteps) : null)
            : Agreed(stored.Select(value => Resolve(value, made, MostSteps)));
    }

    private static IOperation Plain(IOperation value) =>
        value switch
        {
            IConversionOperation { OperatorMethod: null } conversion => Plain(conversion.Operand),
            ICoalesceOperation choice when Plain(choice.WhenNull) is IThrowOperation => Plain(choice.Value),
            _ => value,
        };

    private Value? Resolve(IOperation? value, Construction made, int steps) =>
        (value is null || steps == 0 ? null : Plain(value)) switch
        {
            IParameterReferenceOperation { Parameter: var parameter } => Passed(parameter, made, steps - 1),
            IMemberReferenceOperation { Instance: IInstanceReferenceOperation } member => Marked(member.Member, member.Type)
                ?? Held(member.Member, new Instance(made, new())),
            IObjectCreationOperation creation => Created(
                creation.Constructor,
                parameter => Resolve(creation.Arguments.At(parameter.Ordinal), made, steps - 1)
            ),
            _ => null,
        };

    /// <summary>What a constructor's parameter was given: by its mark, by the creation, or by each constructor of the type that leads to it.</summary>
    private Value? Passed(IParameterSymbol parameter, Construction made, int steps)
    {
        Device? marked = Marked(parameter, parameter.Type);
        if (
            marked is not null
            || parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.Constructor } constructor
            || project.CodeOf(constructor)?.Variables.Of(parameter).IsReassigned == true
        )
        {
            return marked;
        }

        if (SymbolEqualityComparer.Default.Equals(constructor, made.Constructor))
        {
            return made.ArgumentFor(parameter);
        }

        IEnumerable<ImmutableArray<IArgumentOperation>> calls =
            made.Constructor is not null || !SymbolEqualityComparer.Default.Equals(constructor.ContainingType, made.Type)
                ? ChainedCalls(constructor, made.Type)
            : constructor.DeclaredAccessibility == Accessibility.Private ? project.Mentions.CallsOf(constructor)
            : [];
        return Agreed(calls.Select(arguments => Resolve(arguments.At(parameter.Ordinal), made, steps)));
    }

    /// <summary>The arguments of each <c>this</c> and <c>base</c> by which a type and its bases call a constructor.</summary>
    private IEnumerable<ImmutableArray<IArgumentOperation>> ChainedCalls(IMethodSymbol constructor, INamedTypeSymbol? type)
    {
        for (; type is not null && project.IsUsers(type); type = type.BaseType)
        {
            foreach (IMethodSymbol other in type.OriginalDefinition.InstanceConstructors)
            {
                IOperation? start = (project.CodeOf(other)?.Blocks[0] as IConstructorBodyOperation)?.Initializer;
                if (Arguments.OfCall(start, constructor) is { IsDefault: false } arguments)
                {
                    yield return arguments;
                }
            }
        }
    }
}
