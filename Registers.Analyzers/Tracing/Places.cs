using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Reads and assigns locals, parameters, fields, properties and elements.</summary>
internal static class Places
{
    public static bool IsPlace(IOperation operation) =>
        operation.Kind
            is OperationKind.LocalReference
                or OperationKind.ParameterReference
                or OperationKind.FieldReference
                or OperationKind.PropertyReference
        || Buffers.ElementOf(operation) is not null;

    public static Value ReadVariable(this Trace trace, IOperation reference) =>
        trace.Variables.Of(Variables.SymbolOf(reference)!) is var variable
        && AtHand(trace, variable) is { } known
        && !(variable.IsReassigned && Variables.IsWritten(reference))
            ? known
            : trace.Read(reference);

    public static Value Read(this Trace trace, IOperation reference)
    {
        Place place = Locate(trace, reference);
        Value value = Load(trace, place);

        // It is a target that the trace does not follow, as in a deconstruction or a ref argument.
        if (Variables.IsWritten(reference))
        {
            trace.Escape(value, reference.Type);
            trace.Escape(place.Owner, null);
            Store(trace, place, Value.Derived);
            return Value.Derived;
        }

        return value;
    }

    /// <summary>Carries out an assignment, a compound one, or an increment.</summary>
    public static Value Assign(this Trace trace, IOperation operation)
    {
        IOperation target = (operation as IAssignmentOperation)?.Target ?? ((IIncrementOrDecrementOperation)operation).Target;
        Place? place = IsPlace(target) ? Locate(trace, target) : null;
        Value before =
            place is null ? trace.Evaluate(target)
            : operation is ISimpleAssignmentOperation ? Value.Unknown
            : Load(trace, place.Value);
        IOperation? operand = (operation as IAssignmentOperation)?.Value;
        Value given = operand is null ? Value.Of(1) : trace.Evaluate(operand);
        trace.Check(operation);
        Value after = operation switch
        {
            ICompoundAssignmentOperation compound => trace.Combine(
                compound.OperatorKind,
                (target, before),
                (operand, given),
                target.Type,
                compound.IsChecked
            ),
            IIncrementOrDecrementOperation step => trace.Combine(
                step.Kind == OperationKind.Increment ? BinaryOperatorKind.Add : BinaryOperatorKind.Subtract,
                (target, before),
                (null, given),
                target.Type,
                step.IsChecked
            ),
            _ => place?.Index is null ? given : trace.Stored(operand!),
        };
        if (place is null || operation is ISimpleAssignmentOperation { IsRef: true })
        {
            trace.Escape(after, target.Type);
            trace.State.ForgetShared();
        }
        else
        {
            Store(trace, place.Value, trace.Activation.Decided > 0 && place.Value.Index is null ? after.Chosen : after);
        }

        return operation is IIncrementOrDecrementOperation { IsPostfix: true } ? before : after;
    }

    /// <summary>What an operand gave, as the element of a buffer. That keeps its origin, but no hold on another buffer.</summary>
    public static Value Stored(this Trace trace, IOperation operand)
    {
        Value value = trace.ValueOf(operand);
        trace.Escape(value, operand.Type);
        return value;
    }

    public static void SetVariable(this Trace trace, Variable variable, Value value, ITypeSymbol? type)
    {
        if (value is View && (!variable.IsTracked || variable.LendsElements))
        {
            trace.Escape(value, type);
        }

        if (variable.IsTracked)
        {
            trace.State.Values[variable.Slot] = value;
        }
    }

    /// <summary>Most reads of a variable need not ask Roslyn anything. Null for one that must.</summary>
    private static Value? AtHand(Trace trace, Variable variable) =>
        trace.State.Values.TryGetValue(variable.Slot, out Value? known) ? (known is Integer or View || variable.IsOpaque ? known : null)
        : variable is { IsOpaque: true, IsTracked: true, Symbol: IParameterSymbol } ? Value.Unknown
        : null;

    private static Place Locate(Trace trace, IOperation reference)
    {
        if (reference.Kind is OperationKind.LocalReference or OperationKind.ParameterReference)
        {
            Variable variable = trace.Variables.Of(Variables.SymbolOf(reference)!);
            return variable.IsField
                ? new(reference, variable.Symbol, trace.Activation.Self, null)
                : new(reference, variable.Symbol, Value.Unknown, null) { Variable = variable };
        }

        if (Buffers.ElementOf(reference) is var (buffer, index))
        {
            Value owner = trace.Evaluate(buffer);
            var element = new Place(reference, null, owner, trace.Note(index, trace.EvaluateIndex(index, owner)));
            trace.Check(reference);
            return element;
        }

        var member = (IMemberReferenceOperation)reference;
        var place = new Place(reference, member.Member, trace.Evaluate(member.Instance), null);
        if (member is IPropertyReferenceOperation property)
        {
            foreach (IArgumentOperation argument in property.Arguments)
            {
                trace.Evaluate(argument.Value);
            }

            trace.Check(property);
        }

        return place;
    }

