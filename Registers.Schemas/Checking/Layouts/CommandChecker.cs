using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks the <c>commands</c> section.</summary>
internal sealed class CommandChecker(
    Reporter reporter,
    ContentChecker content,
    NameScope members,
    ByteBudget budget,
    BitsModel? pages,
    I2cModel? i2c
)
{
    private const int LongestCode = 16;

    public static bool AnyIn(Section top) => top["commands"] is Mapping commands ? commands.Keys.Any() : top.Failed("commands", null);

    public List<CommandModel> Check(Section top)
    {
        var drafts = new List<(Section Section, WantedName Wanted)>();
        foreach (Entry entry in top.Named("commands"))
        {
            if (Section.Open(reporter, entry.Key, entry.Value, $"command {Problem.Quote(entry.Key.Text)}", Keys.Command) is { } section)
            {
                WantedName wanted = WantedName.Of(reporter, entry.Key, section["name"]);
                drafts.Add((section, wanted with { Name = members.Claim(wanted, "Command") }));
            }
        }

        return drafts.ConvertAll(draft => Check(top, draft.Section, draft.Wanted));
    }

    private CommandModel Check(Section top, Section section, WantedName wanted)
    {
        byte[] code = CheckCode(section);
        TimeSpan wait = reporter.Time(section["wait"], "'wait'") ?? TimeSpan.Zero;
        bool resets = section.Flag("resets") == true;
        string? description = section.Text("description");

        int errors = reporter.ErrorCount;
        var arguments = new MessageChecker(reporter, content, members, budget, wanted, code, isReply: false);
        var reply = new MessageChecker(reporter, content, members, budget, wanted, [], isReply: true);
        section.Named("arguments").ForEach(arguments.Add);
        section.Named("reply").ForEach(reply.Add);
        if (arguments.IsEmpty && (reply.IsEmpty || wait > TimeSpan.Zero || resets) && reporter.ErrorCount == errors)
        {
            if (section.Require("code", "[0x30, 0xA2]") is Sequence { Items.Count: 0 } empty)
            {
                reporter.Report(empty, Catalog.MissingKey, "this command would send nothing; give 'code' its bytes");
            }
        }

        bool hasSpi = top["spi"] is not null;
        if (hasSpi && wait == TimeSpan.Zero && arguments.PortNode is { } sent && reply.PortNode is { } received)
        {
            reporter.Report(
                reporter.Later(sent, received),
                Catalog.Contradiction,
                "on SPI both ports would be in one frame, and nothing would tell the chip where the first ends; give one a 'size' instead"
            );
        }

        if (arguments is { PortNode: { } port, IsOnlyPort: true } && top["registers"] is not null)
        {
            reporter.Report(
                port,
                Catalog.Contradiction,
                "nothing would tell this message from a write of a register; give the command a 'code'"
            );
        }

        ChecksumModel? checksum = new ChecksumChecker(reporter, section, hasSpi).Check();
        if (
            checksum?.Kind == ChecksumKind.Pec
            && i2c?.ReadDelay is not null
            && wait == TimeSpan.Zero
            && !arguments.IsEmpty
            && !reply.IsEmpty
        )
        {
            reporter.Report(section["checksum"]!, Catalog.Contradiction, I2cChecker.PecNeedsOneTransfer);
        }

        var parameters = new NameScope(reporter, ["cancellationToken"]);
        return new(
            members.Generate($"{wanted.Name}Async", "Command"),
            arguments.Build(description, parameters),
            code.Length,
            reply.Build(description, parameters),
            wait,
            resets
        )
        {
            Checksum = checksum,
            Page = CheckPage(top, section),
        };
    }

    private int? CheckPage(Section top, Section section)
    {
        int? page = section.Integer("page", 0, (int)Math.Min(BitMask.Of(0, pages?.Width ?? 64), PagedAddress.HighestPage));
        if (page is not null && !top.Failed("pages", null))
        {
            reporter.Report(section["page"]!, Catalog.MissingKey, PageChecker.NoSelector);
        }

        return page;
    }

    private byte[] CheckCode(Section section)
    {
        IReadOnlyList<Node> items = Sequence.OneOrMany(section["code"]);
        if (items.Count > LongestCode)
        {
            reporter.Report(section["code"]!, Catalog.Limit, $"a code has up to {LongestCode} bytes");
            return [0];
        }

        return [.. items.Select(CheckByte)];
    }

    private byte CheckByte(Node node)
    {
        if (node is Scalar text && Notation.Number(text.Text) is > byte.MaxValue and <= ushort.MaxValue and var word)
        {
            reporter.Report(
                node,
                Catalog.DoesNotFit,
                $"a code is a list of bytes in the order they are sent, such as [0x{(int)word >> 8:X2}, 0x{(int)word & 0xFF:X2}]"
            );
            return 0;
        }

        return (byte)(reporter.Number(node, "a byte of a code", 0, byte.MaxValue) ?? 0);
    }
}
