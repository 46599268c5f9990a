using System.Security.Cryptography;
using System.Text;
using Registers.Tool.Chips;

namespace Registers.Tool.Pages;

/// <summary>A chip's map as one HTML file. It can be read without its script, which adds the search and the value boxes.</summary>
internal static class Page
{
    public static string Of(ChipSchema chip)
    {
        var html = new Html();
        string script = Resources.Text("numbers.js") + Resources.Text("csharp.js") + Resources.Text("page.js");
        RegisterData[] registers = [.. RegisterData.Of(chip)];
        IGrouping<string, Entry>[] kinds = [.. ChipSummary.Entries(chip).GroupBy(entry => entry.Kind)];

        WriteHead(html, chip, Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))));
        WriteIndex(html, registers, kinds);
        html.Add($"<main data-class='{chip.Model.Name}'><p class='nothing' role='status' hidden>Nothing matches.</p>");
        Array.ForEach(registers, register => new RegisterCard(html, register).Write());
        Array.ForEach(kinds, kind => WriteEntries(html, kind));
        html.Add($"</main></div>");
        html.AddResource("script", script);
        html.Add($"</body></html>");
        return html.ToString();
    }

    private static void WriteHead(Html html, ChipSchema chip, string scriptHash)
    {
        html.Add(
            $"<!doctype html><html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width, initial-scale=1'>"
        );
        html.Add(
            $"<meta http-equiv='Content-Security-Policy' content='{$"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{scriptHash}'"}'>"
        );
        html.Add($"<title>{chip} registers</title><link rel='icon' href='data:,'>");
        html.AddResource("style", Resources.Text("page.css"));
        html.Add($"</head><body><header><h1>{chip}</h1><p>{chip.Model.Description}</p><ul class='facts'>");
        foreach (string fact in ChipSummary.Summary(chip))
        {
            html.Add($"<li>{fact}</li>");
        }

        html.Add($"</ul></header>");
        html.Add(
            $"<div class='search'><input type='search' placeholder='Search by name, address or text' aria-label='Search' spellcheck='false' hidden></div>"
        );
    }

    private static void WriteIndex(Html html, RegisterData[] registers, IGrouping<string, Entry>[] kinds)
    {
        html.Add($"<div class='columns'><nav aria-label='Registers'>");
        foreach (RegisterData register in registers)
        {
            html.Add($"<a href='#{register.Name}'><span>{register.Addresses}</span> {register.Symbols}</a>");
        }

        Array.ForEach(kinds, kind => html.Add($"<a href='#all-{kind.Key}'>{kind.Key}</a>"));
        html.Add($"</nav>");
    }

    private static void WriteEntries(Html html, IGrouping<string, Entry> kind)
    {
        html.Add($"<section id='all-{kind.Key}'><h2>{kind.Key}</h2><dl>");
        foreach (Entry entry in kind)
        {
            html.Add($"<div><dt><b>{entry.Key}</b> <code>{entry.Name}</code></dt><dd>{entry.Text}</dd></div>");
        }

        html.Add($"</dl></section>");
    }
}
