using Microsoft.CodeAnalysis;

namespace Registers.Generator.Analyzers.Tracing;

/// <summary>Traces a member, and keeps of the findings those that are its own doing.</summary>
internal sealed class Tracer(ProjectCode project, Action<Trace, IOperation> rules)
{
    /// <summary>Each place has at most one diagnostic of a kind, however often a trace has passed it.</summary>
    public IEnumerable<Diagnostic> Analyze(Code code)
    {
        List<Finding> findings = Run(code);
        return findings
            .Where(finding => !IsHelpersOwn(finding, code, findings))
            .GroupBy(finding => (finding.At, finding.Kind))
            .Select(same => same.First().ToDiagnostic());
    }

    private List<Finding> Run(Code code)
    {
        var trace = new Trace(project, code, rules);
        foreach (IOperation block in code.Blocks)
        {
            trace.State.IsDead = false;
            trace.Run(block);
        }

        return trace.Findings.FindAll(finding => !finding.IsWithdrawn);
    }

    /// <summary>A fault that a helper has with any arguments is reported there, and not again at each call.</summary>
    private bool IsHelpersOwn(Finding finding, Code analyzed, List<Finding> found) =>
        finding
            .Calls.Where(
                (call, i) =>
                    (call.Code == analyzed ? found : call.Code.OwnFindings ??= Run(call.Code)).Exists(own => finding.IsSameAs(own, i + 1))
            )
            .Any();
}
