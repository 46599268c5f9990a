using System.CommandLine;
using Registers.Schemas.Checking;
using Registers.Schemas.Diagnostics;
using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly Argument<string[]> _paths = new("PATH")
    {
        Description = "Schemas, or folders of them.",
        Arity = ArgumentArity.OneOrMore,
    };

    public CheckCommand()
        : base("check", "Reports what the generator would about schemas, without a build.") => Add(_paths);

    public override void Run(ParseResult parsed, Host host, Printer printer)
    {
        var files = new SchemaFiles();
        CheckedSchema[][] projects = files.CheckAll(parsed.GetRequiredValue(_paths));
        Problem[] problems =
        [
            .. projects
                .SelectMany(project =>
                    project.SelectMany(schema => schema.AllProblems.Concat(schema.Suggestions)).Concat(ClassClashes.Find(project))
                )
                .Distinct()
                .OrderBy(problem => problem.Path, StringComparer.Ordinal)
                .ThenBy(problem => problem.Span.Start),
        ];
        int suggestions = problems.Count(problem => problem.Kind.IsSuggestion);
        printer.Problems = problems.Length - suggestions;
        if (printer.Json is { } json)
        {
            Array.ForEach(problems, problem => json.Write(AsJson(problem)));
            return;
        }

        Array.ForEach(problems, problem => ProblemText.Write(printer.Text, problem, files.Read));
        int schemas = projects.SelectMany(project => project).DistinctBy(schema => schema.Path).Count(),
            errors = problems.Count(problem => problem.IsError);
        printer
            .Text.Write(
                $"{Printer.Count(schemas, "schema")}, {Printer.Count(errors, "error")}, {Printer.Count(printer.Problems - errors, "warning")}"
                    + (suggestions > 0 ? $", {Printer.Count(suggestions, "suggestion")}" : ""),
                Style.Faint
            )
            .EndLine();
    }

    private static object AsJson(Problem problem) =>
        new
        {
            File = problem.Path,
            Line = problem.Start.Line + 1,
            Column = problem.Start.Column + 1,
            Severity = ProblemText.SeverityOf(problem),
            problem.Kind.Id,
            problem.Message,
        };
}
