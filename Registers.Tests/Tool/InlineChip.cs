namespace Registers.Tests.Tool;

/// <summary>Decodes a recording with a schema that the test gives as text.</summary>
internal static class InlineChip
{
    /// <param name="schema">All but its first two lines.</param>
    /// <param name="recording">The input.</param>
    /// <param name="options">They follow the schema's path, so they may start with its address.</param>
    public static Outcome Decode(string schema, string recording, string options = "")
    {
        using var folder = new TemporaryFolder();
        string path = folder.Add("chip.regs.yaml", $"format: 1\nchip: PART\n{schema}");
        string[] words = options.Split(' ');
        return Cli.Run(
            $"decode - {string.Join(' ', words[1..])}",
            System.Text.Encoding.UTF8.GetBytes(recording),
            more: ["--chip", path + words[0]]
        );
    }

    /// <summary>The lines that are neither a note nor the summary, without their times.</summary>
    public static string[] Accesses(this Outcome outcome) =>
        [
            .. outcome
                .Lines()
                .Where(line => !line.Contains("note: ") && !line.EndsWith(" problems", StringComparison.Ordinal))
                .Select(line => System.Text.RegularExpressions.Regex.Replace(line, @"^(\d+ )?(\d+\.\d+ )?", "")),
        ];
}
