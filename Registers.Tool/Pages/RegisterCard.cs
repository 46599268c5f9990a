using System.Text.Json;
using Registers.Schemas.Model;

namespace Registers.Tool.Pages;

/// <summary>The part of the page for one register or array: its facts, a diagram of its bits, and its fields.</summary>
internal sealed class RegisterCard(Html html, RegisterData register)
{
    private const int Colours = 5;

    /// <summary>It escapes all that is not ASCII, so the script gets each key as it is.</summary>
    private static readonly JsonSerializerOptions ForScript = new(JsonSerializerDefaults.Web);

    private readonly NumberFacts[] _numbers = register.Number is { } number ? [number] : register.Fields;

    public void Write()
    {
        RegisterModel model = register.Model;
        string facts = string.Join(
            " \u00B7 ",
            $"{register.Size} bits",
            register.Access,
            register.Resets is [] ? "no known reset value" : $"reset {register.ResetText}"
        );
        html.Add($"<section id='{register.Name}' data-register='{JsonSerializer.Serialize(register, ForScript)}'>");
        html.Add(
            $"<h2><span class='address'>{register.Addresses}</span> {register.Symbols} <code>{register.Name}</code></h2><p class='faint'>{facts}</p>"
        );
        html.Add($"<p>{ChipSummary.Sentences(register.Description, Wording.OrderOf(model), register.Number?.Rules)}</p>");
        if (!model.IsPort && _numbers is [_, ..])
        {
            WriteDiagram();
        }

        if (register.Number is null && _numbers is [_, ..])
        {
            WriteFields();
        }

        html.Add($"</section>");
    }

    /// <summary>A grid for each byte, so that a wide register wraps on a narrow screen. Fields that share bits come one under the other.</summary>
    private void WriteDiagram()
    {
        html.Add($"<div class='diagram'>");
        for (int low = register.Size - 8; low >= 0; low -= 8)
        {
            html.Add($"<div class='byte'>");
            for (int bit = low + 7; bit >= low; bit--)
            {
                bool isReserved = !Array.Exists(_numbers, number => number.Shift <= bit && bit < number.Shift + number.Width);
                string value = register.Model.Reset is { } reset && bit < 64 ? $"{(reset >> bit) & 1}" : "?";
                html.Add(
                    $"<button type='button' class='bit{(isReserved ? " reserved" : "")}' data-bit='{bit}' disabled><small>{bit}</small><span>{value}</span></button>"
                );
            }

            for (int i = 0; i < _numbers.Length; i++)
            {
                (int from, int to) = (Math.Max(_numbers[i].Shift, low), Math.Min(_numbers[i].Shift + _numbers[i].Width, low + 8));
                if (from < to)
                {
                    html.Add(
                        $"<div class='span c{i % Colours}' style='grid-column: {low + 9 - to} / span {to - from}' title='{_numbers[i].Key}'>{_numbers[i].Key}</div>"
                    );
                }
            }

            html.Add($"</div>");
        }

        html.Add($"</div>");
    }

    private void WriteFields()
    {
        html.Add($"<table><thead><tr><th>Bits</th><th>Field</th><th>Meaning</th><th>Value</th></tr></thead><tbody>");
        foreach (
            (NumberFacts field, int i) in _numbers
                .Select((field, i) => (field, i))
                .OrderByDescending(item => item.field.Shift + item.field.Width)
        )
        {
            string reset = field.ResetIn(register.Model);
            html.Add(
                $"<tr data-field='{i}'><td><span class='bits c{i % Colours}'>{field.Bits}</span></td><td><b>{field.Key}</b> <code>{field.Name}</code></td>"
            );
            html.Add(
                $"<td>{ChipSummary.Sentences(field.Description, field.Rules)} <span class='faint'>{field.Access}{(reset is "" ? "" : $", reset {reset}")}</span>"
            );

            // The elements of an array share their enum, which the highest of them shows.
            if (field.Members is [_, ..] && !_numbers.Any(other => other.Shift > field.Shift && other.Of.Members == field.Of.Members))
            {
                html.Add($"<ul>");
                Array.ForEach(
                    field.Members,
                    member => html.Add($"<li><code>{member.Bits}</code> <b>{member.Key}</b> {member.Description}</li>")
                );
                html.Add($"</ul>");
            }

            html.Add($"</td><td class='value'></td></tr>");
        }

        html.Add($"</tbody></table>");
    }
}
