using Registers.CompilerServices;

namespace Registers;

/// <summary>Goes through a burst register by register, as the chip would. A step may change what steers the next, so that can be set in between.</summary>
internal struct BurstWalk(RegisterMap map, IncrementMode mode, int start, int length, bool writing, int? page)
{
    private readonly PointerLayout _pointer = map.PointerFor(writing);

    /// <summary>It rests on the last byte of <see cref="Current"/>, which may be the byte that turns auto-increment on.</summary>
    private Cursor _cursor = new(map.PointerFor(writing), mode, start);

    public BurstStep Current { get; private set; }

    /// <summary>Null if the chip has no pages, or its page is not known.</summary>
    public int? Page { get; set; } = page;

    /// <summary>Whether the bit that turns auto-increment on is set, or null if that is not known.</summary>
    public bool? IsEnabled { get; set; } = true;

    /// <summary>What the place of the pointer rests on.</summary>
    public Doubt Doubt { get; set; }

    /// <summary>Once the walk has ended, where the pointer is.</summary>
    public readonly int Address => _cursor.Address;

    public readonly BurstWalk GetEnumerator() => this;

    public bool MoveNext()
    {
        int offset = Current.Offset + Current.Length;
        _cursor.Mode = IsEnabled == false ? IncrementMode.Still : mode;
        WireFault onArrival = offset > 0 ? Leave(goesOn: offset < length) : WireFault.None;
        if (offset == length)
        {
            return false;
        }

        int address = _cursor.Address;
        (int? onPage, Doubt doubt) = PageAt(address);
        bool isDropped = (Doubt & Doubt.PastRegister) != 0 && map.ReadPointer.Style == IncrementStyle.Reads;
        RegisterInfo? register = isDropped ? null : Identify(address, length - offset, onPage);
        int count = isDropped || register?.IsPort == true ? length - offset : Cross(register, length - offset);
        doubt |= Doubt;
        doubt |= IsEnabled is null && count > 1 && register?.IsPort != true && !_pointer.AddressPerRegister ? Doubt.IncrementOn : 0;
        doubt |= offset > 0 && _pointer.Style == IncrementStyle.None ? Doubt.Stays : 0;
        WireFault onAccess = (doubt & Doubt.Lost) == 0 ? Verdicts.OnAccess(LandingOn(register), writing, offset == 0) : WireFault.None;
        onAccess =
            onAccess == WireFault.None && register?.IsPort == true && count % register.Shape.FrameLength != 0
                ? WireFault.PartOfFrame
                : onAccess;
        Current = new BurstStep(address, register, offset, count)
        {
            IsWrite = writing,
            Mode = _cursor.Mode,
            Page = onPage,
            Fault = onAccess == WireFault.None ? onArrival : onAccess,
            Doubt = doubt,
        };
        return true;
    }

    /// <summary>Moves past the last byte of <see cref="Current"/>, and says what is wrong with a byte that follows.</summary>
    private WireFault Leave(bool goesOn)
    {
        RegisterInfo? register = Current.Register;
        if (register?.IsPort == true)
        {
            return WireFault.None;
        }

        int from = _cursor.Address;
        _cursor.Advance(register?.Address ?? from, register?.Shape.Length ?? 1);
        WireFault fault = _cursor.Offset > 0 ? WireFault.None : Verdicts.OnLeaving(_pointer, _cursor.Mode, from);
        Doubt |= IsEnabled is null ? Doubt.IncrementOn : 0;
        Doubt |= fault == WireFault.PastEnd ? Doubt.PastEnd : 0;
        Doubt |= mode == IncrementMode.Reserved || Verdicts.OnStart(_pointer, mode, start) != WireFault.None ? Doubt.UndefinedMode : 0;

        bool endsAtRegister = writing ? map.ReadPointer.Style is IncrementStyle.Reads or IncrementStyle.Never : _pointer.SplitsRegisters;
        if (goesOn && endsAtRegister && Current.Offset == 0 && register is not null)
        {
            Doubt |= writing ? Doubt.PastRegister : 0;
            return WireFault.PastRegister;
        }

        return writing ? fault : WireFault.None;
    }

    /// <summary>Moves on to the last byte that the register gets in a row, and returns how many it gets.</summary>
    private int Cross(RegisterInfo? register, int remaining)
    {
        int count = 1;
        for (Cursor next = _cursor; register is not null && count < remaining; (_cursor, count) = (next, count + 1))
        {
            int expected = next.ByteOf(register.Address) + 1;
            next.Advance(register.Address, register.Shape.Length);
            if (expected == register.Shape.Length || next.ByteOf(register.Address) != expected)
            {
                break;
            }
        }

        return count;
    }

    private readonly (int? Page, Doubt Doubt) PageAt(int address) =>
        Page is not null || map.PageSelector is not { } selector || map.At(address, writing) is not null ? (Page, Doubt.None)
        : selector.Register.ResetValue is { } reset ? (selector.PageIn(reset), Doubt.ResetPage)
        : (null, Doubt.UnknownPage);

    /// <summary>Where registers overlap, prefers one that the bytes cover whole.</summary>
    private readonly RegisterInfo? Identify(int address, int remaining, int? onPage)
    {
        RegisterInfo? widest = map.At(address, writing, onPage);
        if (widest is not null && (widest.Address != address || widest.Shape.Length > remaining))
        {
            foreach (RegisterInfo other in widest.Overlapping)
            {
                if (other.Address == address && other.Shape.Length <= remaining && LandingOn(other) != Landing.Inaccessible)
                {
                    return other;
                }
            }
        }

        return widest;
    }

    private readonly Landing LandingOn(RegisterInfo? register) =>
        register is null ? Landing.Nothing
        : !(writing ? register.CanWrite : register.CanRead) ? Landing.Inaccessible
        : register.IsPort ? Landing.Port
        : Landing.Register;
}
