using Registers.Tool.Chips;

namespace Registers.Tool.Live;

/// <summary>A program remembers what it wrote to bits that cannot be read. The tool starts afresh each time, and so may not guess at them.</summary>
internal static class OtherBits
{
    /// <summary>Refuses a write of some bits of a register that would change others.</summary>
    /// <exception cref="ToolException">They cannot be read without harm.</exception>
    public static void MustSurvive(NamedRegister register, ulong written)
    {
        RegisterInfo info = register.Info;
        ulong lost = info.Unreadable & ~written;
        if (lost != 0)
        {
            string[] fields = [.. register.Fields.Where(field => (field.Mask & lost) != 0).Select(field => field.Key)];
            throw new ToolException(
                $"Writing {register} would lose {(fields.Length > 0 ? string.Join(", ", fields) : BitMask.Describe(lost))}, "
                    + $"because {(info.CanRead && !info.IsBulkReadable ? "reading it clears bits" : "a read does not show that")}. It can be set only with all its settings given."
            );
        }
    }

    /// <summary>The same for the register that selects a page, if one is needed.</summary>
    public static void MustSurviveSelecting(ChipSchema chip, int? page)
    {
        if (page is not null && chip.Map.PageSelector is { } selector)
        {
            MustSurvive(chip[selector.Register], selector.Mask);
        }
    }

    /// <summary>The same for the registers that the runtime writes in order to reach one.</summary>
    public static void MustSurviveReaching(ChipSchema chip, RegisterInfo register)
    {
        MustSurviveSelecting(chip, register.Page);
        if (register.LastAddress > register.Address && chip.Map.IncrementEnable is var (enable, bit))
        {
            MustSurvive(chip[enable], bit);
        }
    }
}
