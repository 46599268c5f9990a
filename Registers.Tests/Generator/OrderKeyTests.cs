namespace Registers.Tests.Generator;

public sealed class OrderKeyTests
{
    private const string Head = "format: 1\nchip: X\n";
    private const string Control = "C: { address: 9, fields: { F: { bits: 1:0 }, S: { bits: 7, access: ro } } }";

    /// <summary>Each schema has one fault, at the §.</summary>
    [Theory]
    [InlineData("A: { address: 0, before: [C, §CC] }", "REG007", "no register 'CC'; did you mean 'C'?")]
    [InlineData("A: { address: 0, before: §{ C: 1 } }", "REG005", "each item of 'before' is text")]
    [InlineData("A: { address: 0, before: §A }", "REG008", "'A' -> 'A'")]
    [InlineData("A: { address: 0, before: [C, B] }, B: { address: 1, latchedBy: §A }", "REG008", "'A' -> 'B' -> 'A'")]
    [InlineData("A: { address: 0, latchedBy: §B }, B: { address: 1, count: 2 }", "REG013", "no array")]
    [InlineData("A: { address: 0, latchedBy: §B }, B: { address: 1, access: ro }", "REG013", "a writable register")]
    [InlineData("A: { address: 0, writeWhile: §C.F }", "REG005", "such as { CTRL.LOCK: 0 }")]
    [InlineData("A: { address: 0, writeWhile: { §C: 1 } }", "REG005", "a register and its field")]
    [InlineData("A: { address: 0, writeWhile: { §C.G: 1 } }", "REG007", "no field 'G'")]
    [InlineData("A: { address: 0, writeWhile: { C.F: §4 } }", "REG010", "must be 0 to 3")]
    [InlineData("A: { address: 0, writeWhile: { §C.S: 1 } }", "REG013", "one writable field")]
    [InlineData("A: { address: 0, writeWhile: { §A.F: 1 }, fields: { F: { bits: 0 } } }", "REG013", "a field of its own")]
    [InlineData(
        "A: { address: 0, writeWhile: { §B.F: 1 } }, B: { address: 1, latchedBy: C, fields: { F: { bits: 0 } } }",
        "REG013",
        "itself"
    )]
    public void A_faulty_rule_is_reported_once_where_it_stands(string registers, string id, string advice) =>
        Faulty.HasOneProblem($"registers: {{ {Control}, {registers} }}", id, advice);

    [Theory]
    [InlineData("LEDOUT: null")]
    [InlineData("IREF: { access: ro }, LEDOUT: { access: ro }")]
    [InlineData("GRPPWM: { like: IREF }")]
    public void A_variant_builds_whatever_it_makes_of_the_registers_in_an_inherited_rule(string registers) =>
        Assert.Single(UserProject.Of($"{Head}extends: TLC59116\nregisters: {{ {registers} }}").Clean().Generated);

    [Fact]
    public void A_long_chain_of_rules_does_not_overflow_the_stack()
    {
        string chain = string.Concat(Enumerable.Range(0, 20_000).Select(i => $"  R{i}: {{ address: {i}, before: R{(i + 1) % 20_000} }}\n"));
        Assert.Equal("REG008", Assert.Single(UserProject.Of($"{Head}i2c: {{ pointerBits: 16 }}\nregisters:\n{chain}").Problems).Id);
    }
}
