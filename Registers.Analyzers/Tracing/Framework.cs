using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>What the members of .NET do that drivers use to fill a buffer, and to check or limit a number.</summary>
internal static class Framework
{
    private static readonly Regex IntegerWrite = new("^WriteU?Int(16|32|64)(Big|Little)Endian$", RegexOptions.CultureInvariant);

    private static readonly Dictionary<string, BinaryOperatorKind> Refusals = new()
    {
        ["ThrowIfNegative"] = BinaryOperatorKind.LessThan,
        ["ThrowIfZero"] = BinaryOperatorKind.Equals,
        ["ThrowIfNegativeOrZero"] = BinaryOperatorKind.LessThanOrEqual,
        ["ThrowIfEqual"] = BinaryOperatorKind.Equals,
        ["ThrowIfNotEqual"] = BinaryOperatorKind.NotEquals,
        ["ThrowIfLessThan"] = BinaryOperatorKind.LessThan,
        ["ThrowIfLessThanOrEqual"] = BinaryOperatorKind.LessThanOrEqual,
        ["ThrowIfGreaterThan"] = BinaryOperatorKind.GreaterThan,
        ["ThrowIfGreaterThanOrEqual"] = BinaryOperatorKind.GreaterThanOrEqual,
    };

    /// <summary>Whether a method of a device or a chip only moves the bytes that it is given.</summary>
    public static bool IsTransfer(IMethodSymbol method) =>
        method.OverriddenMethod is { } overridden
            ? IsTransfer(overridden)
            : method.Name
                is "Write"
                    or "WriteByte"
                    or "WriteRead"
                    or "Read"
                    or "ReadByte"
                    or "TransferFullDuplex"
                    or "WriteRaw"
                    or "ReadRaw"
                && method.ContainingType.Name is "I2cDevice" or "SpiDevice" or "Chip";

    /// <summary>Whether a method neither refuses a number nor changes a field or a buffer that it is not given.</summary>
    public static bool IsHarmless(IMethodSymbol method) =>
        RootOf(method.ContainingNamespace) switch
        {
            "System" => method.ContainingType.Name
                is "Console"
                    or "TextWriter"
                    or "Debug"
                    or "Trace"
                    or "String"
                    or "Math"
                    or "TimeSpan"
                    or "Stopwatch"
                    or "BinaryPrimitives"
                    or "BitConverter"
                    or "ArgumentNullException"
                    or "ObjectDisposedException"
                    or "Index"
                    or "Span"
                    or "ReadOnlySpan"
                || OnlyPrints(method)
                || (method.ContainingType.Name is "SemaphoreSlim" or "Monitor" && method.Name is "Enter" or "Exit" or "Release"),
            "Microsoft" => method.ContainingNamespace.Name == "Logging",
            _ => false,
        };

    /// <summary>Whether a method only makes text of what it is given.</summary>
    public static bool OnlyPrints(IMethodSymbol? method) =>
        method?.Name is "ToString" or "ToHexString" or "ToHexStringLower" && RootOf(method.ContainingNamespace) == "System";

    /// <summary>Null for a call that is not one of those.</summary>
    public static Value? Model(this Trace trace, IInvocationOperation call) =>
        trace.Project.IsInSystemNamespace(call.TargetMethod) ? Model(trace, call, call.TargetMethod) : null;

    private static Value? Model(Trace trace, IInvocationOperation call, IMethodSymbol method)
    {
        Value At(int ordinal) => trace.ValueOf(call.Arguments.At(ordinal));

        Value PartFrom(int ordinal) => call.Arguments.Length > ordinal ? trace.Slice(At(0), At(ordinal), At(ordinal + 1)) : At(0);

        return (method.ContainingType.Name, method.Name) switch
        {
            _ when Buffers.Copying(call) is var (source, from, target, to, count) => Copy(trace, source, from, target, to, count),
            ("BinaryPrimitives", _) when IntegerWrite.Match(method.Name) is { Success: true } match => WriteInteger(
                trace,
                At(0),
                At(1),
                match
            ),
            ("Span" or "ReadOnlySpan", "ToArray") => trace.State.Create(trace.ContentsOf(call.Instance)),
            ("Span", "Clear") => trace.Fill(
                trace.ValueOf(call.Instance),
                Arithmetic.Converted(Value.Of(0), method.ContainingType.TypeArguments[0])
            ),
            ("Span", "Fill") when call.Arguments.At(0) is { } filler => trace.Fill(trace.ValueOf(call.Instance), trace.Stored(filler)),
            ("Array", "Clear") when Buffers.HoldsBytes(call.Arguments.At(0)) => trace.Fill(PartFrom(1), Value.Of(0)),
            ("Array", "Fill") when call.Arguments.At(1) is { } filler => trace.Fill(PartFrom(2), trace.Stored(filler)),
            ("Thread", "Sleep") or ("Task", "Delay") or ("DelayHelper", _) => Pause(trace),
            ("Array", "Empty") => trace.State.Create(new Contents([], IsWhole: true)),
            ("Math", "Min" or "Max" or "Clamp") => Limit(method.Name, [.. call.Arguments.Select((_, i) => At(i))]),
            ("Convert", "ToByte" or "ToUInt16" or "ToInt32") when call.Arguments.Length == 1 && At(0) is Integer number =>
                Arithmetic.Converted(number, call.Type) is Integer fitted && fitted.Amount == number.Amount ? fitted : trace.Throw(),
            ("Enum", "HasFlag") when trace.ValueOf(call.Instance) is Integer flags && At(0) is Integer flag => Value.Of(
                (flags.Bits & flag.Bits) == flag.Bits
            ),
            ("Enum", "IsDefined") => IsDefined(call, At(call.Arguments.Length - 1)),
            ("Debug" or "Trace", "Assert") => trace.Choose(new(() => At(0), null), new(null, trace.Throw)),
            ("ArgumentOutOfRangeException", var name) when Refusals.TryGetValue(name, out BinaryOperatorKind kind) => Refuse(
                trace,
                call,
                kind
            ),
            _ => null,
        };
    }

