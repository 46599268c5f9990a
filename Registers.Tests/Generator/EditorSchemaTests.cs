using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;

namespace Registers.Tests.Generator;

public sealed class EditorSchemaTests
{
    private static readonly string Text = Repository.Read("schema/registers.schema.json");

    [Theory]
    [InlineData(null, "?")]
    [InlineData("i2c", "i2c: { ? }")]
    [InlineData("spi", "spi: { ? }")]
    [InlineData("pointer", "i2c: { pointer: { ? } }")]
    [InlineData("pages", "pages: { ? }")]
    [InlineData("address", "i2c: { address: { ? } }")]
    [InlineData("autoIncrement", "i2c: { autoIncrement: { ? } }")]
    [InlineData("mode", "i2c: { autoIncrement: { modes: { M: { ? } } } }")]
    [InlineData("group", "i2c: { groups: { G: { ? } } }")]
    [InlineData("softwareReset", "i2c: { softwareReset: { ? } }")]
    [InlineData("enumMember", "enums: { E: { V: { ? } } }")]
    [InlineData("register", "registers: { R: { ? } }")]
    [InlineData("field", "registers: { R: { fields: { F: { ? } } } }")]
    [InlineData("checksum", "i2c: { checksum: { ? } }")]
    [InlineData("scale", "registers: { R: { address: 0, scale: { ? } } }")]
    [InlineData("value", "values: { V: { ? } }")]
    [InlineData("block", "blocks: { B: { ? } }")]
    [InlineData("command", "commands: { C: { ? } }")]
    [InlineData("member", "commands: { C: { reply: { M: { ? } } } }")]
    [InlineData("settle", "registers: { R: { fields: { F: { settle: { ? } } } } }")]
    public void Editors_offer_exactly_the_keys_that_the_generator_knows_each_with_hover_text(string? definition, string place)
    {
        JsonNode root = JsonNode.Parse(Text)!;
        JsonObject offered = (definition is null ? root : root["definitions"]![definition]!)["properties"]!.AsObject();
        string message = UserProject.Show(
            UserProject.Of(place.Replace("?", "zzzzzzzzzzzz: 1")).Problems.Single(problem => problem.Id == "REG002")
        );

        Assert.Equal(
            Regex.Matches(message.Split("expected")[1], @"'(\w+)'").Select(match => match.Groups[1].Value).Order(),
            offered.Select(entry => entry.Key).Order()
        );
        Assert.All(offered, entry => Assert.NotEmpty((string)entry.Value!["description"]!));
    }

    [Fact]
    public void Editors_offer_exactly_the_access_words_that_the_generator_knows() =>
        Assert.Equal(
            UserProject
                .Show(UserProject.Of("format: 1\nchip: X\nregisters: { R: { address: 0, access: x } }").Problems.Single())
                .Split("one of ")[1]
                .Split(", "),
            JsonNode.Parse(Text)!["definitions"]!["access"]!["anyOf"]![0]!["enum"]!.AsArray().Select(word => (string)word!)
        );

    [Fact]
    public void Editors_accept_valid_schemas_and_flag_a_misspelt_key()
    {
        JsonSchema schema = JsonSchema.FromText(Text);
        var yaml = new YamlDotNet.Serialization.DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build();
        string[] folders = ["schema", "Registers.Tests/Schemas", "samples/OwnChip", "samples/Chips"];
        JsonNode[] valid =
        [
            .. folders
                .SelectMany(folder => Directory.GetFiles(Path.Combine(Repository.Root, folder), "*.regs.*"))
                .Select(path => System.Text.Json.JsonSerializer.SerializeToNode(yaml.Deserialize(File.ReadAllText(path)))!),
            .. Enumerable.Range(0, 20).Select(seed => new RandomSchema(seed).Root),
        ];
        Assert.All(
            valid,
            document => Assert.True(schema.Evaluate(JsonNode.Parse(document.ToJsonString())).IsValid, document.ToJsonString())
        );
        Assert.False(schema.Evaluate(JsonNode.Parse("""{ "format": 1, "chip": "X", "registers": { "A": { "acess": "ro" } } }""")).IsValid);
    }
}
