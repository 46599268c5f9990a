using Registers.CompilerServices;

namespace Registers;

/// <summary>How a chip takes the bytes that reach it, and what it forbids. Each fault is a text, or null if there is none.</summary>
internal static class TransferRules
{
    /// <summary>The pointer that opens a written message. One with nothing after it may be there for a read that comes after a STOP.</summary>
    public static PointerLayout PointerOf(RegisterMap map, ReadOnlySpan<byte> written, bool isRequest)
    {
        PointerLayout reads = map.ReadPointer;
        bool pointsOnly = written.Length == reads.Length && (isRequest || (!map.IsSpi && reads.Read(written).IsWellFormed));
        return map.PointerFor(writing: !pointsOnly);
    }

    /// <summary>Whether an SPI frame starts with the pointer of a write, or with that of a read.</summary>
    public static bool Opens(RegisterMap map, ReadOnlySpan<byte> frame, bool writing) =>
        Array.Exists(map.All, writing ? static register => register.CanWrite : static register => register.CanRead)
        && frame.Length >= map.PointerFor(writing).Length
        && map.PointerFor(writing).Read(frame).IsWellFormed;

    public static string OpensNothing(RegisterMap map, ReadOnlySpan<byte> frame) =>
        $"0x{Convert.ToHexString(frame[..Math.Min(frame.Length, map.WritePointer.Length)])} opens neither a read nor a write";

    public static string? PatternFault(PointerLayout pointer, ReadOnlySpan<byte> written) =>
        pointer.Read(written).IsWellFormed
            ? null
            : $"its pointer is {pointer.Pattern.Letters}, and not 0x{Convert.ToHexString(written[..pointer.Length])}";

    public static string? ModeFault(PointerLayout pointer, PointerValue value) =>
        value.Mode is not { } mode ? $"auto-increment {pointer.ModeBits(value.ModeValue)} is reserved"
        : !pointer.CanStart(mode, value.Address) && pointer.Style == IncrementStyle.Modes
            ? $"auto-increment {mode.Name} is undefined from 0x{value.Address:X2}"
        : null;

    /// <summary>What is wrong with a byte that meets this register, or no register, at an address.</summary>
    public static string? AccessFault(RegisterInfo? register, int address, int? page, bool writing) =>
        register is null ? $"there is no register at 0x{address:X2}{(page is null ? "" : $" of page {page}")}"
        : (writing ? register.CanWrite : register.CanRead) ? null
        : $"{register} is {(writing ? "read" : "write")}-only";

    /// <summary>How many bytes of a write that starts at an address have a place, on a chip whose writes do not count on.</summary>
    public static int RoomAt(RegisterMap map, int address, int? page) =>
        map.ReadPointer.Style is not (IncrementStyle.Reads or IncrementStyle.Never)
        || map.At(address, writing: true, page) is not { IsPort: false } register
            ? int.MaxValue
        : map.WritePointer.SplitsRegisters ? 1
        : register.Shape.Length - (address - register.Address);

    public static string? LongWriteFault(int address, int room, int length) =>
        length > room
            ? $"a write at 0x{address:X2} takes {room} byte{(room > 1 ? "s" : "")} and not {length}, because the pointer does not move on"
            : null;

    public static string? LongReadFault(RegisterMap map, int address, int? page, int length) =>
        map.ReadPointer.SplitsRegisters && length > 1 && map.At(address, writing: false, page)?.IsPort != true
            ? $"a read at 0x{address:X2} gets the same byte {length} times, because the pointer does not move on"
            : null;
}
