using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks a merged document, section by section, and builds its model. It goes on after an error, to find them all.</summary>
internal sealed class ChipChecker(Reporter reporter, ProjectFacts project)
{
    /// <summary>How the messages start for a key that no schema inherits.</summary>
    private static readonly string[] NoClassNames = ["System", "Registers", .. Names.InChip];

    /// <summary>True for internal.</summary>
    private static readonly Keywords<bool> Visibilities = new((false, ["public"]), (true, ["internal"]));

    public ChipModel? Check(Mapping root, out bool isAbstract)
    {
        // Editors own "$schema", and "x-" keys are a place to define YAML anchors.
        root = root.Without([
            .. root
                .Entries.Select(entry => entry.Key.Text)
                .Where(key => key == "$schema" || key.StartsWith("x-", StringComparison.Ordinal)),
        ]);
        Section top = Section.Open(reporter, root, root, "every schema", Keys.Top)!;
        isAbstract = top.Flag("abstract") == true;
        if (top.Require("format", $"{Limits.Format}") is { } format && Notation.Number((format as Scalar)?.Text ?? "") != Limits.Format)
        {
            reporter.Report(format, Catalog.BadValue, $"'format' is the version of the schema format; write {Limits.Format}");
        }

        string? partNumber = reporter.Text(top.Require("chip", "ABC123"), "'chip'")?.Trim();
        string[] forIdentity = top["identity"] is null ? [] : [Names.CheckIdentity];
        string name = partNumber is null
            ? ""
            : new NameScope(reporter, [.. NoClassNames, .. forIdentity]).Claim(
                WantedName.Of(reporter, (Scalar)top["chip"]!, top["name"]),
                "Chip"
            );
        string space = CheckNamespace(top);
        string? description = top.Text("description"),
            datasheet = top.Text("datasheet");

        bool hasSpi = top["spi"] is not null,
            hasI2c = !hasSpi || top["i2c"] is not null;
        var members = new NameScope(reporter, [name, .. Names.InChip, .. hasSpi ? Names.InSpiChip : [], .. forIdentity]);
        Section? i2cSection = top.Open("i2c", Keys.I2c);
        BusChecker? i2cBus = hasI2c ? new(reporter, "i2c", i2cSection, defaults: null, failed: top.Failed("i2c", i2cSection)) : null;
        SpiChecker? spiChecker = hasSpi ? new(reporter, top, i2cSection) : null;
        BusChecker bus = i2cBus ?? spiChecker!.Bus;

        var enums = new EnumChecker(reporter, members, top, bus.Increment.ModeEnum);
        bool usesQuantities = CheckQuantities(top);
        var numbers = new NumberChecker(reporter, usesQuantities);
        var content = new ContentChecker(reporter, bus, spiChecker?.Bus, enums, numbers);
        RegisterSet registers = new RegisterChecker(reporter, bus, content, enums, members).Check(top);
        I2cModel? i2c = i2cBus is null ? null : new I2cChecker(reporter, i2cSection).Check(i2cBus.Complete(registers), registers);
        SpiModel? spi = spiChecker?.Complete(registers, bus.AddressPerRegister);
        RegisterModel[] enabling =
        [
            .. new[] { i2c?.Bus, spi?.Bus }.Select(model => model?.Increment.Enable?.Register).OfType<RegisterModel>(),
        ];
        new OrderChecker(reporter, registers, enabling).Check();
        numbers.Complete(registers);
        BitsModel? pages = new PageChecker(reporter, registers).Check(top, needsEnable: enabling.Length > 0);

        List<IdentityModel> identity = new IdentityChecker(reporter, registers).Check(top);
        bool isInternal = top.Keyword("visibility", Visibilities) == true;

        // What follows gives way to the names of registers and enums.
        members.Seal();
        var budget = new ByteBudget(reporter);
        var values = new ValueChecker(reporter, registers, numbers, members);
        List<LayoutModel> blocks =
        [
            .. values.Check(top),
            .. new BlockChecker(reporter, registers, values.ByKey, members, budget).Check(top),
        ];
        List<CommandModel> commands = new CommandChecker(reporter, content, members, budget, pages, i2c).Check(top);
        registers.Models.ForEach(register => register.CodeName = members.GenerateCode(register.Name, register.Number, count: 0));

        return reporter.ErrorCount > 0
            ? null
            : new ChipModel(partNumber!, name, space, description, datasheet, i2c, spi, pages, enums.Build(), registers.Models)
            {
                IsInternal = isInternal,
                UsesQuantities = usesQuantities,
                Identity = identity,
                Blocks =
                [
                    .. registers.Models.Where(register => register is { Size: > 64, ValueName: not null }).Select(RegisterBytes.OfWide),
                    .. blocks,
                ],
                Commands = commands,
            };
    }

    private bool CheckQuantities(Section top)
    {
        bool usesQuantities = top.Flag("quantities") == true;
        if (usesQuantities && !project.HasUnitsNet)
        {
            reporter.Report(
                top["quantities"]!,
                Catalog.Contradiction,
                "'quantities' are the types of UnitsNet; reference that package, or set this to false"
            );
        }

        return usesQuantities;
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

        return space ?? Names.FromRootNamespace(project.RootNamespace);
    }
}
