using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Carries out calls: by a model of .NET, by following them, or by taking account of code that is out of sight.</summary>
internal static class Calls
{
    /// <summary>Carries out an invocation or an object's creation.</summary>
    public static Value Call(this Trace trace, IOperation operation)
    {
        (IMethodSymbol? method, IOperation? instance, ImmutableArray<IArgumentOperation> arguments) = operation is IInvocationOperation call
            ? (call.TargetMethod, call.Instance, call.Arguments)
            : (((IObjectCreationOperation)operation).Constructor, null, ((IObjectCreationOperation)operation).Arguments);
        Value receiver = trace.Evaluate(instance);
        foreach (IArgumentOperation argument in arguments)
        {
            trace.Evaluate(argument.Value);
        }

        trace.Check(operation);
        return operation is IInvocationOperation invocation
            ? trace.Model(invocation)
                ?? trace.Follow(invocation, method!, receiver, arguments, invocation.IsVirtual)
                ?? Unfollowed(trace, method, instance, arguments)
            : Create(trace, (IObjectCreationOperation)operation);
    }

    /// <summary>Reads a property that has code.</summary>
    public static Value Get(this Trace trace, IPropertyReferenceOperation property, Value owner)
    {
        (IMethodSymbol? getter, bool isVirtual) = (property.Property.GetMethod, property.Instance?.Syntax is not BaseExpressionSyntax);
        return Framework.Model(trace, property, owner)
            ?? LengthOfRegisters(trace, property)
            ?? (getter is null ? null : trace.Follow(property, getter, owner, property.Arguments, isVirtual))
            ?? Unfollowed(trace, getter, property.Instance, property.Arguments);
    }

    /// <summary>Takes account of code that is out of sight. In a helper, it may refuse what it is given.</summary>
    public static Value RunUnseen(this Trace trace, params IOperation?[] operands)
    {
        Value result = trace.UnknownOf(operands);
        trace.State.ForgetShared();
        trace.State.IsGuarded |= trace.IsStrict && result.IsDerived;
        return result;
    }

    private static Value Create(Trace trace, IObjectCreationOperation creation)
    {
        Value result = Unfollowed(trace, creation.Constructor, null, creation.Arguments);
        bool isDerived = trace.Evaluate(creation.Initializer).IsDerived || result.IsDerived;
        Value created =
            trace.Project.Members.Created(creation.Constructor, parameter => trace.ValueOf(creation.Arguments.At(parameter.Ordinal)))
            ?? result;
        return created with { IsDerived = isDerived };
    }

    private static Integer? LengthOfRegisters(Trace trace, IPropertyReferenceOperation property) =>
        property.Property.Name == "Length"
        && trace.Variables.Origin(property.Instance) is IPropertyReferenceOperation { Property: var array }
        && trace.Chips.RegisterOf(array) is { Count: > 0 and var count }
            ? Value.Of(count)
            : null;

    private static Unknown Unfollowed(
        Trace trace,
        IMethodSymbol? method,
        IOperation? instance,
        ImmutableArray<IArgumentOperation> arguments
    )
    {
        bool isOurs = trace.Chips.IsOurs(method?.ContainingType);
        bool HandOver(IOperation? operand)
        {
            Value value = trace.Noted(operand);
            bool taints = !isOurs && trace.Taints(operand, value);
            if (value is View or Unknown && operand?.Type is { } type && !Buffers.IsReadOnly(type) && !Framework.OnlyPrints(method))
            {
                // A span cannot be kept past a call, unless the call hands back something that can hold one.
                trace.Overwrite(value, type);
                if (value is View && !isOurs && (!Buffers.IsSpan(type) || CanKeepSpan(method, instance)))
                {
                    trace.Escape(value, type);
                }
            }

            return taints;
        }

        bool isDerived = HandOver(instance);
        foreach (IArgumentOperation argument in arguments)
        {
            isDerived |= HandOver(argument.Value);
        }

        bool isHarmless =
            method is null || (isOurs ? trace.Noted(instance) is Device && Framework.IsTransfer(method) : Framework.IsHarmless(method));
        bool mayRefuse = !isHarmless && isDerived;
        if (!isHarmless)
        {
            trace.State.ForgetShared();
            trace.State.IsGuarded |= trace.IsStrict && mayRefuse;
        }

        if (
            method?.MethodKind is MethodKind.Ordinary or MethodKind.DelegateInvoke
            && (mayRefuse || (isOurs && instance is not null && trace.Chips.RegisterOf(instance.Type) is null))
        )
        {
            trace.Findings.CountTransfer();
        }

        return isDerived ? Value.Derived : Value.Unknown;
    }

    private static bool CanKeepSpan(IMethodSymbol? method, IOperation? instance) =>
        method is not { ReturnsByRef: false, ReturnType.IsRefLikeType: false, MethodKind: not MethodKind.Constructor }
        || (instance?.Type is { IsRefLikeType: true } receiver && !Buffers.IsSpan(receiver))
        || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None && parameter.Type.IsRefLikeType);
}
