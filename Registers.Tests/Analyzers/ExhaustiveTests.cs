using Registers.Tests.Definitions;

namespace Registers.Tests.Analyzers;

public sealed class ExhaustiveTests
{
    [Theory]
    [MemberData(nameof(DatasheetTests.Chips), MemberType = typeof(DatasheetTests))]
    public void Of_all_256_control_bytes_exactly_those_that_the_datasheet_forbids_are_reported(string chip)
    {
        var table = DatasheetTests.Table(chip);
        int lastCounted = chip == "Tlc59108" ? 0x11 : 0x1B;
        string Expected(int control, bool withData)
        {
            (int mode, int address) = (control >> 5, control & 0x1F);
            string start =
                address >= table.Length ? "REG102"
                : mode >= 4 && address > lastCounted ? "REG104"
                : withData && mode == 0 && table[address].Writable == 0 ? "REG102"
                : "";
            return mode is 1 or 2 or 3 ? $"{start} REG103".Trim() : start;
        }

        Check(
            chip,
            Enumerable
                .Range(0, 256)
                .SelectMany(control =>
                    new[]
                    {
                        ($"device.WriteRead([{control}], reply);", Expected(control, withData: false)),
                        ($"device.Write([{control}, unknown]);", Expected(control, withData: true)),
                    }
                )
        );
    }

    [Theory]
    [MemberData(nameof(DatasheetTests.Chips), MemberType = typeof(DatasheetTests))]
    public void Of_all_256_values_of_each_register_exactly_those_that_change_read_only_bits_are_reported(string chip)
    {
        var names = new Dictionary<string, string>
        {
            ["MODE1"] = "Mode1",
            ["MODE2"] = "Mode2",
            ["SUBADR1"] = "SubAddress1",
            ["SUBADR2"] = "SubAddress2",
            ["SUBADR3"] = "SubAddress3",
            ["ALLCALLADR"] = "AllCallAddress",
        };
        Check(
            chip,
            from row in DatasheetTests.Table(chip)
            where row.Writable is not (0x00 or 0xFF)
            from value in Enumerable.Range(0, 256)
            from line in new[]
            {
                $"device.Write([{row.Address}, {value}]);",
                $"chip.{names[row.Symbol]}.Write({chip}.{names[row.Symbol]}Value.FromRaw({value}));",
            }
            select (line, ((value ^ row.Reset) & ~row.Writable) != 0 ? "REG101" : "")
        );
    }

    private static void Check(string chip, IEnumerable<(string Line, string Ids)> cases)
    {
        (string Line, string Ids)[] expected = [.. cases];
        var project = new UserProject(
            [],
            $"class C {{ void M([I2cTarget<{chip}>] I2cDevice device, {chip} chip, byte unknown, byte[] reply) {{\n{string.Join('\n', expected.Select(item => item.Line))} }} }}"
        );
        ILookup<int, string> found = UserProject
            .Analyze(project.Clean().Compilation)
            .ToLookup(diagnostic => diagnostic.Location.GetLineSpan().StartLinePosition.Line - 1, diagnostic => diagnostic.Id);
        Assert.Equal(expected, expected.Select((item, line) => (item.Line, string.Join(' ', found[line]))));
    }
}
