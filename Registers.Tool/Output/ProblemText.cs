using Registers.Schemas.Diagnostics;
using Registers.Schemas.Reading;

namespace Registers.Tool.Output;

/// <summary>Prints a schema's problem as the compiler does, and under it the line with a caret.</summary>
internal static class ProblemText
{
    /// <summary>How much of a long line is shown on either side of the caret.</summary>
    private const int Reach = 100;

    public static string SeverityOf(Problem problem) =>
        problem.IsError ? "error"
        : problem.Kind.IsSuggestion ? "suggestion"
        : "warning";

    public static void Write(Terminal terminal, Problem problem, IEnumerable<SchemaFile> files)
    {
        terminal.Write($"{problem.Path}({problem.Start.Line + 1},{problem.Start.Column + 1}): ", Style.Strong);
        terminal
            .Write($"{SeverityOf(problem)} {problem.Kind.Id}", problem.IsError ? Style.Problem : Style.Change)
            .Write($": {problem.Message}")
            .EndLine();

        string text = files.FirstOrDefault(file => file.Path == problem.Path)?.Text ?? "";
        int caret = Math.Min(problem.Span.Start, text.Length),
            before = Math.Min(Math.Min(problem.Start.Column, Reach), caret),
            after = text.Skip(caret).Take(Reach).TakeWhile(c => !LineTable.IsBreak(c)).Count();
        string number = $"{problem.Start.Line + 1,5} | ";
        terminal.Write(number, Style.Faint).Write(text.Substring(caret - before, before + after)).EndLine();
        terminal.Space(number.Length - 2).Write("|", Style.Faint).Space(before + 1);
        terminal.Write(new string('^', Math.Max(Math.Min(problem.Span.Length, after), 1)), Style.Problem).EndLine();
    }
}
