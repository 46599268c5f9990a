using Registers.CompilerServices;

namespace Registers;

/// <summary>What a byte meets at an address.</summary>
internal enum Landing
{
    Nothing,

    /// <summary>A register that cannot be accessed in this direction.</summary>
    Inaccessible,
    Port,
    Register,
}

/// <summary>The rules of a burst that need no map, so that the analyzers apply the same ones as the runtime.</summary>
internal static class Verdicts
{
    public static WireFault OnStart(PointerLayout pointer, IncrementMode? mode, int address) =>
        mode is null ? WireFault.ReservedMode
        : pointer.Style == IncrementStyle.Modes && !pointer.CanStart(mode, address) ? WireFault.UndefinedStart
        : WireFault.None;

    /// <summary>A read may pass over a gap in the map, as drivers do on purpose.</summary>
    public static WireFault OnAccess(Landing landing, bool writing, bool isFirst) =>
        landing switch
        {
            Landing.Nothing when writing || isFirst => WireFault.NoRegister,
            Landing.Inaccessible => writing ? WireFault.ReadOnly : WireFault.WriteOnly,
            Landing.Port when !isFirst => WireFault.IntoPort,
            _ => WireFault.None,
        };

    /// <summary>For a write whose pointer moves on from an address. A wrap inside a narrower range is what that mode is for.</summary>
    public static WireFault OnLeaving(PointerLayout pointer, IncrementMode mode, int address) =>
        mode.Counts && pointer.EndsWritePage(address) ? WireFault.WrapsInPage
        : !mode.Counts || address != pointer.Top || pointer.Next(mode, address) != 0 ? WireFault.None
        : pointer.WrapsAtTop ? WireFault.Wraps
        : WireFault.PastEnd;

    /// <summary>The read-only and reserved bits that a write changes. Either the idle value or what they hold is a fair thing to send.</summary>
    public static ulong ChangedFixedBits(ulong written, ulong idle, ulong held, ulong settable) =>
        (written ^ idle) & (written ^ held) & ~settable;

    /// <summary>The constant bits that a write has wrong. What a read shows there is no excuse.</summary>
    public static ulong WrongConstantBits(ulong written, ulong idle, ulong constant) => (written ^ idle) & constant;
}
