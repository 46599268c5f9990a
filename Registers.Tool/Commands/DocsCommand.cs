using System.CommandLine;
using Registers.Schemas.Reading;
using Registers.Tool.Chips;
using Registers.Tool.Output;
using Registers.Tool.Pages;

namespace Registers.Tool.Commands;

internal sealed class DocsCommand : ToolCommand
{
    private readonly Argument<string> _chip = new("CHIP") { Description = $"{ChipHelp}." };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "Write one self-contained HTML page, in place of the table.",
        HelpName = "page.html",
    };

    public DocsCommand()
        : base("docs", "Shows a chip's register map as a table, or writes it as a page.")
    {
        Add(_chip);
        Add(_output);
    }

    public override void Run(ParseResult parsed, Host host, Printer printer)
    {
        ChipSchema chip = ChipChoice.Parse(parsed.GetRequiredValue(_chip), host.Error).Schema;
        if (parsed.GetValue(_output) is { } path)
        {
            Save(path, Page.Of(chip));
        }
        else if (printer.Json is { } json)
        {
            RegisterData.Of(chip).ToList().ForEach(json.Write);
        }
        else
        {
            new MapTable(chip, printer.Text).Write();
        }
    }

    /// <summary>A write that fails leaves an earlier page as it was.</summary>
    private static void Save(string path, string page)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;
        string? refusal =
            SchemaFile.IsSchema(path) ? $"{path} is the name of a schema; give the page one that ends in .html"
            : Directory.Exists(path) ? $"{path} is a folder; give the name of a file"
            : !Directory.Exists(folder) ? $"There is no folder {folder}"
            : null;
        if (refusal is not null)
        {
            throw new ToolException($"{refusal}.");
        }

        // A link or a device, such as /dev/stdout, must be written to and not replaced.
        if (new FileInfo(path) is { Exists: true } file && (file.LinkTarget is not null || file.Length == 0))
        {
            File.WriteAllText(path, page);
            return;
        }

        string draft = Path.Combine(folder, $".{Path.GetRandomFileName()}");
        try
        {
            File.WriteAllText(draft, page);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
