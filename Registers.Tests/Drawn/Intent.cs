namespace Registers.Tests.Drawn;

/// <summary>What one call means to do to one chip, by the manual. Whatever it does not name must stay as it was.</summary>
internal sealed class Intent(Datasheet sheet, ModelChip chip)
{
    private readonly Dictionary<Reg, (ulong Mask, ulong Bits)> _named = [];
    private readonly Dictionary<Reg, ulong> _free = [];
    private readonly Dictionary<Reg, ulong> _pulses = [];
    private Dictionary<Reg, ulong> _before = new(chip.Holds);

    /// <summary>Whether the call keeps the schema's order, as a state and a block do.</summary>
    public bool KeepsOrder { get; set; }

    /// <summary>Whether no change is left waiting for its latch afterwards, as with a state.</summary>
    public bool Latches { get; set; }

    /// <summary>Names settings, and gives orders to flags and pulses.</summary>
    public void Set(Reg register, ulong mask, ulong bits)
    {
        ulong cleared = mask & ((bits & register.With("w1c")) | (~bits & register.With("w0c")));
        Name(register, (mask & register.Settings) | cleared, bits & register.Settings);
        _pulses[register] = mask & bits & register.With("pulse");
    }

    /// <summary>Reserved bits go out at their reset value, unless that is unknown and they can be read.</summary>
    public void Write(Reg register, ulong raw, bool canRead)
    {
        Set(register, register.All, raw);
        Name(register, register.AtReset == AtReset.Unknown && canRead && register.IsReadable ? 0 : register.Reserved, register.Reset);
    }

    /// <summary>A state clears no flag. It sends reserved bits with no reset value as they were last seen, or else as 0.</summary>
    public void Apply(Reg register, ulong mask, ulong raw)
    {
        Set(register, mask & (register.Settings | register.With("pulse")), raw);
        Leave(register, register.AtReset == AtReset.LeftOut || !register.IsReadable ? register.Reserved : 0);
    }

    public void Leave(Reg register, ulong mask) => _free[register] = _free.GetValueOrDefault(register) | mask;

    public void Reset() => sheet.Registers.ForEach(register => Name(register, register.All, chip.AtPowerOn[register]));

    /// <summary>The driver cannot know, so what it remembers of unreadable bits and of conditions may come back.</summary>
    public void NoteLossOfPower()
    {
        _before = new(chip.Holds);
        sheet.Registers.ForEach(register => Leave(register, register.With("wo") & ~_named.GetValueOrDefault(register).Mask));
        Leave(sheet.Mode, Datasheet.Sleep.Mask);
        foreach (Reg register in sheet.Drawn)
        {
            Leave(register, register.AtReset == AtReset.Unknown ? register.Reserved : 0);
        }

        KeepsOrder = false;
    }

    /// <summary>After a try that failed, only named bits and conditions may have changed.</summary>
    public void CheckHalfDone()
    {
        foreach (Reg register in sheet.Registers)
        {
            ulong conditions =
                register == sheet.Mode ? Datasheet.Sleep.Mask
                : register == sheet.Lock || register == sheet.Key ? register.All
                : 0;
            Check(register, _before[register], ~_named.GetValueOrDefault(register).Mask & ~conditions);
        }

        CheckWrites();
    }

    /// <summary>It expects the same however many tries have failed.</summary>
    public void CheckDone()
    {
        foreach (Reg register in sheet.Registers)
        {
            (ulong mask, ulong bits) = _named.GetValueOrDefault(register);

            // A lock that cannot be read is put back to its reset value.
            bool isAtReset = register == sheet.Lock && chip.Holds[register] == register.Reset;
            Check(register, (_before[register] & ~mask) | bits, isAtReset ? 0 : register.All);
        }

        CheckWrites();
        Assert.False(Latches && chip.Unlatched.Count > 0, $"{chip.Unlatched.FirstOrDefault()} still waits for its latch.");
    }

    private void Name(Reg register, ulong mask, ulong bits)
    {
        (ulong oldMask, ulong oldBits) = _named.GetValueOrDefault(register);
        _named[register] = (oldMask | mask, (oldBits & ~mask) | (bits & mask));
    }

    /// <summary>The page and the enable bit are the runtime's own.</summary>
    private void Check(Reg register, ulong expected, ulong mask)
    {
        ulong own =
            register == sheet.Bank && sheet.Bus.Paging != Paging.None ? Datasheet.Page.Mask
            : register == sheet.Mode && sheet.Bus.Counting == Counting.Enable ? Datasheet.Counts.Mask
            : 0;
        ulong wrong = (chip.Holds[register] ^ expected) & mask & ~own & ~_free.GetValueOrDefault(register);
        Assert.True(
            wrong == 0,
            $"{register} at {chip.Address:X2} holds {chip.Holds[register]:X2}, and should hold {chip.Holds[register] ^ wrong:X2}."
        );
    }

    private void CheckWrites()
    {
        for (int i = 0; i < chip.Taken.Count; i++)
        {
            (Reg register, bool isChange, ulong pulses) = chip.Taken[i];
            Assert.True((pulses & ~_pulses.GetValueOrDefault(register)) == 0, $"A pulse of {register} was fired unasked.");
            Assert.False(
                register.IsVolatile
                    && _named.GetValueOrDefault(register).Mask == 0
                    && !sheet.Registers.Exists(other => other.Latch == register),
                $"The volatile {register} was written unasked."
            );
            Assert.False(
                KeepsOrder && isChange && chip.Taken.Take(i).Any(earlier => earlier.Register == register.Before),
                $"{register.Before} was written ahead of {register}."
            );
        }
    }
}
