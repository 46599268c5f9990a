using System.Globalization;
using Registers.Tool.Chips;

namespace Registers.Tool.Output;

/// <summary>Findings in columns: the transfer, the address, the operation, the register, and its bits and fields.</summary>
internal sealed class TextReport(Printer printer, IReadOnlyList<ChipSchema> chips) : Report(printer)
{
    private const int WidestKey = 18;

    private readonly Terminal _text = printer.Text;
    private readonly int _chipWidth =
        chips.Select(chip => chip.Map.ChipName).Distinct().Count() > 1 ? chips.Max(chip => chip.Map.ChipName.Length) + 2 : 0;
    private readonly int _keyWidth = Math.Min(
        WidestKey,
        chips
            .SelectMany(chip => chip.Registers.Select(register => register.Symbol).Concat(chip.Layouts.Select(layout => layout.Model.Key)))
            .Select(key => key.Length)
            .DefaultIfEmpty()
            .Max()
    );
    private long? _transfer;

    public static string Hex(ulong raw, int width) => "0x" + raw.ToString($"X{(width + 7) / 8 * 2}", CultureInfo.InvariantCulture);

    public static string Hex(byte[] bytes) => BitConverter.ToString(bytes).Replace('-', ' ');

    protected override void Write(in Origin origin, Finding finding)
    {
        WriteOrigin(origin);
        switch (finding)
        {
            case Fault(var text):
                _text.Write($"problem: {text}", Style.Problem);
                break;
            case Note(var text):
                _text.Write($"note: {text}", Style.Note);
                break;
            case Unnamed(var operation, var bytes, var why):
                _text
                    .Write(operation, Style.Faint, 6)
                    .Space(1)
                    .Write(Hex(bytes), Style.Faint)
                    .Space(bytes.Length > 0 ? 2 : 0)
                    .Write($"({why})", Style.Faint);
                break;
            case Pointing(var target):
                _text.Write("point", width: 7).Write(target, Style.Strong);
                break;
            case Polled polled:
                _text.Write("poll", width: 7).Write($"({polled.Text})", Style.Faint);
                break;
            case Resetting:
                _text.Write("reset", Style.Strong);
                break;
            case Reading reading:
                WriteReading(reading);
                break;
        }

        _text.Space().Write(origin.Group is null || finding is Fault or Note ? "" : $"(group {origin.Group})", Style.Faint);
        _text.Space(origin.Group is null ? 0 : 2).Write(finding.IsAssumed ? "(assumed)" : "", Style.Note).EndLine();
    }

    private void WriteOrigin(in Origin origin)
    {
        bool isNew = origin.Transfer is null || origin.Transfer != _transfer;
        _transfer = origin.Transfer;
        if (origin.Transfer is { } transfer)
        {
            _text.Write(isNew ? $"{transfer,4}" : "", Style.Faint, 4).Space();
        }

        if (origin.Time is { } time)
        {
            string seconds = time.ToString("F6", CultureInfo.InvariantCulture);
            _text.Write(isNew ? seconds : "", Style.Faint, seconds.Length).Space();
        }

        if (origin.Bus is { } bus)
        {
            _text.Write(bus, Style.Faint).Space();
        }

        if (origin.Address is { } address)
        {
            _text.Write($"0x{address:X2}", Style.Faint).Space().Write(_chipWidth > 0 ? $"{origin.Chip}" : "", Style.Faint, _chipWidth);
        }
    }

    private void WriteReading(Reading reading)
    {
        _text.Write(Reading.OperationOf(reading.IsWrite), width: 7).Write(reading.Key, Style.Strong, _keyWidth).Space();
        string was = reading.IsAgainstReset ? "reset" : "was";
        if (reading.Whole is not { Number: var number } whole)
        {
            _text.Write(Hex(reading.Bytes!));
        }
        else if (reading.Subject == Subject.Value)
        {
            _text.Write($"= {number.Show(whole.Bits)}");
        }
        else
        {
            _text.Write(Hex(whole.Bits, number.Model.Width), whole.Before is null ? Style.Plain : Style.Change);
            if (number.HasMeaning)
            {
                _text.Space().Write(number.Show(whole.Bits));
            }

            // Reserved bits can change too, and no field would show that.
            if (whole.Before is { } before && !Array.Exists(reading.Fields, field => field.Before is not null))
            {
                _text.Write($" ({was} {(number.HasMeaning ? number.Show(before) : Hex(before, number.Model.Width))})", Style.Change);
            }
        }

        for (int i = 0; i < reading.Fields.Length; i++)
        {
            Amount field = reading.Fields[i];
            string text = $"{field.Key}={field.Number.Show(field.Bits)}";
            _text.Space(i == 0 ? 2 : 1);
            _ = field.Before is { } before ? _text.Write($"{text} ({was} {field.Number.Show(before)})", Style.Change) : _text.Write(text);
        }

        if (reading.Remark is { } remark)
        {
            _text.Space().Write($"({remark})", Style.Faint);
        }
    }
}
