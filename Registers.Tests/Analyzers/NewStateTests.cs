using Microsoft.CodeAnalysis;

namespace Registers.Tests.Analyzers;

public sealed class NewStateTests
{
    private const string Schema = """
        format: 1
        chip: PMIC
        registers:
          RAILS: { address: 0 }
          ADC: { address: 1 }
          LIMIT: { address: 2, scale: 10 }
          KNOWN: { address: 3, reset: 0 }
          STRAPS: { address: 4, reset: unknown }
          TIMER: { address: 5, volatile: true }
          STATUS: { address: 6, access: ro }
        """;

    [Theory]
    [InlineData("chip.Apply(new() { Adc = 0xFF });", "RAILS, LIMIT")]
    [InlineData("var state = new Pmic.State(); state.Rails = 1; state.LimitCode = 1; chip.Apply(state);", "ADC")]
    [InlineData("chip.Apply(new() { Rails = 1, Adc = 0, Limit = 20 });", null)]
    [InlineData("Pmic.State state = new(); chip.ReadState(state); chip.Apply(state);", null)]
    [InlineData("var copy = new Pmic.State(); chip.ReadState().CopyTo(copy);", null)]
    public void A_suggestion_names_what_a_new_state_would_zero(string statements, string? zeroed)
    {
        Diagnostic[] found = UserProject.Analyze(
            new UserProject([Schema], $"using App; class C {{ void M(Pmic chip) {{ {statements} }} }}").Clean().Compilation
        );
        Assert.Equal(zeroed is null ? [] : [("REG110", DiagnosticSeverity.Info)], found.Select(item => (item.Id, item.Severity)));
        Assert.All(found, item => Assert.Contains($"writes 0 to {zeroed} on the PMIC", UserProject.Show(item)));
    }
}
