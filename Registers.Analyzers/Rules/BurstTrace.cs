using Microsoft.CodeAnalysis;
using Registers.Analyzers.Chips;
using Registers.Analyzers.Tracing;
using Registers.CompilerServices;

namespace Registers.Analyzers.Rules;

/// <summary>Follows a burst byte by byte, for as far as its way is certain, and reports the <see cref="Verdicts"/> on it. With no page, a fault must be one on every page.</summary>
internal sealed class BurstTrace(Trace trace, BusFacts bus, bool writing, IncrementMode mode, int start, Blame pointerBlame, int? page)
{
    private readonly PointerLayout _pointer = bus.Pointer.For(writing);
    private readonly string _chip = bus.Chip.Name;
    private Cursor _cursor = new(bus.Pointer.For(writing), mode, start);

    /// <summary>The page that is selected, if that is known.</summary>
    public int? Page { get; private set; } = page;

    /// <summary>Checks where a burst starts. Null if nothing can be said about its data.</summary>
    public static BurstTrace? Start(Trace trace, BusFacts bus, bool writing, IncrementMode? mode, int address, Blame blame, int? page)
    {
        if (bus.At(address, page) is not [var first, ..])
        {
            // A loop that reads its way over a map passes its gaps on purpose.
            if (writing || trace.Unrolling == 0)
            {
                string ofPage = bus.At(address, null) is [] ? "" : $" of page {page}";
                trace.Report(Usage.NoAccess, blame, $"The {bus.Chip.Name} has no register at 0x{address:X2}{ofPage}");
            }

            return null;
        }

        if (Verdicts.OnStart(bus.Pointer, mode, address) == WireFault.UndefinedStart)
        {
            trace.Report(
                Usage.StrayBurst,
                blame,
                $"Auto-increment {mode!.Name} is undefined from {first} on the {bus.Chip.Name}; reach that register alone, with {bus.Pointer.Stay?.Name}"
            );
            return null;
        }

        return mode is null ? null : new BurstTrace(trace, bus, writing, mode, address, blame, page);
    }

    /// <summary>Returns whether it could follow all the data.</summary>
    public bool Write(List<Value> data, IOperation argument)
    {
        for (int i = 0; i < data.Count; i++)
        {
            RegisterElement[] here = bus.At(_cursor.Address, Page),
                writable = Array.FindAll(here, element => element.Register.CanWrite);
            WireFault fault = Verdicts.OnAccess(LandingOn(here, writable), writing: true, isFirst: i == 0);
            if (fault is WireFault.NoRegister or WireFault.ReadOnly)
            {
                trace.Report(
                    Usage.NoAccess,
                    i == 0 ? pointerBlame : trace.Blame(data[i], argument),
                    fault == WireFault.NoRegister
                        ? $"This byte lands on 0x{_cursor.Address:X2}, where the {_chip} has no register; end the burst before it"
                        : $"{here[0]} is read-only on the {_chip}; {(i == 0 ? "it can only be read" : "end the burst before it")}"
                );
                return false;
            }

            if (fault == WireFault.IntoPort)
            {
                ReportPort(writable[0], trace.Blame(data[i], argument));
                return false;
            }

            CheckBits(writable, data[i], argument);
            FollowPage(writable, data[i]);
            int address = _cursor.Address;
            if (!Advance(writable) || i + 1 == data.Count)
            {
                return i + 1 == data.Count;
            }

            if (_cursor.Offset == 0 && Verdicts.OnLeaving(_pointer, mode, address) is not WireFault.None and var overrun)
            {
                string target = bus.At(_cursor.Address, Page).FirstOrDefault()?.ToString() ?? $"0x{_cursor.Address:X2}",
                    fate = overrun == WireFault.PastEnd ? "" : $", and wraps to {target}",
                    limit = overrun == WireFault.WrapsInPage ? "of its write page" : "that it can reach";
                trace.Report(
                    Usage.StrayBurst,
                    trace.Blame(data[i + 1], argument),
                    $"This burst runs past {writable[0]}, the last register {limit} on the {_chip}{fate}; end it there"
                );
                return false;
            }
        }

        return true;
    }

