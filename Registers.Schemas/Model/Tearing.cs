using Registers.CompilerServices;

namespace Registers.Schemas.Model;

/// <summary>
/// Finds the values and blocks whose read takes several transfers, between which the chip may change them.
/// A test holds this to the transfers that the runtime makes.
/// </summary>
internal sealed class Tearing(ChipModel chip)
{
    private readonly ILookup<int, (RegisterModel Register, int Element)> _byAddress = (
        from register in chip.Blocks.Count > 0 ? chip.Registers : []
        from element in Enumerable.Range(0, register.Elements)
        from offset in Enumerable.Range(0, register.Span)
        select (Address: register.AddressOf(element) + offset, Place: (register, element))
    ).ToLookup(item => item.Address, item => item.Place);

    private readonly HashSet<string> _inReadOrder =
    [
        .. chip.Registers.Where(IsReadEarly).SelectMany(register => register.Order.Before.Append(register.Key)),
    ];

    /// <summary>Whether a layout has anything to tear between: it can be read, and has more than one address.</summary>
    public static bool HasParts(LayoutModel layout) => layout is { CanRead: true, Covers: [_, _, ..] or [{ Register.Span: > 1 }] };

    /// <summary>Whether reading one of its registers latches another, which makes several transfers safe.</summary>
    public static bool IsLatched(LayoutModel layout) =>
        layout.Covers.Any(cover =>
            IsReadEarly(cover.Register) && layout.Covers.Any(other => cover.Register.Order.Before.Contains(other.Register.Key))
        );

    /// <summary>Why a layout that is not latched cannot be read in one transfer, or null if it can.</summary>
    public string? CauseFor(LayoutModel layout) =>
        !HasParts(layout) || IsLatched(layout) ? null
        : chip.I2c is { } i2c && CauseFor(layout, i2c.Bus) is { } onI2c ? onI2c
        : chip.Spi is { } spi && CauseFor(layout, spi.Bus) is { } onSpi ? $"{(chip.I2c is null ? "" : "on SPI ")}{onSpi}"
        : null;

    private static bool IsReadEarly(RegisterModel register) => register is { Roles.CanWrite: false, Order.Before.Count: > 0 };

    private string? CauseFor(LayoutModel layout, BusModel bus)
    {
        IncrementStyle style = bus.Increment.Style;
        if (style == IncrementStyle.Never || (style == IncrementStyle.None && layout.Covers.Count > 1))
        {
            return "the chip has no auto-increment";
        }

        int top = style == IncrementStyle.Modes ? bus.Increment.Modes.Max(mode => mode.Mode.Last) : int.MaxValue;
        return layout
            .Covers.Zip(
                layout.Covers.Skip(1),
                (from, to) => Joins(from, to, top, layout.IsValue) ? null : $"no burst leads from {from.Register.Key} to {to.Register.Key}"
            )
            .FirstOrDefault(cause => cause is not null);
    }

    /// <summary>A block's read passes the registers between its own if that is harmless. A value's does not.</summary>
    private bool Joins(CoverModel from, CoverModel to, int top, bool isValue)
    {
        (int next, int goal) = (from.Register.AddressOf(from.Element) + from.Register.Span, to.Register.AddressOf(to.Element));
        while (!isValue && next < goal && PassableAt(next, from.Register.Page) is { } passed)
        {
            next += passed.Span;
        }

        return next == goal && from.Register.Page == to.Register.Page && goal + to.Register.Span - 1 <= top;
    }

    private RegisterModel? PassableAt(int address, int? page)
    {
        (RegisterModel Register, int Element)[] here = [.. _byAddress[address].Where(place => place.Register.Page == page)];
        return here.Any(place => place.Register is { Roles.ReadClears: not 0 } or { IsPort: true, Roles.CanRead: true })
            ? null
            : here.Where(place => place.Register.AddressOf(place.Element) == address)
                .Select(place => place.Register)
                .Where(register => register is { Roles.CanRead: true, IsBytes: false } && !_inReadOrder.Contains(register.Key))
                .OrderByDescending(register => register.Size)
                .FirstOrDefault();
    }
}
