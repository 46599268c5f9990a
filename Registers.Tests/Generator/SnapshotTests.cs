namespace Registers.Tests.Generator;

public sealed class SnapshotTests
{
    /// <summary>Between them, these have groups, pages, order rules, units, blocks, ports, commands, checksums, scales that follow settings and both buses.</summary>
    [Theory]
    [InlineData("keeper")]
    [InlineData("meter")]
    [InlineData("sniffer")]
    [InlineData("ranger")]
    public void The_generated_code_is_that_on_record(string chip) =>
        Snapshot.Matches(
            $"Generator/Snapshots/{chip}.g.cs.txt",
            Assert.Single(UserProject.Of(File.ReadAllText(Cli.SchemaOf(chip))).Generated).Value,
            "If the change is meant, replace the first with the second."
        );
}
