namespace Registers;

/// <summary>Who hears what happens to a chip: its drivers at once, and users' handlers when the operation is over.</summary>
internal sealed class Listeners(EventQueue events)
{
    public IChipOwner[] Owners { get; set; } = [];

    /// <summary>The owner whose own writes are going out, if any.</summary>
    public IChipOwner? Acting { get; set; }

    public Action<RegisterInfo, ulong>? Written { get; set; }

    public void BeforeWrite(RegisterInfo register, ulong raw, bool wasJustRead)
    {
        foreach (IChipOwner owner in Acting is null && register.Shape.Settling.Length > 0 ? Owners : [])
        {
            owner.BeforeWrite(register, raw, wasJustRead);
        }
    }

    public void NoteWrite(RegisterInfo register, ulong raw, ulong changed)
    {
        if (Written is not null)
        {
            events.Add(Written, register.Declared, raw);
        }

        foreach (IChipOwner owner in Owners)
        {
            if (owner != Acting)
            {
                owner.Adopt(register, raw, changed);
            }
        }
    }

    public void Contradict(RegisterInfo register, ulong read)
    {
        foreach (IChipOwner owner in Owners)
        {
            owner.Contradict(register, read);
        }
    }

    public void NoteReset() => Array.ForEach(Owners, owner => owner.NoteReset());
}
