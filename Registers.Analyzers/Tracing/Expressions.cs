using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Evaluates expressions. One that is not understood gives nothing certain, and may have done anything with its operands.</summary>
internal static class Expressions
{
    /// <summary>How deep operations may nest, which bounds the stack.</summary>
    public const int MostDepth = 120;

    public static Value Evaluate(this Trace trace, IOperation? operation)
    {
        if (operation is null || trace.State.IsDead)
        {
            return Value.Unknown;
        }

        OperationKind kind = operation.Kind;
        if (MayBeConstant(kind) && Arithmetic.Constant(operation) is { } constant)
        {
            trace.Operands.Add(operation, constant, uncertainDepth: 0);
            if (kind == OperationKind.Conversion)
            {
                CheckCasts(trace, operation);
            }

            return constant;
        }

        if (trace.Depth == MostDepth)
        {
            trace.State.ForgetChangeable(trace.Activation.Code);
            trace.State.IsGuarded |= trace.IsStrict;
            return trace.Note(operation, Value.Derived);
        }

        (trace.Depth, trace.StepsLeft) = (trace.Depth + 1, trace.StepsLeft - 1);
        Value value = Statements.TryRun(trace, operation, kind) ? Value.Unknown : trace.Note(operation, Compute(trace, operation, kind));
        trace.Depth--;
        return value;
    }

    /// <summary>Whether an operand brings something known into a result that is not. A literal does not count.</summary>
    public static bool Taints(this Trace trace, IOperation? operand, Value value) =>
        value.IsDerived
        || value switch
        {
            Integer or Real or Null => operand?.ConstantValue.HasValue != true,
            View view => view.Length is Integer || trace.State.ElementsOf(view.Storage).IsAnyKnown,
            _ => false,
        };

    public static bool Taints(this Trace trace, IOperation? operand) => trace.Taints(operand, trace.Noted(operand));

    /// <summary>The result of something that is not followed, of these operands.</summary>
    public static Value UnknownOf(this Trace trace, params IOperation?[] operands) =>
        Array.Exists(operands, trace.Taints) ? Value.Derived : Value.Unknown;

    /// <summary>Lets a value go where the trace cannot follow it.</summary>
    public static void Escape(this Trace trace, Value value, ITypeSymbol? type)
    {
        if (value is View view && !Buffers.IsReadOnly(type))
        {
            view.Storage.Share();
        }
    }

    private static bool MayBeConstant(OperationKind kind) =>
        kind
            is OperationKind.Literal
                or OperationKind.LocalReference
                or OperationKind.FieldReference
                or OperationKind.Conversion
                or OperationKind.Unary
                or OperationKind.Binary
                or OperationKind.Conditional
                or OperationKind.DefaultValue
                or OperationKind.SizeOf
                or OperationKind.NameOf
                or OperationKind.InterpolatedString;

    /// <summary>The kind is asked first, because a test for each of Roslyn's interfaces in turn would take most of a trace's time.</summary>
    private static Value Compute(Trace trace, IOperation operation, OperationKind kind) =>
        kind switch
        {
            OperationKind.LocalReference or OperationKind.ParameterReference => trace.ReadVariable(operation),
            OperationKind.FieldReference or OperationKind.PropertyReference => trace.Read(operation),
            OperationKind.InstanceReference
                when operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => trace
                .Activation
                .Self,
            OperationKind.Conversion => Convert(trace, (IConversionOperation)operation),
            OperationKind.Invocation or OperationKind.ObjectCreation => trace.EvaluateSlice(operation) ?? trace.Call(operation),
            OperationKind.Binary when operation is IBinaryOperation { OperatorMethod: null } binary => Binary(trace, binary),
            OperationKind.Unary when operation is IUnaryOperation { OperatorMethod: null } unary => Arithmetic.Apply(
                unary.OperatorKind,
                trace.Evaluate(unary.Operand),
                unary.Type
            ) ?? trace.UnknownOf(unary.Operand),
            OperationKind.SimpleAssignment => trace.Assign(operation),
            OperationKind.CompoundAssignment
            or OperationKind.Increment
            or OperationKind.Decrement
                when operation
                    is IIncrementOrDecrementOperation { OperatorMethod: null }
                        or ICompoundAssignmentOperation { OperatorMethod: null } => trace.Assign(operation),
            OperationKind.ConditionalAccessInstance => trace.ValueOf(Variables.Tested(operation)),
            OperationKind.DefaultValue when operation.Type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T =>
                Null.Instance,
            OperationKind.Throw => Throw(trace, (IThrowOperation)operation),
            OperationKind.DelegateCreation => Delegate(trace, operation),
            OperationKind.AnonymousFunction => trace.RunApart((IAnonymousFunctionOperation)operation),
            _ when Buffers.ElementOf(operation) is not null => trace.Read(operation),
            _ => trace.EvaluateBuffer(operation) ?? trace.EvaluateChoice(operation) ?? Other(trace, operation),
        };

