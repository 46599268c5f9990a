namespace Registers;

/// <summary>Tells from the first bytes of a message what it is: a command, or the pointer of a read or a write.</summary>
internal static class Openings
{
    /// <summary>
    /// The command that has this code and length. Failing that, it is one with a port that has this code, and then any that has it,
    /// unless the bytes also reach a register. A command of another page than the selected one is none.
    /// </summary>
    public static CommandInfo? CommandIn(this RegisterMap map, ReadOnlySpan<byte> wire, int? page)
    {
        (CommandInfo? withPort, CommandInfo? ofOtherLength) = (null, null);
        foreach (CommandInfo command in map.Commands)
        {
            if (!command.MayOpen(wire) || (command.Page is not null && page is not null && command.Page != page))
            {
                continue;
            }

            if (command.Fits(wire.Length) && command.Message.Port is null)
            {
                return command;
            }

            if (command.Fits(wire.Length))
            {
                withPort = command.CodeLength > (withPort?.CodeLength ?? -1) ? command : withPort;
            }
            else if (command.CodeLength <= wire.Length && command.CodeLength > (ofOtherLength?.CodeLength ?? 0))
            {
                ofOtherLength = command;
            }
        }

        if (withPort is not null)
        {
            return withPort;
        }

        bool mayBeRead = map.IsSpi || wire.Length == map.ReadPointer.Length;
        return
            ofOtherLength is null || map.PointsAtRegister(wire, writing: true) || (mayBeRead && map.PointsAtRegister(wire, writing: false))
            ? null
            : ofOtherLength;
    }

    /// <summary>Whether more bytes would make this a command.</summary>
    public static bool StartsCommand(this RegisterMap map, ReadOnlySpan<byte> wire)
    {
        bool starts = false;
        foreach (CommandInfo command in map.Commands)
        {
            starts |= command.MayOpen(wire) && wire.Length < command.SentLength(port: 0);
        }

        return starts;
    }

    /// <summary>Whether a message starts with a pointer that follows the pattern of writes, or of reads, on a chip that has such.</summary>
    public static bool Opens(this RegisterMap map, ReadOnlySpan<byte> wire, bool writing) =>
        Array.Exists(map.All, writing ? static register => register.CanWrite : static register => register.CanRead)
        && wire.Length >= map.PointerFor(writing).Length
        && map.PointerFor(writing).Read(wire).IsWellFormed;

    /// <summary>Whether that pointer also meets a register, on any page, that can be accessed that way.</summary>
    public static bool PointsAtRegister(this RegisterMap map, ReadOnlySpan<byte> wire, bool writing)
    {
        int address = map.Opens(wire, writing) ? map.PointerFor(writing).Read(wire).Address : -1;
        foreach (RegisterInfo register in map.All)
        {
            if (register.Address <= address && address <= register.LastAddress && (writing ? register.CanWrite : register.CanRead))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the chip with these address pins takes an SPI frame.</summary>
    public static bool IsForPins(this RegisterMap map, ReadOnlySpan<byte> frame, int pins)
    {
        bool writing = !map.Opens(frame, writing: false);
        PointerLayout pointer = map.PointerFor(writing);
        return pointer.Pattern.Pins.Width == 0
            || map.CommandIn(frame, page: null) is not null
            || !map.Opens(frame, writing)
            || pointer.Read(frame).Pins == pins;
    }
}
