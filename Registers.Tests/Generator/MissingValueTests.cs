namespace Registers.Tests.Generator;

public sealed class MissingValueTests
{
    private const string Head = "format: 1\nchip: X\n";
    private const string One = "registers: { A: { address: 0 } }\n";

    /// <summary>The key stands between « and », and the warning at the §.</summary>
    [Theory]
    [InlineData("registers: { T: { address: 0, «§signed» } }", "write 'signed: true'")]
    [InlineData("registers:\n  T:\n    address: 0\n    «§volatile:»\n", "write 'volatile: true'")]
    [InlineData("registers:\n  T:\n    «§reset: # to do»\n    address: 0\n", "'reset' has no value")]
    [InlineData("registers: { T: { address: 0, «§fields» } }", "'fields' has no value")]
    [InlineData("registers: { T: { address: 0, fields: { F: { bits: 0, «§overlaps» } } } }", "write 'overlaps: true'")]
    [InlineData("registers: { T: { address: 0, fields: { F: { bits: 0, «§enum: » } } } }", "'enum' has no value")]
    [InlineData("registers: { T: { address: 0, «§signed» }, U: { like: T, address: 1 } }", "write 'signed: true'")]
    [InlineData("«§abstract:»\n" + One, "write 'abstract: true'")]
    [InlineData("«§extends:»\n" + One, "'extends' has no value")]
    [InlineData("i2c: { «§autoIncrement» }\n" + One, "'autoIncrement' has no value")]
    [InlineData("enums: { E: { V: { value: 0, «§name: » } } }\n" + One, "'name' has no value")]
    [InlineData("extends: TLC59108\nregisters: { PWM: { «§volatile: » } }", "write 'volatile: true'")]
    [InlineData("registers: { NULL: { address: 0, access: ro }, T: { address: 1, «like: §NULL» } }", "write \"NULL\" for the name")]
    [InlineData("registers: { null: { address: 0, access: ro }, T: { address: 1, «like: §null» } }", "write \"null\" for the name")]
    [InlineData("enums: { E: { V: { value: 0, «name: §Null» } } }\n" + One, "write \"Null\" for the name")]
    public void A_key_with_no_value_gets_one_warning_and_counts_as_not_set(string body, string advice) =>
        AssertWarns("x.regs.yaml", Head + body, advice);

    [Theory]
    [InlineData("«§\"access\": ,» \"address\": 1", "'access' has no value")]
    [InlineData("\"address\": 1, «§\"signed\"»", "write 'signed: true'")]
    [InlineData("\"address\": 1, «\"like\": §NULL»", "write \"NULL\" for the name")]
    public void So_does_one_in_JSON(string register, string advice) =>
        AssertWarns("x.regs.json", $$"""{ "format": 1, "chip": "X", "registers": { "A": { {{register}} } } }""", advice);

    [Theory]
    [InlineData("description: null\ndatasheet:\ni2c:\nenums:\nregisters: { A: { address: 0, description: , fields: null } }")]
    [InlineData("extends: null\nregisters: { A: { address: 0, signed: null, like: ~, name: null, reset: NULL, description: NULL } }")]
    [InlineData("extends: TLC59108\ni2c:\n  softwareReset:\nregisters:\n  IREF:\n  GRPPWM:\n    reset:\n    name: NULL")]
    [InlineData("registers: { A: { address: 0, signed: true }, B: { like: A, address: 1, signed: }, C: { like: B, address: 2, signed: } }")]
    [InlineData("x-usual: &usual { reset: 1 }\nregisters: { A: { <<: *usual, address: 0, reset: } }")]
    [InlineData("x-blank:\n$schema:\n" + One)]
    public void A_null_that_is_harmless_or_removes_something_gets_none(string body) => UserProject.Of(Head + body).Clean();

    [Fact]
    public void A_flag_without_its_colon_gets_one_even_though_it_removes_something() =>
        Assert.StartsWith(
            "REG016 5:29 'signed' has no value",
            Assert.Single(Problems(Head + "registers:\n  A: { address: 0, signed: true }\n  B: { like: A, address: 1, signed }"))
        );

    [Fact]
    public void A_required_key_gets_only_its_error() =>
        Assert.StartsWith("REG004 3:19 ", Assert.Single(Problems(Head + "registers: { A: { address: } }")));

    [Theory]
    [InlineData("reset: ", "reset: 1")]
    [InlineData("reset: ", "", "REG016 4:31")]
    [InlineData("volatile: ", null, "REG016 4:31")]
    public void An_abstract_schema_may_leave_any_key_but_a_flag_to_its_variants(string blank, string? filled, params string[] expected)
    {
        SchemaText[] variants =
            filled is null ? [] : [new("y.regs.yaml", $"format: 1\nchip: Y\nextends: X\nregisters: {{ A: {{ {filled} }} }}")];
        string[] problems = Problems([$"{Head}abstract: true\nregisters: {{ A: {{ address: 0, {blank} }} }}", .. variants]);
        Assert.Equal(expected, problems.Select(problem => string.Join(' ', problem.Split(' ')[..2])));
    }

    private static string[] Problems(params SchemaText[] schemas) => [.. UserProject.Of(schemas).Problems.Select(UserProject.Show)];

    private static void AssertWarns(string path, string marked, string advice)
    {
        string[] parts = marked.Replace("§", "").Split('«', '»');
        string[] before = marked.Replace("«", "").Split('§')[0].Split('\n');
        var project = UserProject.Of(new SchemaText(path, string.Concat(parts)));

        string problem = UserProject.Show(Assert.Single(project.Problems));
        Assert.StartsWith($"REG016 {before.Length}:{before[^1].Length + 1} ", problem);
        Assert.Contains(advice, problem);
        Assert.Equal(UserProject.Of(new SchemaText(path, parts[0] + parts[2])).Generated.Single(), project.Generated.Single());
    }
}
