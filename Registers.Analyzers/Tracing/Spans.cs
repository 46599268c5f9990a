using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers.Tracing;

/// <summary>Makes, slices, reads and writes the buffers of a trace.</summary>
internal static class Spans
{
    /// <summary>Null for an operation that neither makes nor slices a buffer.</summary>
    public static Value? EvaluateBuffer(this Trace trace, IOperation operation) =>
        operation switch
        {
            IArrayCreationOperation { Type: IArrayTypeSymbol { Rank: 1 }, Initializer: { } initializer } => Listed(
                trace,
                initializer.ElementValues
            ),
            IArrayCreationOperation { DimensionSizes: [var size] } => trace.State.Create(
                trace.Evaluate(size),
                Arithmetic.PositiveBits(((IArrayTypeSymbol)operation.Type!).ElementType) != 0 ? Elements.Zeros : Elements.None
            ),
            IArrayInitializerOperation { Parent: not (IArrayCreationOperation or IArrayInitializerOperation) } initializer => Listed(
                trace,
                initializer.ElementValues
            ),
            _ when Buffers.IsCollection(operation) && (operation.Type is null || Buffers.IsBuffer(operation.Type)) => Listed(
                trace,
                operation.ChildOperations.Where(child => child.Syntax != operation.Syntax)
            ),
            _ when Buffers.IsStackAllocation(operation) => operation.Syntax is StackAllocArrayCreationExpressionSyntax { Initializer: null }
                ? trace.State.Create(trace.Evaluate(operation.ChildOperations.FirstOrDefault()), Elements.None)
                : Listed(trace, operation.ChildOperations.Skip(1)),
            _ => trace.EvaluateSlice(operation),
        };

    /// <summary>Null for an operation that slices no buffer.</summary>
    public static Value? EvaluateSlice(this Trace trace, IOperation operation) =>
        Buffers.Slicing(operation) is var (whole, start, length) ? Slice(trace, operation, whole, start, length) : null;

    public static View Create(this State state, Value length, Elements elements)
    {
        var view = new View(new Storage(), 0, length.Least >= 0 ? length : new Unknown(length.IsDerived, 0));
        state.Set(view.Storage, elements);
        return view;
    }

    public static View Create(this State state, Contents contents) =>
        state.Create(
            contents.IsWhole ? new Integer(contents.Items.Count) : new Unknown(isDerived: false, contents.Items.Count),
            Elements.None.With(0, contents.Items.GetRange(0, Math.Min(contents.Items.Count, Elements.Most)))
        );

    public static Contents ContentsOf(this State state, Value buffer)
    {
        if (buffer is not View view)
        {
            return new([], IsWhole: buffer is Null);
        }

        // An element that was set exists, and so do all before it.
        Elements elements = view.HasExactStart ? state.ElementsOf(view.Storage) : Elements.None;
        int length = view.Length.AsInt ?? Math.Max(view.Length.Least ?? 0, view.ReachesEnd ? elements.Set.Length - view.Start : 0);
        var items = new List<Value>();
        for (int i = 0; i < Math.Min(length, Contents.Longest); i++)
        {
            items.Add(Through(view, elements[view.Start + i]));
        }

        return new(items, view.Length.AsInt <= Contents.Longest);
    }

    public static Value ElementAt(this State state, Value buffer, Value index)
    {
        Elements elements = buffer is View { Storage: var storage } ? state.ElementsOf(storage) : Elements.None;
        return buffer is View { HasExactStart: true } view
            && index.AsInt is >= 0 and < Contents.Longest and var i
            && !(i >= view.Length.AsInt)
            && !(view.IsDerived && elements[view.Start + i] is Unknown)
                ? Through(view, elements[view.Start + i])
            : elements.IsAnyKnown || buffer.IsDerived ? Value.Derived
            : Value.Unknown;
    }

    /// <summary>Puts elements into a buffer from an index on. If they may not be all, nothing is known of those after them.</summary>
    public static void Write(this Trace trace, Value buffer, Value index, Contents values)
    {
        State state = trace.State;
        if (buffer is not View view)
        {
            state.ForgetShared();
        }
        else if ((long?)index.Least + values.Items.Count > view.Length.AsInt || index.AsInt < 0)
        {
            trace.Throw();
        }
        else
        {
            int first = view.Start + Math.Min(Math.Max(index.Least ?? 0, 0), Contents.Longest);
            Elements elements = state.ElementsOf(view.Storage);
            state.Set(
                view.Storage,
                !view.HasExactStart || index is not Integer
                    ? elements.Below(first)
                    : (values.IsWhole ? elements : elements.Below(first)).With(first, values.Items)
            );
        }
    }

