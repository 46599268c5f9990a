using System.Reflection;
using Microsoft.CodeAnalysis;

namespace Registers.Tests.Generator;

public sealed class NamingTests
{
    [Theory]
    [InlineData("MODE1", "Mode1", "Mode1")]
    [InlineData("ch1_enable", "Ch1Enable", "Ch1Enable")]
    [InlineData("BusVoltage", "BusVoltage", "BusVoltage")]
    [InlineData("I2C_EN", "I2CEn", "I2CEn")]
    [InlineData("3V3", "_3V3", "_3V3")]
    [InlineData("100Hz", "_100Hz", "_100Hz")]
    [InlineData("V1.25", "V1_25", "V1_25")]
    [InlineData("IN+", "InPlus", "InPlus")]
    [InlineData("-6 dB", "Minus6DB", "Minus6DB")]
    [InlineData("R/W#", "RW", "RW")]
    [InlineData("class", "Class", "Class")]
    [InlineData("STATE", "StateRegister", "State")]
    [InlineData("raw", "Raw", "RawField")]
    [InlineData("to_string", "ToStringRegister", "ToStringField")]
    [InlineData("X", "XRegister", "X")]
    [InlineData("R_VALUE", "RValueRegister", "RValueField")]
    public void A_key_becomes_a_name_by_the_documented_rule(string key, string asRegister, string asField)
    {
        INamedTypeSymbol chip = UserProject
            .Of(
                $"format: 1\nchip: X\nregisters: {{ '{key}': {{ address: 0 }}, R: {{ address: 1, fields: {{ '{key}': {{ bits: 0 }} }} }} }}"
            )
            .Clean()
            .Compilation.GetTypeByMetadataName("App.X")!;
        Assert.IsAssignableFrom<IPropertySymbol>(Assert.Single(chip.GetMembers(asRegister)));
        Assert.IsAssignableFrom<IPropertySymbol>(Assert.Single(chip.GetTypeMembers("RValue")[0].GetMembers(asField)));
    }

    [Fact]
    public void Every_name_that_generated_code_uses_works_as_a_key_of_every_kind()
    {
        const BindingFlags All =
            BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.FlattenHierarchy;
        Type[] types = [typeof(Tlc59116), typeof(Tlc59116.State), typeof(Tlc59116.GroupWriter), typeof(Tlc59116.LedOutValue)];
        string[] keys =
        [
            .. types
                .SelectMany(type => type.GetMembers(All))
                .Select(member => member.Name)
                .Concat(typeof(Chip).Assembly.GetExportedTypes().Select(type => type.Name))
                .Concat(
                    [
                        "System",
                        "Registers",
                        "Runtime",
                        "Support",
                        "Span",
                        "Value",
                        "Index",
                        "App",
                        "Clone",
                        "Item",
                        "Global",
                        "Device",
                        "Deconstruct",
                    ]
                )
                .Where(name => name.All(char.IsAsciiLetter) && char.IsUpper(name[0]) && name != "AutoIncrement")
                .Distinct(),
        ];
        string Each(Func<string, int, string> entry) => string.Join(", ", keys.Select(entry));
        UserProject
            .Of(
                $$"""
                format: 1
                chip: REGISTERS
                i2c:
                  groups: { {{Each((key, _) => $"{key}: {{ register: Item, enable: Item.Item }}")}} }
                enums: { {{Each((key, _) => $"{key}: {{ {key}: 1, Zero: 0 }}")}} }
                registers: { {{Each(
                    (key, i) => $"{key}: {{ address: {i}, fields: {{ {key}: {{ bits: 0, enum: {key} }}, Type: {{ bits: 4, count: 2 }} }} }}"
                )}} }
                """
            )
            .Clean();
    }

    [Theory]
    [InlineData("", "Lis2De12")]
    [InlineData("my-app.3d.class", "my_app._3d._class.Lis2De12")]
    public void The_class_is_in_the_root_namespace_even_if_that_is_no_identifier(string rootNamespace, string name)
    {
        UserProject
            .NewDriver([(SchemaText)"format: 1\nchip: LIS2DE12\nregisters: { A: { address: 0 } }"], rootNamespace)
            .RunGeneratorsAndUpdateCompilation(UserProject.Compile([]), out Compilation compilation, out _);
        Assert.NotNull(compilation.GetTypeByMetadataName(name));
        Assert.DoesNotContain(compilation.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }
}