    private static Value Binary(Trace trace, IBinaryOperation binary) =>
        binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr
            ? Logic(trace, binary)
            : trace.Combine(
                binary.OperatorKind,
                (binary.LeftOperand, trace.Evaluate(binary.LeftOperand)),
                (binary.RightOperand, trace.Evaluate(binary.RightOperand)),
                binary.Type,
                binary.IsChecked
            );

    private static Value Convert(Trace trace, IConversionOperation conversion)
    {
        (Value operand, IMethodSymbol? method) = (trace.Evaluate(conversion.Operand), conversion.OperatorMethod);
        if (
            operand is View
            && (Buffers.IsBuffer(conversion.Type) || conversion.Type?.SpecialType == SpecialType.System_Array)
            && (method is null || Buffers.IsSpan(method.ContainingType))
        )
        {
            return operand;
        }

        if (method is not null || operand is View)
        {
            trace.Escape(operand, conversion.Operand.Type);
            return method is not null && !Framework.IsHarmless(method)
                ? trace.RunUnseen(conversion.Operand)
                : trace.UnknownOf(conversion.Operand);
        }

        Value result = Arithmetic.Converted(operand, conversion.Type);
        if (operand is not Integer before || result is not Integer after)
        {
            return result;
        }

        trace.Note(conversion, result);
        trace.Check(conversion);
        return conversion.IsChecked && before.Amount != after.Amount ? trace.Throw() : result;
    }

    /// <summary>A constant is not taken apart, but for the casts in it.</summary>
    private static void CheckCasts(Trace trace, IOperation constant)
    {
        for (; constant is IConversionOperation cast; constant = cast.Operand)
        {
            trace.Check(cast);
        }
    }

    private static Value Logic(Trace trace, IBinaryOperation logic)
    {
        bool isAnd = logic.OperatorKind == BinaryOperatorKind.ConditionalAnd;
        (Value left, Value right) = (trace.Evaluate(logic.LeftOperand), Value.Unknown);
        if (left.AsTruth is { } truth)
        {
            return truth != isAnd ? left
                : trace.Evaluate(logic.RightOperand) is Integer both ? both
                : trace.UnknownOf(logic.LeftOperand, logic.RightOperand);
        }

        trace.Choose(new Arm(() => left, () => right = trace.Evaluate(logic.RightOperand)));
        return right.AsTruth == !isAnd ? right
            : trace.Taints(logic.RightOperand, right) ? Value.Derived
            : left;
    }

    private static Value Throw(Trace trace, IThrowOperation thrown)
    {
        trace.Evaluate(thrown.Exception);
        return trace.Throw();
    }

    /// <summary>Its code may look at any value that is known here.</summary>
    private static Unknown Delegate(Trace trace, IOperation creation)
    {
        Other(trace, creation);
        return Value.Derived;
    }

    private static Unknown Other(Trace trace, IOperation operation)
    {
        // A test of a type may pick the variant of a chip.
        bool isDerived = operation is ITypeOfOperation { Parent: not IPropertyReferenceOperation { Property.Name: "Name" } };
        foreach (IOperation child in operation.ChildOperations)
        {
            Value value = trace.Evaluate(child);
            isDerived |= trace.Taints(child, value) || (value is Device or Instance && operation.Kind == OperationKind.IsType);
            trace.Escape(value, child.Type);
        }

        trace.Check(operation);
        if (
            operation.Kind
            is not (
                OperationKind.InterpolatedString
                or OperationKind.Interpolation
                or OperationKind.InterpolatedStringText
                or OperationKind.DefaultValue
                or OperationKind.Discard
                or OperationKind.Literal
            )
        )
        {
            trace.State.ForgetShared();
        }

        return isDerived ? Value.Derived : Value.Unknown;
    }
}