    /// <summary>Forgets what a buffer holds, which something has written to.</summary>
    public static void Overwrite(this Trace trace, Value buffer, ITypeSymbol? type)
    {
        if (buffer is Unknown && Buffers.IsBuffer(type))
        {
            trace.State.ForgetSharedData();
        }
        else if (buffer is View)
        {
            trace.Fill(buffer, Value.Unknown);
        }
    }

    /// <summary>Sets every element. Of a buffer that may be long, it forgets them.</summary>
    public static Value Fill(this Trace trace, Value buffer, Value element)
    {
        int? length = buffer is View { Length.AsInt: < Elements.Most and var known } ? known : null;
        trace.Write(buffer, Value.Of(0), new([.. Enumerable.Repeat(element, length ?? 0)], IsWhole: length is not null));
        return Value.Unknown;
    }

    /// <summary>The part from a start on. With no length, it goes to the end.</summary>
    public static Value Slice(this Trace trace, Value whole, Value start, Value? length)
    {
        if (whole is not View view)
        {
            return whole is Null ? whole : View.Foreign(length?.AsInt is >= 0 and var known ? known : null);
        }

        if (start.AsInt < 0 || length?.AsInt < 0 || (long?)start.Least + (length?.Least ?? 0) > view.Length.AsInt)
        {
            return trace.Throw();
        }

        Value rest = view.Length.AsInt - start.AsInt is { } exact
            ? new Integer(exact)
            : new Unknown(isDerived: false, Math.Max(view.Length.Least - start.AsInt ?? 0, 0));
        return new View(
            view.Storage,
            view.Start + Math.Min(Math.Max(start.Least ?? 0, 0), Contents.Longest),
            length is null ? rest
                : length.Least >= 0 ? length
                : new Unknown(length.IsDerived, 0)
        )
        {
            HasExactStart = view.HasExactStart && start.AsInt <= Contents.Longest,
            ReachesEnd = view.ReachesEnd && length is null,
            Origins = view.Origins,
            IsDerived = view.IsDerived,
        };
    }

    /// <summary>An int, or an <c>Index</c> such as <c>^1</c> as an int.</summary>
    public static Value EvaluateIndex(this Trace trace, IOperation index, Value buffer)
    {
        switch (index)
        {
            case IConversionOperation { Type.Name: "Index" } conversion:
                return trace.Evaluate(conversion.Operand);
            case IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat } fromEnd:
                int? back = trace.Evaluate(fromEnd.Operand).AsInt;
                return (buffer as View)?.Length.AsInt - back is { } exact ? new Integer(exact) : Value.Derived;
            default:
                return trace.Evaluate(index);
        }
    }

    /// <summary>An element that the analyzed member does not spell out comes from the buffer that it names.</summary>
    private static Value Through(View view, Value element) =>
        element.Origins.Length == 0 && view.Origins.Length > 0 ? element with { Origins = view.Origins } : element;

    private static Value Slice(Trace trace, IOperation slicing, IOperation whole, IOperation? start, IOperation? length)
    {
        Value buffer = trace.Evaluate(whole),
            first = new Integer(0);
        Value? count = null;
        if (start is IRangeOperation range)
        {
            first = range.LeftOperand is null ? first : trace.EvaluateIndex(range.LeftOperand, buffer);
            count =
                range.RightOperand is null ? null
                : trace.EvaluateIndex(range.RightOperand, buffer) is var end && end.AsInt - first.AsInt is { } exact ? new Integer(exact)
                : new Unknown(isDerived: true, end.Least - first.AsInt);
        }
        else if (start is not null)
        {
            first = trace.EvaluateIndex(start, buffer);
            count =
                length is not null ? trace.Evaluate(length)
                : start.Type?.Name == "Range" ? Value.Derived
                : null;
        }

        // A range of an array is a copy.
        Value slice = trace.Slice(buffer, first, count);
        return slicing.Type is IArrayTypeSymbol ? trace.State.Create(trace.State.ContentsOf(slice)) : slice;
    }

    private static View Listed(Trace trace, IEnumerable<IOperation> elements)
    {
        (var items, bool isWhole) = (new List<Value>(), true);
        foreach (IOperation element in elements)
        {
            bool isSpread = element.Syntax.IsKind(SyntaxKind.SpreadElement);
            Value value = trace.Evaluate(isSpread ? element.ChildOperations.FirstOrDefault() : element);
            Contents added =
                isSpread || element.Syntax.Parent.IsKind(SyntaxKind.SpreadElement)
                    ? trace.State.ContentsOf(value)
                    : new([trace.Stored(element)], IsWhole: true);
            items.AddRange(isWhole ? added.Items : []);
            isWhole &= added.IsWhole && items.Count <= Contents.Longest;
        }

        return trace.State.Create(new Contents(items, isWhole));
    }
}
