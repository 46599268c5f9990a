using System.Text.Json;
using Registers.Tool.Chips;

namespace Registers.Tool.Output;

/// <summary>Findings as JSON. Scripts depend on these keys, which the manual lists.</summary>
internal sealed class JsonReport(Printer printer, JsonLines lines) : Report(printer)
{
    protected override void Write(in Origin origin, Finding finding)
    {
        Utf8JsonWriter json = lines.Begin();
        WriteNumber(json, "address", origin.Address);
        switch (finding)
        {
            case Fault(var text):
                json.WriteString("problem", text);
                break;
            case Note(var text):
                json.WriteString("note", text);
                break;
            case Unnamed(var operation, var bytes, var why):
                json.WriteString("operation", operation);
                WriteBytes(json, bytes);
                json.WriteString("remark", why);
                break;
            case Pointing(var target):
                json.WriteString("operation", "point");
                json.WriteString("at", target);
                break;
            case Polled polled:
                json.WriteString("operation", "poll");
                json.WriteString("remark", polled.Text);
                break;
            case Resetting:
                json.WriteString("operation", "reset");
                break;
            case Reading reading:
                WriteReading(json, reading);
                break;
        }

        if (finding.IsAssumed)
        {
            json.WriteBoolean("assumed", true);
        }

        WriteText(json, "chip", origin.Chip?.ToString());
        WriteText(json, "group", origin.Group);
        WriteText(json, "bus", origin.Bus);
        WriteNumber(json, "transfer", origin.Transfer);
        WriteNumber(json, "time", origin.Time);
        lines.End();
    }

    private static void WriteReading(Utf8JsonWriter json, Reading reading)
    {
        json.WriteString("operation", Reading.OperationOf(reading.IsWrite));
        json.WriteString(
            reading.Subject switch
            {
                Subject.Register => "register",
                Subject.Part => "partOf",
                Subject.Value => "derived",
                _ => "command",
            },
            reading.Key
        );
        if (reading.Whole is { } whole)
        {
            json.WriteNumber("raw", whole.Bits);
        }
        else
        {
            WriteBytes(json, reading.Bytes!);
        }

        if (reading.Subject is Subject.Register or Subject.Command)
        {
            WriteFields(json, reading.Fields);
        }

        if (reading.Whole is { Number: var number } amount && (number.HasMeaning || reading.Subject == Subject.Value))
        {
            WriteAmount(json, "value", amount);
            WriteText(json, "unit", number.Unit is "" ? null : number.Unit);
        }

        if (reading.Whole?.Before is { } before)
        {
            json.WriteNumber(reading.IsAgainstReset ? "reset" : "was", before);
            json.WriteStartArray("changed");
            foreach (Amount field in reading.Fields.Where(field => field.Before is not null))
            {
                json.WriteStringValue(field.Key);
            }

            json.WriteEndArray();
        }

        WriteNumber(json, "page", reading.Register?.Page);
        WriteText(json, "remark", reading.Remark);
    }

    private static void WriteFields(Utf8JsonWriter json, Amount[] fields)
    {
        json.WriteStartObject("fields");
        Array.ForEach(fields, field => WriteAmount(json, field.Key, field));
        json.WriteEndObject();
        if (Array.FindAll(fields, field => field.Number.Unit.Length > 0) is { Length: > 0 } withUnits)
        {
            json.WriteStartObject("units");
            Array.ForEach(withUnits, field => json.WriteString(field.Key, field.Number.Unit));
            json.WriteEndObject();
        }
    }

    private static void WriteAmount(Utf8JsonWriter json, string key, Amount amount)
    {
        (_, NamedNumber number, ulong bits) = amount;
        if (number.MemberFor(bits) is { } member)
        {
            json.WriteString(key, member);
        }
        else if (!number.IsValid(bits) || (number.IsFractional && !double.IsFinite(number.Format.ToValue(bits))))
        {
            json.WriteNull(key);
        }
        else if (number.IsFractional)
        {
            json.WriteNumber(key, number.Format.ToValue(bits));
        }
        else if (number.Format.ToCode(bits) is var code && (code >= 0 || number.Format.ToValue(bits) < 0))
        {
            json.WriteNumber(key, code);
        }
        else
        {
            json.WriteNumber(key, (ulong)code);
        }
    }

    private static void WriteBytes(Utf8JsonWriter json, byte[] bytes)
    {
        json.WriteStartArray("bytes");
        Array.ForEach(bytes, value => json.WriteNumberValue(value));
        json.WriteEndArray();
    }

    private static void WriteText(Utf8JsonWriter json, string key, string? text)
    {
        if (text is not null)
        {
            json.WriteString(key, text);
        }
    }

    private static void WriteNumber(Utf8JsonWriter json, string key, double? number)
    {
        if (number is { } known)
        {
            json.WriteNumber(key, known);
        }
    }
}
