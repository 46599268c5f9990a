using Registers.Generator.Diagnostics;
using Registers.Generator.Model;
using Registers.Generator.Reading;

namespace Registers.Generator.Checking;

/// <summary>Checks a merged document, section by section, and builds its model. It goes on after an error, to find them all.</summary>
internal sealed class ChipChecker(Reporter reporter, string rootNamespace)
{
    /// <summary>How the messages start for a key that no schema inherits.</summary>
    public const string Header = "every schema";

    private static readonly string[] NoClassNames = ["System", "Registers", .. Names.InChip];

    public ChipModel? Check(Mapping root, out bool isAbstract)
    {
        // Editors own "$schema", and "x-" keys are a place to define YAML anchors.
        root = root.Without([
            .. root
                .Entries.Select(entry => entry.Key.Text)
                .Where(key => key == "$schema" || key.StartsWith("x-", StringComparison.Ordinal)),
        ]);
        Section top = Section.Open(reporter, root, root, Header, Keys.Top)!;
        isAbstract = top.Flag("abstract") == true;
        if (top.Require("format", $"{Limits.Format}") is { } format && (format as Scalar)?.Text.Trim() is not ("1" or "1.0"))
        {
            reporter.Report(format, Catalog.BadValue, $"'format' is the version of the schema format; write {Limits.Format}");
        }

        string? partNumber = reporter.Text(top.Require("chip", "ABC123"), "'chip'")?.Trim();
        string name = partNumber is null
            ? ""
            : new NameScope(reporter, NoClassNames).Claim(WantedName.Of(reporter, (Scalar)top["chip"]!, top["name"]), "Chip");
        string space = CheckNamespace(top);
        string? description = top.Text("description"),
            datasheet = top.Text("datasheet");

        var members = new NameScope(reporter, [name, .. Names.InChip]);
        var i2c = new I2cChecker(reporter, top.Open("i2c", Keys.I2c), failed: top.Failed("i2c", top["i2c"] as Mapping));
        var enums = new EnumChecker(reporter, members, top, i2c.Increment.ModeEnum);
        RegisterSet registers = new RegisterChecker(reporter, i2c, enums, members).Check(top);
        I2cModel bus = i2c.Complete(registers);
        new OrderChecker(reporter, registers, bus.Increment.Enable?.Register).Check();

        return reporter.ErrorCount > 0
            ? null
            : new ChipModel(partNumber!, name, space, description, datasheet, bus, enums.Build(), registers.Models);
    }

    private string CheckNamespace(Section top)
    {
        string? space = top.Text("namespace");
        if (space is not null && !Names.IsNamespace(space))
        {
            reporter.Report(
                top["namespace"]!,
                Catalog.BadName,
                $"{Problem.Quote(space)} is not a C# namespace; write one such as MyApp.Chips"
            );
        }

        return space ?? Names.FromRootNamespace(rootNamespace);
    }
}
