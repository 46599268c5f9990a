using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Registers.Analyzers.Chips;
using Registers.Analyzers.Tracing;

namespace Registers.Analyzers.Rules;

/// <summary>REG101 to REG104 for a mode and a start that are given as enums: in a cast, and to <c>Burst</c> or <c>SpiBurst</c>.</summary>
internal static class ModeRule
{
    /// <summary>A cast that is compared with, or handed to code that knows no modes, is decoding. So may one in a helper or a loop be.</summary>
    public static void CheckCast(Trace trace, IConversionOperation cast)
    {
        if (
            cast is { IsImplicit: false, Type: { TypeKind: TypeKind.Enum, Name: "AutoIncrement" } }
            && !trace.IsStrict
            && trace.Chips.Around(cast.Type) is { } chip
            && cast.Parent
                is not (
                    IBinaryOperation
                    or IPatternOperation
                    or IInterpolationOperation
                    or IInvocationOperation
                    or ICaseClauseOperation
                    or IConversionOperation { Type.SpecialType: SpecialType.System_Object }
                    or IArgumentOperation { Parameter.OriginalDefinition.Type.TypeKind: TypeKind.TypeParameter }
                )
        )
        {
            CheckMode(trace, chip.Bus, cast);
        }
    }

    public static void CheckBurst(Trace trace, IInvocationOperation call)
    {
        if (
            call.TargetMethod is not { IsStatic: true, Name: "Write" or "Read", ContainingType: { Name: "Burst" or "SpiBurst" } type }
            || (type.Name == "Burst" ? trace.Chips.Around(type)?.Bus : trace.Chips.Around(type)?.Spi) is not { } bus
        )
        {
            return;
        }

        bool writing = call.TargetMethod.Name == "Write";
        int last = bus.Pointer.Style == CompilerServices.IncrementStyle.Modes ? 3 : 2;
        if (call.Arguments.At(last - 1) is not { } start || call.Arguments.At(last) is not { } data)
        {
            return;
        }

        IncrementMode? mode = last == 3 ? CheckMode(trace, bus, call.Arguments.At(1)!) : bus.Pointer.For(writing).Modes[0];
        if (trace.Integer(start) is not { } place)
        {
            return;
        }

        (int? page, int address) = place < 0 ? (null, place) : ((int?, int))PagedAddress.Split(place);
        BurstTrace? burst = BurstTrace.Start(trace, bus, writing, mode, address, trace.Blame(start), page);
        if (writing)
        {
            burst?.Write(trace.ContentsOf(data).Items, data);
        }
        else
        {
            burst?.Read(trace.Integer(data) ?? 1, data);
        }
    }

    /// <summary>For a code fix: the modes to offer, each with the number that selects it where the diagnostic is.</summary>
    public static (string, object?) Choices(IEnumerable<IncrementMode> modes, Func<IncrementMode, ulong?> numberFor) =>
        (
            FixData.Modes,
            string.Join(",", modes.Where(mode => numberFor(mode) is not null).Select(mode => $"{mode.Name}={numberFor(mode)}"))
        );

    private static IncrementMode? CheckMode(Trace trace, BusFacts bus, IOperation argument)
    {
        if (trace.Integer(argument) is not { } value)
        {
            return null;
        }

        PointerLayout pointer = bus.Pointer;
        IncrementMode? mode = pointer.FindMode(value);
        if (mode is null)
        {
            Blame blame = trace.Blame(trace.Variables.Origin(argument) is IConversionOperation cast ? cast : argument);
            trace.Report(
                Usage.ReservedMode,
                blame,
                $"The {bus.Chip.Name} reserves auto-increment {pointer.ModeBits(value)}; use {pointer.ModeNames}",
                Choices(pointer.Modes, valid => blame.For((ulong)valid.Value))
            );
        }

        return mode;
    }
}
