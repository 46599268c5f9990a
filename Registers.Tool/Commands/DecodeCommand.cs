using System.CommandLine;
using Registers.Tool.Chips;
using Registers.Tool.Decoding;
using Registers.Tool.Output;
using Registers.Tool.Recordings;

namespace Registers.Tool.Commands;

internal sealed class DecodeCommand : ToolCommand
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "Text from sigrok, PulseView, DSView, Saleae, ftrace or i2cdump, or - for standard input.",
    };
    private readonly Option<string[]> _chips = new("--chip")
    {
        Description = $"{ChipHelp}, and its address. Give it once for each chip.",
        HelpName = "CHIP@0x60",
        Required = true,
    };
    private readonly Option<string> _bus = new("--bus")
    {
        Description = "Keep to this bus of a recording that has several.",
        HelpName = "number",
    };
    private readonly Option<int?> _page = NumberOption("--page", "The page that is selected until the recording shows one.");
    private readonly Option<int?> _addressBits = new("--address-bits")
    {
        Description = "Whether the recording's addresses include the read bit.",
    };
    private readonly Option<TimeSpan?> _gap = TimeOption(
        "--gap",
        "The pause that ends a transfer in a Saleae export that does not number them."
    );
    private readonly Option<int?> _wordBits = new("--word-bits") { Description = "The size of a word in a recording of SPI." };
    private readonly Option<string> _miso = new("--miso") { Description = "Whether sigrok's lines for SPI include those of MISO." };

    public DecodeCommand()
        : base("decode", "Prints each transfer of a recording by register, field and unit, and reports what the schema forbids.")
    {
        _addressBits.AcceptOnlyFromAmong("7", "8");
        _wordBits.AcceptOnlyFromAmong("8", "16", "24", "32");
        _miso.AcceptOnlyFromAmong("yes", "no");
        Add(_file);
        Array.ForEach<Option>([_chips, _bus, _page, _addressBits, _gap, _wordBits, _miso], Add);
    }

    public override void Run(ParseResult parsed, Host host, Printer printer)
    {
        ChipChoice[] chips = ChipChoice.ParseAll(parsed.GetRequiredValue(_chips), host.Error);
        string path = parsed.GetRequiredValue(_file);
        using FileStream? file = path == "-" ? null : Open(path);
        Stream input = file ?? host.Input;
        var progress = new Progress(host.Error, input.CanSeek ? input.Length : null);
        var lines = new LineReader(
            input,
            read =>
            {
                printer.Flush();
                progress.Show(read);
            }
        );

        var hints = new Hints(
            chips.Select(chip => chip.LikelyAddress).OfType<int>().ToHashSet(),
            sent => chips.Max(chip => chip.Schema.Map.OnSpi is { } map ? SentBytesOf(map, sent) : null)
        )
        {
            AddressBits = parsed.GetValue(_addressBits),
            Gap = parsed.GetValue(_gap),
            WordLength = parsed.GetValue(_wordBits) / 8,
            HasMiso = parsed.GetValue(_miso) is { } answer ? answer == "yes" : null,
        };
        Report report = Report.For(printer, [.. chips.Select(chip => chip.Schema)]);
        long transfers = new RecordingDecoder(chips, report, parsed.GetValue(_bus), parsed.GetValue(_page)).Decode(
            Recording.Read(lines.Lines(), hints)
        );
        if (!report.HasNamed && printer.Problems == 0)
        {
            throw new ToolException(
                $"Nothing was decoded: {report.LastNote ?? "no transfer reaches a register or a command that the schemas know"}."
            );
        }

        if (printer.Json is null && transfers > 0)
        {
            printer
                .Text.Write($"{Printer.Count(transfers, "transfer")}, {Printer.Count(printer.Problems, "problem")}", Style.Faint)
                .EndLine();
        }
    }

    private static FileStream Open(string path) =>
        Directory.Exists(path) ? throw new ToolException($"{path} is a folder, and not a recording.")
        : File.Exists(path) ? new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0)
        : throw new ToolException($"There is no file {path}.");

    /// <summary>How many bytes of a frame come before any reply, or null if the frame reaches neither a command nor a register.</summary>
    private static int? SentBytesOf(RegisterMap map, byte[] frame)
    {
        bool Reaches(bool writing) => frame.Length > map.PointerFor(writing).Length && map.PointsAtRegister(frame, writing);

        return map.CommandIn(frame, page: null) is { } command ? (command.RepliesInFrame ? command.SentIn(frame.Length) : frame.Length)
            : Reaches(writing: false) ? map.ReadPointer.Length
            : Reaches(writing: true) ? frame.Length
            : null;
    }
}
