using Registers.CompilerServices;

namespace Registers;

/// <summary>Chooses the faults for which a generated <c>Burst</c> class refuses a burst, and says what to do instead.</summary>
internal static class BurstCheck
{
    /// <summary>The mode for a burst whose writer names none, or the one with the value that they name.</summary>
    public static IncrementMode ModeOf(RegisterMap map, int value, int start, int length, bool writing, int? page)
    {
        PointerLayout pointer = map.PointerFor(writing);
        RegisterInfo? first = map.At(start, writing, page);
        bool coversOne = first?.IsPort == true || length <= (pointer.AddressPerRegister ? first?.Shape.Length : 1);
        return pointer.Pattern.HasManyBit
            ? pointer.FindMode(coversOne ? 0 : 1)!
            : pointer.FindMode(value) ?? throw Reserved(pointer, map, value);
    }

    public static ArgumentOutOfRangeException Reserved(PointerLayout pointer, RegisterMap map, int mode) =>
        new(nameof(mode), $"The {map} reserves auto-increment {pointer.ModeBits(mode)}; use {pointer.ModeNames}.");

    public static void Verify(RegisterMap map, IncrementMode mode, int start, int length, bool writing, int? page, bool checkAccess = true)
    {
        PointerLayout pointer = map.PointerFor(writing);
        RegisterInfo first =
            map.At(start, writing, page)
            ?? throw new ArgumentOutOfRangeException(nameof(start), $"The {map} has no register at 0x{start:X2}.");
        if (Verdicts.OnStart(pointer, mode, start) != WireFault.None)
        {
            throw new ArgumentException(
                $"Auto-increment {mode.Name} is undefined from {first} on the {map}; reach that register with {pointer.Stay?.Name}.",
                nameof(start)
            );
        }

        foreach (BurstStep step in new BurstWalk(map, mode, start, length, writing, page))
        {
            if ((Misplaced(pointer, step) ?? (checkAccess ? Forbidden(step, start) : null)) is { } fault)
            {
                throw new ArgumentException($"Data byte {step.Offset} of this burst for the {map} {fault}.");
            }
        }
    }

    /// <summary>A caller who names a mode has asked for its wrap, so that is no reason.</summary>
    private static string? Misplaced(PointerLayout pointer, BurstStep step) =>
        step switch
        {
            { Offset: > 0 } when !pointer.JoinsRegisters => "lies past the register, and no auto-increment leads on from there",
            { Fault: WireFault.NoRegister } => $"lands on 0x{step.Address:X2}, where there is no register",
            { Fault: WireFault.WrapsInPage } =>
                $"lies past a multiple of {pointer.WritePage} addresses, where a write wraps; start another burst there",
            { Fault: WireFault.PartOfFrame } =>
                $"starts {step.Length} bytes for {step.Register}, whose frames have {step.Register!.Shape.FrameLength}",
            { IsLost: true } => "lies past the last register",
            { Fault: WireFault.Wraps } when pointer.Style != IncrementStyle.Modes => "lies past the last register",
            { IsWhole: false } when pointer.SplitsRegisters => $"starts {step.Register}, whose bytes each take a transfer; use its handle",
            { IsWhole: false } => $"starts only a part of {step.Register}, which has {step.Register!.Shape.Length} bytes",
            _ => null,
        };

    private static string? Forbidden(BurstStep step, int start) =>
        step switch
        {
            { Fault: WireFault.ReadOnly } => $"lands on {step.Register}, which is read-only",
            { Fault: WireFault.WriteOnly } => $"comes from {step.Register}, which is write-only",
            { Fault: WireFault.IntoPort } => $"runs into {step.Register}, which is a port; start a burst there to reach it",
            { IsWrite: false, Register.IsHarmlessToRead: false } when step.Address != start =>
                $"comes from {step.Register}, which reading clears; start a burst there to read it",
            _ => null,
        };
}