    private static Value Load(Trace trace, Place place)
    {
        (IOperation reference, ISymbol? symbol, Value owner, Value? index) = place;
        if (symbol is null)
        {
            // A table may say which registers there are.
            Value element = trace.State.ElementAt(owner, index!);
            return element is Unknown && trace.Taints(Buffers.ElementOf(reference)?.Index, index!) ? Value.Derived : element;
        }

        if (place.Variable is not null && AtHand(trace, place.Variable) is { } atHand)
        {
            return atHand;
        }

        Value? marked = trace.Project.Members.Marked(symbol, reference.Type);
        if (marked is null && reference is IPropertyReferenceOperation property && !trace.Project.IsStorage(property.Property))
        {
            return trace.Get(property, owner);
        }

        Slot? key = KeyOf(place);
        Value? known = key is not null && trace.State.Values.TryGetValue(key.Value, out Value? found) ? found : null;
        if (marked is Device wanted ? known is Device held && held.Bus == wanted.Bus : known is not (null or Unknown))
        {
            return known!;
        }

        bool isDerived = known?.IsDerived ?? (symbol is ILocalSymbol || (place.Variable is not null && key is null) || owner.IsDerived);
        Value? declared =
            marked
            ?? (place.Variable is not null ? null : trace.Project.Members.Held(symbol, owner))
            ?? trace.Project.Members.Any(reference.Type);
        if (place.Variable is { } variable)
        {
            variable.IsOpaque = declared is null;
        }

        Value value = declared ?? known ?? (isDerived ? Value.Derived : Value.Unknown);
        value = isDerived && value is View or Device or Instance ? value with { IsDerived = true } : value;
        if (key is not null && value is not Unknown)
        {
            trace.State.Values[key.Value] = value;
        }

        return value;
    }

    private static void Store(Trace trace, Place place, Value value)
    {
        (IOperation reference, ISymbol? symbol, Value owner, Value? index) = place;
        if (symbol is null)
        {
            trace.Write(owner, index!, new([value], IsWhole: true));
        }
        else if (place.Variable is { } variable)
        {
            trace.SetVariable(variable, value, reference.Type);
            if (symbol is ILocalSymbol { IsRef: true } or IParameterSymbol { RefKind: not RefKind.None })
            {
                trace.State.ForgetShared();
            }
        }
        else
        {
            trace.Escape(value, reference.Type);
            StoreInMember(trace, place, value);
        }
    }

    private static void StoreInMember(Trace trace, Place place, Value value)
    {
        ISymbol member = place.Symbol!.OriginalDefinition;
        if (place.Reference is IPropertyReferenceOperation { Property: var property } reference && !trace.Project.IsStorage(property))
        {
            trace.Escape(place.Owner, reference.Instance?.Type);
            trace.State.ForgetShared();
            trace.State.IsGuarded |=
                trace.IsStrict
                && !trace.Chips.IsOurs(property.ContainingType)
                && (
                    trace.Taints(null, value)
                    || trace.UnknownOf([.. reference.Arguments.Select(argument => argument.Value)]) == Value.Derived
                );
            return;
        }

        // Another object of the type may be the same one, and a struct may be a copy of one.
        foreach (Slot other in trace.State.Values.Keys.Where(key => ReferenceEquals(key.Member, member)).ToList())
        {
            trace.State.Values[other] = Value.Derived;
        }

        if (KeyOf(place) is { } key && (member.IsStatic || member.ContainingType.IsReferenceType))
        {
            trace.State.Values[key] = value;
        }
    }

    /// <summary>Null if the trace cannot tell it from others, or it may change at any time.</summary>
    private static Slot? KeyOf(Place place) =>
        place.Symbol switch
        {
            _ when place.Variable is { } variable => variable.IsTracked ? variable.Slot : null,
            null or IFieldSymbol { IsVolatile: true } => null,
            { IsStatic: true } member => new Slot(member.ContainingType, member.OriginalDefinition),
            var member => place.Owner is Instance owner ? new Slot(owner.Identity, member.OriginalDefinition) : null,
        };

    /// <summary>A variable, a member of an owner, or with no symbol the element of an owner at an index.</summary>
    private readonly record struct Place(IOperation Reference, ISymbol? Symbol, Value Owner, Value? Index)
    {
        public Variable? Variable { get; init; }
    }
}
