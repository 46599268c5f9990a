using Registers.Schemas.Model;
using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Pages;

/// <summary>Prints a chip's map in the terminal: a row for each register, and under it one for each field.</summary>
internal sealed class MapTable(ChipSchema chip, Terminal text)
{
    public void Write()
    {
        text.Write($"{chip}", Style.Strong).Space().Write(ChipSummary.Sentences(chip.Model.Description)).EndLine();
        text.Write(string.Join(". ", ChipSummary.Summary(chip)), Style.Faint).EndLine();
        WriteRows(["Address", "Register", "Bits", "Access", "Reset", "C#", "Meaning"], [.. RegisterData.Of(chip).SelectMany(RowsOf)]);
        foreach (IGrouping<string, Entry> kind in ChipSummary.Entries(chip).GroupBy(entry => entry.Kind))
        {
            WriteRows([kind.Key, "C#", "Meaning"], [.. kind.Select(entry => new[] { entry.Key, entry.Name, entry.Text })]);
        }
    }

    private static IEnumerable<string[]> RowsOf(RegisterData register) =>
        [
            [
                register.Addresses,
                register.Symbols,
                $"{register.Size}",
                register.Access,
                register.ResetText,
                register.Name,
                register.Number?.Rules ?? "",
            ],
            .. register.Fields.Select(field =>
                new[] { "", $"  {field.Key}", field.Bits, field.Access, field.ResetIn(register.Model), $"  {field.Name}", MeaningOf(field) }
            ),
        ];

    private static string MeaningOf(NumberFacts field) =>
        field.Members is []
            ? Wording.Describe(field.Of.Model) ?? ""
            : string.Join(" ", field.Of.Members.Select(member => $"{member.Key}={member.Value}"));

    private void WriteRows(string[] heading, string[][] rows)
    {
        if (rows is [])
        {
            return;
        }

        int[] widths = [.. heading.Select((title, column) => rows.Max(row => Math.Max(row[column].Length, title.Length)) + 2)];
        text.EndLine();
        foreach (string[] row in rows.Prepend(heading))
        {
            for (int column = 0; column < row.Length; column++)
            {
                text.Write(
                    row[column],
                    row == heading ? Style.Faint
                        : column < 2 && row[0] != "" ? Style.Strong
                        : Style.Plain,
                    widths[column]
                );
            }

            text.EndLine();
        }
    }
}
