using Registers.Schemas.Model;
using Registers.Tool.Chips;

namespace Registers.Tool.Pages;

/// <summary>Something that a chip has beside its registers.</summary>
internal sealed record Entry(string Kind, string Key, string Name, string Text);

/// <summary>What the table and the page say of a chip as a whole.</summary>
internal static class ChipSummary
{
    public static IEnumerable<string> Summary(ChipSchema chip)
    {
        ChipModel model = chip.Model;
        if (model.I2c is { } i2c)
        {
            yield return i2c.Addresses.Length > 0 ? $"I2C at {chip.Map.Addresses.Ranges()}" : "I2C";
        }

        if (model.Spi is var (_, modes, frequency))
        {
            yield return $"SPI mode {string.Join(" or ", modes)}{(frequency > 0 ? $", up to {frequency / 1e6} MHz" : "")}";
        }

        if (model.Bus.Checksum is { } checksum)
        {
            yield return Wording.ChecksumOf(checksum).TrimEnd('.');
        }

        if (Wording.WritesOn(model.Bus) is [_, ..] writes)
        {
            yield return writes.Trim().TrimEnd('.');
        }

        if (chip.Map.PageSelector is { } selector)
        {
            yield return $"{selector.Register.Symbol} selects the page";
        }

        if (model.Datasheet is { } datasheet)
        {
            yield return $"Datasheet: {datasheet}";
        }
    }

    public static IEnumerable<Entry> Entries(ChipSchema chip) =>
        [
            .. from layout in chip.Model.Blocks
            where layout.Covers is not [{ Register.IsBytes: true }]
            let parts = string.Join(
                ", ",
                layout.Members is [_]
                    ? layout.Covers.Select(cover => cover.Register.Key).Distinct()
                    : layout.Members.Select(member => member.Key)
            )
            select new Entry(
                layout.IsValue ? "Values" : "Blocks",
                layout.Key,
                layout.Name,
                Sentences(layout.Description, $"From {parts}.", layout.IsValue ? Wording.Describe(layout.Members[0].Number) : null)
            ),
            .. from command in chip.Map.Commands.Zip(chip.Model.Commands)
            let message = command.Second.Message
            select new Entry(
                "Commands",
                message.Key,
                message.Name,
                Sentences(
                    message.Description,
                    Wording.Describe(command.Second),
                    Members("Arguments", chip[command.First.Message]),
                    Members("Reply", chip[command.First.Reply])
                )
            ),
            .. from mode in chip.Model.Bus.Increment.Modes
            let range = mode.Mode.Counts ? $"Wraps from 0x{mode.Mode.Last:X2} to 0x{mode.Mode.First:X2}." : null
            select new Entry(
                "Auto-increment",
                chip.Map.ReadPointer.ModeBits(mode.Mode.Value),
                mode.Mode.Name,
                Sentences(mode.Description, range)
            ),
            .. from @group in chip.Model.I2c?.Groups ?? []
            select new Entry(
                "Groups",
                @group.Register.Key,
                @group.Name,
                Sentences(@group.Description, $"On while bit {@group.Enable.Bit} of {@group.Enable.Register.Key} is set.")
            ),
        ];

    public static string Sentences(params string?[] sentences) =>
        string.Join(" ", sentences.Where(text => !string.IsNullOrWhiteSpace(text)).Select(text => text!.Trim()));

    private static string? Members(string heading, NamedLayout layout) =>
        layout
            .Model.Members.Select(member => member.Number.Scale is { Unit: [_, ..] unit } ? $"{member.Key} in {unit}" : member.Key)
            .Concat(layout.Model.Port is { } port ? [$"{port.Key} of any length"] : [])
            .ToArray()
            is [_, ..] members
            ? $"{heading}: {string.Join(", ", members)}."
            : null;
}
