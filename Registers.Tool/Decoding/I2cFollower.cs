using Registers.Tool.Chips;
using Registers.Tool.Output;
using Registers.Tool.Recordings;

namespace Registers.Tool.Decoding;

/// <summary>The findings of one transfer for one kind of chip, or for none.</summary>
internal readonly record struct ChipFindings(ChipSchema? Chip, Finding[] Findings, string? Group = null);

/// <summary>Hands each message of one I2C bus to the chips that answer it: at their own address, a group's, or the software reset's.</summary>
internal sealed class I2cFollower(ChipFollower[] chips)
{
    public void Forget() => Array.ForEach(chips, chip => chip.Forget());

    public ChipFindings[] Take(Message message)
    {
        if (message.Address is not { } address)
        {
            Forget();
            return
            [
                new(
                    null,
                    [new Unnamed("unknown", message.Data, "no address"), new Note("the recording does not show the start of this transfer")]
                ),
            ];
        }

        ChipFollower? owner = Array.Find(chips, chip => chip.Address == address);
        Member[] members = message.Ending == Ending.AddressRefused ? [] : [.. MembersAt(address, owner)];
        return owner is not null ? [new(owner.Chip, [.. owner.Take(message), .. members.Select(member => AlsoAnswers(member))])]
            : Array.FindAll(chips, chip => chip.Chip.Map.SoftwareReset?.Address == address) is [_, ..] listeners
                ? [Reset(listeners, message)]
            : members.Length > 0
                ? [.. members.GroupBy(member => member.Follower.Chip).Select(same => TakeAsGroup([.. same], message, members.Length))]
            : [new(null, [Unnamed(message, "another chip")])];
    }

    public ChipFindings TakePolls(Message first, int refused) =>
        new(Array.Find(chips, chip => chip.Address == first.Address)?.Chip, [new Polled(refused)]);

    private static Unnamed Unnamed(Message message, string otherwise) =>
        new(
            Reading.OperationOf(!message.IsRead),
            message.Data,
            message.Ending switch
            {
                Ending.AddressRefused => "no answer",
                Ending.DataRefused => $"{otherwise}; the last byte is refused",
                Ending.Failed => "failed",
                _ => otherwise,
            }
        );

    private static Finding AlsoAnswers(Member member)
    {
        member.Follower.Forget();
        string text =
            $"the {member.Follower.Chip} at 0x{member.Follower.Address:X2} answers this address too, as its group {member.Group.Name}";
        return member.IsCertain ? new Fault(text) : new Note($"unless that was turned off, {text}");
    }

    private static ChipFindings Reset(ChipFollower[] listeners, Message message)
    {
        bool IsFor(ChipFollower chip) =>
            !message.IsRead
            && (message.Ending == Ending.CutShort || message.Data.AsSpan().SequenceEqual(chip.Chip.Map.SoftwareReset!.Bytes));

        ChipFollower[] meant = message.Ending is Ending.AddressRefused or Ending.DataRefused ? [] : Array.FindAll(listeners, IsFor);
        Array.ForEach(meant, chip => chip.Forget(isReset: message.Ending == Ending.Complete));
        return meant is [var first, ..] && message.Ending == Ending.Complete
            ? new(first.Chip, [new Resetting()])
            : new(null, [Unnamed(message, "at the address of the software reset, but no reset")]);
    }

    private static ChipFindings TakeAsGroup(Member[] members, Message message, int answering)
    {
        (ChipFollower first, GroupInfo group, _) = members[0];
        var found = new List<Finding>();
        if (!Array.Exists(members, member => member.IsCertain))
        {
            found.Add(
                new Note(
                    $"the recording has not shown the groups of the {first.Chip}, so this address is taken as {group.Name}, as after a reset"
                )
            );
        }

        if (message.IsRead && answering > 1)
        {
            Array.ForEach(members, member => member.Follower.Forget());
            return new(
                first.Chip,
                [.. found, Unnamed(message, "from several chips"), new Fault($"{answering} chips answer this read at once")],
                group.Name
            );
        }

        // What changes differs from one member to the next.
        found.AddRange(
            first.Take(message).Select(finding => members.Length > 1 && finding is Reading reading ? reading.WithoutChanges() : finding)
        );
        found.AddRange(members.Skip(1).SelectMany(member => member.Follower.Take(message)).OfType<Fault>().Except(found).ToArray());
        return new(first.Chip, [.. found], group.Name);
    }

    private IEnumerable<Member> MembersAt(int address, ChipFollower? owner)
    {
        foreach (ChipFollower chip in chips)
        {
            if (chip != owner && chip.GroupAt(address) is var (group, isCertain))
            {
                yield return new(chip, group, isCertain);
            }
        }
    }

    private sealed record Member(ChipFollower Follower, GroupInfo Group, bool IsCertain);
}