    public void Read(int length, IOperation argument)
    {
        for (int i = 0; i < Math.Min(length, Contents.Longest); i++)
        {
            RegisterElement[] here = bus.At(_cursor.Address, Page),
                readable = Array.FindAll(here, element => element.Register.CanRead);
            bool mayBeGap = i > 0 && Page is null && !IsOnEveryPage(here);
            WireFault fault = Verdicts.OnAccess(mayBeGap ? Landing.Nothing : LandingOn(here, readable), writing: false, isFirst: i == 0);
            if (fault == WireFault.WriteOnly)
            {
                trace.Report(
                    Usage.NoAccess,
                    i == 0 ? pointerBlame : trace.Blame(argument),
                    $"{here[0]} is write-only on the {_chip}, and {(i == 0 ? "cannot be read" : "this read passes over it")}"
                );
                return;
            }

            if (fault == WireFault.IntoPort)
            {
                ReportPort(readable[0], trace.Blame(Value.Unknown, argument));
            }

            if (!Advance(readable))
            {
                return;
            }
        }
    }

    private bool IsOnEveryPage(RegisterElement[] here) =>
        Array.Exists(here, element => element.Register.Page is null)
        || bus.Chip.Registers.All(register =>
            register.Page is null || Array.Exists(here, element => element.Register.Page == register.Page)
        );

    private static Landing LandingOn(RegisterElement[] here, RegisterElement[] accessible) =>
        here.Length == 0 ? Landing.Nothing
        : accessible.Length == 0 ? Landing.Inaccessible
        : Array.TrueForAll(accessible, element => element.Register.IsPort) ? Landing.Port
        : Landing.Register;

    private void ReportPort(RegisterElement port, Blame blame) =>
        trace.Report(
            Usage.StrayBurst,
            blame,
            $"This burst runs into {port}, a port of the {_chip}, where the pointer stops; end it before that, and start another there"
        );

    /// <summary>Registers that overlap share their bits, so a bit is wrong only if none of those on a page can be set.</summary>
    private void CheckBits(RegisterElement[] writable, Value item, IOperation argument)
    {
        if (item.AsInt is not { } number || Array.Exists(writable, element => element.Register.FixedBits == 0))
        {
            return;
        }

        ulong value = (ulong)number;
        ulong WrongIn(RegisterElement element) => ((element.Register.Mend(value << ShiftIn(element)) >> ShiftIn(element)) ^ value) & 0xFF;

        if (Array.TrueForAll(writable, element => WrongIn(element) == 0))
        {
            return;
        }

        ulong[] wrong =
        [
            .. writable
                .Select(element => element.Register.Page)
                .Distinct()
                .Select(onPage =>
                    writable
                        .Where(element => (element.Register.Page ?? onPage) == onPage)
                        .Aggregate(0xFFUL, (bits, element) => bits & WrongIn(element))
                ),
        ];
        if (!wrong.Contains(0UL))
        {
            (RegisterElement first, Blame blame) = (writable[0], trace.Blame(item, argument, wrong[0]));
            bool hasOneCure = wrong.Distinct().Count() == 1;
            trace.Report(
                Usage.FixedBits,
                blame,
                $"0x{value:X2} {first.Register.Changes(wrong[0] << ShiftIn(first), first.Symbol)}{(hasOneCure ? $"; write 0x{value ^ wrong[0]:X2}" : ", and others on its other pages")}",
                (FixData.Value, hasOneCure ? blame.For(value ^ wrong[0]) : null)
            );
        }
    }

    private int ShiftIn(RegisterElement element) =>
        BitMask.ShiftOfByte(_cursor.ByteOf(element.Address), element.Register.Length, bus.IsLittleEndian(element.Register));

    private void FollowPage(RegisterElement[] writable, Value item)
    {
        if (Array.Find(writable, element => element.Register.PageBits != 0) is { Register: var selector })
        {
            Page = selector.Length == 1 && item.AsInt is { } raw ? (int)new ScatteredBits(selector.PageBits).Take((ulong)raw) : null;
        }
        else if (Array.Exists(writable, element => element.Register.Page is null))
        {
            // A register that is on every page may reset the chip.
            Page = null;
        }
    }

    /// <summary>Returns false at a port, where the way depends on the page, and at the end of the first register on a chip that may not count on.</summary>
    private bool Advance(RegisterElement[] here)
    {
        (int address, int length) = here is [var first, ..] ? (first.Address, first.Register.Length) : (_cursor.Address, 1);
        bool endsRegister = _cursor.ByteOf(address) == length - 1,
            dependsOnPage =
                (_pointer.AddressPerRegister || !mode.Counts)
                && Array.Exists(
                    here,
                    other => other.Register.Page != here[0].Register.Page && (other.Address, other.Register.Length) != (address, length)
                );
        _cursor.Advance(address, length);
        return !dependsOnPage
            && !Array.Exists(here, element => element.Register.IsPort)
            && (!endsRegister || _pointer.Style is IncrementStyle.Modes or IncrementStyle.Always or IncrementStyle.Reads);
    }
}
