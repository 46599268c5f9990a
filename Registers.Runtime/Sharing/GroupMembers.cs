namespace Registers;

/// <summary>The open chips that answer a group address. It prepares each for a write to the group, and refuses what one cannot take.</summary>
internal sealed class GroupMembers : Preparation
{
    /// <summary>The members whose conditions were met for the write that is under way.</summary>
    private readonly List<Connection> _unlocked = [];
    private UnopenedChips? _unopened;

    public GroupMembers(Connection group, SharedBus bus)
        : base(group)
    {
        (Group, Bus) = (group, bus);
        group.Preparation = this;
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

    /// <summary>It also sees each member's command to the end, so that no transfer of the group's falls into a wait.</summary>
    /// <exception cref="InvalidOperationException">A member cannot take one of the writes, or cannot be given their page.</exception>
    public override void Admit(ReadOnlySpan<RegisterWrite> writes)
    {
        foreach (Connection chip in Bus.ChipsOnWire)
        {
            if (Reaches(chip) != false)
            {
                if (CanPrepare(chip, isReady: chip.Pending is null && chip.Transport.BusyFor <= TimeSpan.Zero))
                {
                    chip.MakeReady();
                }

                Admit(chip, writes);
            }
        }

        if (writes is [{ Register.Page: not null }, ..] && !CanSelectForAll() && (_unopened ??= new(Bus, Map)).Find() is { } address)
        {
            throw new InvalidOperationException(
                $"The chip at 0x{address:X2} is not open, and may answer group 0x{Group.Transport.Address:X2}. The group cannot select a page for it, "
                    + $"because {Map.PageSelector!.Register} holds other settings too. Open it on this bus first."
            );
        }
    }

    public override void EnableIncrement(RegisterBit enable)
    {
        foreach (Connection chip in Bus.ChipsOnWire)
        {
            if (Reaches(chip) != false && chip.Map.IncrementEnable is { } own && CanPrepare(chip, isReady: chip.Memory.Counts))
            {
                chip.Preparation.EnableIncrement(own);
            }
        }
    }

    /// <summary>A selector beside other settings is left to each member, because a group cannot be read.</summary>
    public override void Select(int page)
    {
        bool selectsForAll = CanSelectForAll(),
            isSelected = Group.Memory.Page == page;
        foreach (Connection chip in Bus.ChipsOnWire)
        {
            if (chip.Map.PageSelector is not null && IsMember(chip))
            {
                isSelected &= (chip.Memory.Page ?? page) == page;
                if (!selectsForAll && CanPrepare(chip, isReady: chip.Memory.Page == page))
                {
                    chip.Preparation.Select(page);
                }
            }
        }

        if (selectsForAll && !isSelected)
        {
            PageSelector selector = Map.PageSelector!;
            Group.Writer.Prepare(
                new(
                    selector.Register,
                    selector.Register.Shape.Compose(selector.Mask, selector.BitsOf(page), InEveryMember(Map)),
                    selector.Mask
                )
            );
        }
    }

    public override void Announce(RegisterInfo register, ulong raw, bool wasJustRead)
    {
        foreach (Connection chip in Bus.ChipsOnWire)
        {
            if (
                chip.Listeners.Owners.Length > 0
                && Reaches(chip) != false
                && !Bus.MaySwitchChannel(chip)
                && Likeness.Twin(chip.Map, register) is { } twin
            )
            {
                chip.Preparation.Announce(twin, raw, wasJustRead: false);
            }
        }
    }

    public override bool HasVolatileCondition(RegisterInfo register)
    {
        foreach (Connection chip in Bus.ChipsOnWire)
        {
            if (Likeness.Twin(chip.Map, register) is { Shape.Order.HasVolatileCondition: true } && Reaches(chip) != false)
            {
                return true;
            }
        }

        return false;
    }

    public override FirstFailure PutConditionsBack()
    {
        FirstFailure failure = default;
        foreach (Connection chip in _unlocked)
        {
            failure.Note(new ConditionScope(chip.Preparation).End().Exception);
        }

        _unlocked.Clear();
        return failure;
    }

    protected override void MeetConditions(RegisterInfo register)
    {
        foreach (Connection chip in Bus.ChipsOnWire)
        {
            if (
                Likeness.Twin(chip.Map, register) is { Shape.Order.Conditions.Length: > 0 } twin
                && IsMember(chip)
                && CanPrepare(chip, isReady: HasConditionsMet(chip, twin))
            )
            {
                _unlocked.Add(chip);
                chip.Preparation.Unlock(twin);
            }
        }
    }

    /// <summary>A chip with one group that hears a group write has its enable bit set. It is the only setting that is known without asking.</summary>
    private static ulong EnableBesideSelector(RegisterMap map) =>
        map.Groups is [{ Enable: var enable }] && enable.Register == map.PageSelector!.Register ? enable.Mask : 0;

    /// <summary>What each member has beside its page.</summary>
    private static ulong InEveryMember(RegisterMap map) => map.PageSelector!.Register.Shape.Idle | EnableBesideSelector(map);

    private static bool CanSelectWithoutAsking(RegisterMap map) =>
        map.PageSelector is { } selector && (selector.Register.Unstated & ~selector.Mask & ~EnableBesideSelector(map)) == 0;

    private static bool HasConditionsMet(Connection chip, RegisterInfo register)
    {
        bool areMet = true;
        foreach (WriteCondition condition in register.Shape.Order.Conditions)
        {
            areMet &= chip.Memory.IsKnownToHold(condition);
        }

        return areMet;
    }

    /// <summary>A member is left alone if a transfer with it would switch a multiplexer, and so send the group's write elsewhere.</summary>
    /// <exception cref="InvalidOperationException">It must be left alone, and is not ready.</exception>
    private bool CanPrepare(Connection chip, bool isReady)
    {
        bool can = !Bus.MaySwitchChannel(chip);
        return can || isReady
            ? can
            : throw new InvalidOperationException(
                $"The {chip.Transport} may answer group 0x{Group.Transport.Address:X2}, and cannot be prepared without switching its multiplexer. "
                    + "Open the group on that chip's channel."
            );
    }

    private bool CanSelectForAll()
    {
        bool can = CanSelectWithoutAsking(Map);
        foreach (Connection chip in Bus.ChipsOnWire)
        {
            if (can && chip.Map != Map && chip.Map.PageSelector is { } selector && IsMember(chip))
            {
                can =
                    CanSelectWithoutAsking(chip.Map)
                    && (selector.Mask, InEveryMember(chip.Map)) == (Map.PageSelector!.Mask, InEveryMember(Map));
            }
        }

        return can;
    }

    private void Admit(Connection chip, ReadOnlySpan<RegisterWrite> writes)
    {
        foreach (ref readonly RegisterWrite write in chip.Map == Map ? [] : writes)
        {
            if (Likeness.Objection(chip.Map, write) is { } objection && IsMember(chip))
            {
                throw new InvalidOperationException(
                    $"The {chip.Map} at 0x{chip.Transport.Address:X2} answers group 0x{Group.Transport.Address:X2}, and {objection}. Have it leave the group first."
                );
            }
        }

        // A member's memory is all that will know what went into bits that cannot be read, so it must know that it is a member.
        if (writes is [{ Register: var register }, ..] && Likeness.Twin(chip.Map, register) is { Unreadable: not 0 })
        {
            _ = IsMember(chip);
        }
    }

    /// <summary>Asks the chip if need be. One that cannot tell counts as a member.</summary>
    private bool IsMember(Connection chip)
    {
        foreach (GroupInfo group in chip.Map.Groups)
        {
            foreach (RegisterInfo register in (ReadOnlySpan<RegisterInfo>)[group.Enable.Register, group.AddressRegister])
            {
                ulong mask = register == group.AddressRegister ? register.WritableMask : group.Enable.Mask;
                if (
                    Reaches(chip) is null
                    && !Bus.MaySwitchChannel(chip)
                    && (mask & register.Unreadable) == 0
                    && register.IsBulkReadable
                    && chip.Memory.Trusted(register, mask) is null
                )
                {
                    chip.Reader.Read(register);
                }
            }
        }

        return Reaches(chip) != false;
    }
}