    /// <summary>Null for a property that is not of an array, a span or a nullable number.</summary>
    public static Value? Model(Trace trace, IPropertyReferenceOperation property, Value owner) =>
        (property.Property.Name, owner) switch
        {
            ("Length", View view) => view is { IsDerived: true, Length: Unknown } ? view.Length with { IsDerived = true } : view.Length,
            ("IsEmpty", View view) => view.Length.AsInt == 0 || view.Length.Least > 0
                ? Value.Of(view.Length.AsInt == 0)
                : new Unknown(view.IsDerived || view.Length.IsDerived),
            ("HasValue", Integer or Null) when IsNullable(property) => Value.Of(owner is Integer),
            ("Value", Integer) when IsNullable(property) => owner,
            ("Empty", _) when Buffers.IsSpan(property.Property.ContainingType) => trace.State.Create(new Contents([], IsWhole: true)),
            _ => null,
        };

    private static bool IsNullable(IPropertyReferenceOperation property) =>
        property.Property.ContainingType.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    private static Unknown Pause(Trace trace)
    {
        trace.State.ForgetSharedData();
        return Value.Unknown;
    }

    public static string? RootOf(INamespaceSymbol? space) =>
        space?.ContainingNamespace is { IsGlobalNamespace: false } outer ? RootOf(outer) : space?.Name;

    private static Unknown Copy(Trace trace, IOperation? source, IOperation? from, IOperation? target, IOperation? to, IOperation? count)
    {
        Value Index(IOperation? index) => index is null ? new Integer(0) : trace.ValueOf(index);

        Value part = trace.Slice(trace.ValueOf(source), Index(from), count is null ? null : trace.ValueOf(count));
        trace.Write(trace.ValueOf(target), Index(to), trace.State.ContentsOf(part));
        return Value.Unknown;
    }

    private static Unknown WriteInteger(Trace trace, Value buffer, Value number, Match name)
    {
        (int length, bool isLittleEndian) = (int.Parse(name.Groups[1].Value, null) / 8, name.Groups[2].Value == "Little");
        trace.Write(
            buffer,
            new Integer(0),
            new(
                [.. Enumerable.Range(0, length).Select(i => Arithmetic.ByteOf(number, BitMask.ShiftOfByte(i, length, isLittleEndian)))],
                IsWhole: true
            )
        );
        return Value.Unknown;
    }

    private static Integer? Limit(string name, Value[] operands) =>
        operands.OfType<Integer>().OrderBy(number => number.Amount).ToArray() is var sorted && sorted.Length < operands.Length ? null
        : name == "Min" ? sorted[0]
        : sorted[1];

    private static Integer? IsDefined(IInvocationOperation call, Value value)
    {
        ITypeSymbol? type = call.TargetMethod.TypeArguments.FirstOrDefault() ?? (call.Arguments.At(0) as ITypeOfOperation)?.TypeOperand;
        return type is { TypeKind: TypeKind.Enum } && value is Integer number
            ? Value.Of(
                type.GetMembers()
                    .OfType<IFieldSymbol>()
                    .Any(member => member.HasConstantValue && System.Convert.ToDecimal(member.ConstantValue, null) == number.Amount)
            )
            : null;
    }

    private static Value Refuse(Trace trace, IInvocationOperation call, BinaryOperatorKind kind)
    {
        (IOperation? value, IOperation? limit) = (call.Arguments.At(0), call.Arguments.Length > 2 ? call.Arguments.At(1) : null);
        Value isRefused = trace.Combine(
            kind,
            (value, trace.ValueOf(value)),
            (limit, limit is null ? new Integer(0) : trace.ValueOf(limit)),
            type: null,
            isChecked: false
        );
        return trace.Choose(new Arm(() => limit is null && isRefused is Unknown ? trace.UnknownOf(value) : isRefused, trace.Throw));
    }
}
