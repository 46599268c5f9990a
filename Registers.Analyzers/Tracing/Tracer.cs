using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Tracing;

/// <summary>Traces a member, and keeps of the findings those that are its own doing.</summary>
internal sealed class Tracer(ProjectCode project, Action<Trace, IOperation> rules)
{
    /// <summary>Each place has at most one diagnostic of a kind, however often a trace has passed it.</summary>
    public void Analyze(Code code, Action<Diagnostic> report)
    {
        var reported = new HashSet<(SyntaxNode, DiagnosticDescriptor)>();
        foreach (Finding finding in FindingsOf(code))
        {
            if (!IsHelpersOwn(finding) && reported.Add((finding.At, finding.Kind)))
            {
                report(finding.ToDiagnostic());
            }
        }
    }

    private List<Finding> FindingsOf(Code code) => code.OwnFindings ??= Run(code);

    private List<Finding> Run(Code code)
    {
        var trace = new Trace(project, code, rules);
        foreach (IOperation block in code.Blocks)
        {
            trace.State.IsDead = false;
            trace.Run(block);
        }

        return trace.Findings.Standing;
    }

    /// <summary>A fault that a helper has with any arguments is reported there, and not again at each call.</summary>
    private bool IsHelpersOwn(Finding finding) =>
        finding.Calls.Where((call, i) => FindingsOf(call.Code).Exists(own => finding.IsSameAs(own, i + 1))).Any();
}
