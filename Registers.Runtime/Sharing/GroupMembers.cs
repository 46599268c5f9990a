namespace Registers;

/// <summary>The open chips that answer a group address. It prepares each for a write to the group, and refuses what one cannot take.</summary>
internal sealed class GroupMembers : Preparation
{
    /// <summary>The page that was last selected for a write.</summary>
    private int? _page;

    public GroupMembers(Connection group, SharedBus bus)
        : base(group)
    {
        (Group, Bus) = (group, bus);
        group.Preparation = this;
        group.Transport.Check = CheckMembers;
    }

    public Connection Group { get; }

    public SharedBus Bus { get; }

    private RegisterMap Map => Group.Map;

    /// <summary>Why a chip's group cannot have an address, or null if it can.</summary>
    public static string? Refuse(RegisterMap map, GroupInfo group, int address) =>
        map.Addresses.RefuseGroup(group.Name, address, group.Encode(address) is null ? $"{group.AddressRegister}" : null) is { } reason
            ? $"{reason}."
            : null;

    public bool? Reaches(Connection chip) => chip.Memory.AnswersGroup(chip.Map, Group.Transport.Address);

    /// <summary>The register of a member that a write to one of this group's registers lands on, if it is the same register.</summary>
    public static RegisterInfo? Twin(RegisterMap map, RegisterInfo register) =>
        map.At(register.Address, writing: true, register.Page) is { } twin
        && twin.Address == register.Address
        && twin.Size == register.Size
        && twin.Shape.Key == register.Shape.Key
            ? twin
            : null;

    /// <summary>Whether a burst for this group moves the pointer of a chip as it would that of the group's own kind.</summary>
    public bool MovesAlike(RegisterMap map) =>
        map == Map
        || (
            map.WritePointer is var theirs
            && Map.WritePointer is var ours
            && (theirs.Style, theirs.Length, theirs.AddressPerRegister, theirs.Pattern.Ones, theirs.Pattern.HasManyBit)
                == (ours.Style, ours.Length, ours.AddressPerRegister, ours.Pattern.Ones, ours.Pattern.HasManyBit)
            && (map.Bus.Checksum ?? Map.Bus.Checksum) is null
            && (theirs.Style != CompilerServices.IncrementStyle.Modes || theirs.Modes.AsSpan().SequenceEqual(ours.Modes))
        );

    public override void EnableIncrement(RegisterBit enable)
    {
        foreach (Connection chip in Bus.Chips)
        {
            if (Reaches(chip) != false && chip.Map.IncrementEnable is { } own)
            {
                chip.Preparation.EnableIncrement(own);
            }
        }
    }

    /// <summary>A selector beside other settings is left to each member, because a group cannot be read.</summary>
    public override void Select(int page)
    {
        if (Map.PageSelector!.IsAlone)
        {
            base.Select(page);
        }

        foreach (Connection chip in Bus.Chips)
        {
            if (chip.Map.PageSelector is not null && MovesAlike(chip.Map) && IsMember(chip))
            {
                chip.Preparation.Select(page);
            }
        }

        _page = page;
    }

    public override void Announce(RegisterInfo register, ulong raw, bool wasJustRead)
    {
        foreach (Connection chip in Bus.Chips)
        {
            if (chip.Listeners.Owners.Length > 0 && Reaches(chip) != false && Twin(chip.Map, register) is { } twin)
            {
                chip.Preparation.Announce(twin, raw, wasJustRead: false);
            }
        }
    }

    public override void MeetConditions(RegisterInfo register)
    {
        foreach (Connection chip in Bus.Chips)
        {
            if (Twin(chip.Map, register) is { } twin && IsMember(chip))
            {
                chip.Preparation.MeetConditions(twin);
            }
        }
    }

    public override FirstFailure PutConditionsBack()
    {
        FirstFailure failure = default;
        foreach (Connection chip in Bus.Chips)
        {
            failure.Note(chip.Preparation.PutConditionsBack().Exception);
        }

        return failure;
    }

    private void CheckMembers(ReadOnlySpan<byte> bytes)
    {
        foreach (Connection chip in Bus.Chips)
        {
            if (chip.Pending is not null && Reaches(chip) != false)
            {
                chip.MakeReady();
            }

            if (chip.Map != Map && Reaches(chip) != false && Objection(chip.Map, bytes) is { } objection && IsMember(chip))
            {
                throw new InvalidOperationException(
                    $"The {chip.Map} at 0x{chip.Transport.Address:X2} answers group 0x{Group.Transport.Address:X2}, and {objection}. Have it leave the group first."
                );
            }
        }
    }

    /// <summary>Asks the chip if need be. One that cannot tell counts as a member.</summary>
    private bool IsMember(Connection chip)
    {
        foreach (GroupInfo group in chip.Map.Groups)
        {
            foreach (RegisterInfo register in (ReadOnlySpan<RegisterInfo>)[group.Enable.Register, group.AddressRegister])
            {
                if (Reaches(chip) is null && register.IsBulkReadable && chip.Memory.Trusted(register, register.WritableMask) is null)
                {
                    chip.Reader.Read(register);
                }
            }
        }

        return Reaches(chip) != false;
    }

    private string? Objection(RegisterMap member, ReadOnlySpan<byte> bytes)
    {
        if (!MovesAlike(member))
        {
            return $"its registers are not laid out like those of the {Map}";
        }

        PointerValue start = Map.WritePointer.Read(bytes);
        ReadOnlySpan<byte> data = bytes[Map.WritePointer.Length..];
        foreach (BurstStep step in new BurstWalk(Map, start.Mode!, start.Address, data.Length, writing: true, _page))
        {
            if (step is not { IsWhole: true, Register: { } register })
            {
                continue;
            }

            ulong raw = register.Shape.Deserialize(data[step.Offset..]);
            if (Twin(member, register) is not { CanWrite: true } twin)
            {
                return $"it has no writable {register}";
            }

            if (twin.Shape.ToWrite(raw) != raw)
            {
                return $"it cannot change {BitMask.Describe(twin.Shape.ToWrite(raw) ^ raw)} of {register}";
            }
        }

        return null;
    }
}
