namespace Registers.Tests.Drawn;

/// <summary>A chip that acts as its <see cref="Datasheet"/> says, byte by byte. It uses nothing of the product.</summary>
internal sealed class ModelChip
{
    private readonly Datasheet _sheet;
    private readonly Dictionary<Reg, ulong> _atPowerOn = [];
    private int _pointer;
    private byte? _reply;

    /// <summary>It starts as an earlier program left it, which has written nothing that cannot be read but the lock.</summary>
    public ModelChip(Datasheet sheet, int address, Random random)
    {
        (_sheet, Address) = (sheet, address);
        foreach (Reg register in sheet.Registers)
        {
            ulong unstated = register.AtReset == AtReset.LeftOut ? register.All & ~register.With("wo") : register.All;
            _atPowerOn[register] =
                (register.AtReset == AtReset.Stated ? register.Reset : (ulong)random.Next() & unstated) & ~register.With("pulse");
        }

        LosePower();
        Array.ForEach([sheet.Mode, sheet.Bank, .. sheet.Drawn], register => Set(register, register.With("rw"), (ulong)random.Next()));
        Set(sheet.Mode, Datasheet.Join.Mask, random.Next(4) > 0 ? 1UL : 0);
        Set(sheet.Lock, Datasheet.Locked.Mask, (ulong)random.Next());
    }

    public int Address { get; }

    public Dictionary<Reg, ulong> Holds { get; } = [];

    /// <summary>The registers that were written since the last reset.</summary>
    public HashSet<Reg> EverWritten { get; } = [];

    /// <summary>The registers whose change waits for a write of their latch.</summary>
    public HashSet<Reg> Unlatched { get; } = [];

    /// <summary>Each byte that was taken since the list was cleared: whether it changed a setting, and the pulses that it fired.</summary>
    public List<(Reg Register, bool IsChange, ulong Pulses)> Taken { get; } = [];

    public bool IsInGroup => (Holds[_sheet.Mode] & Datasheet.Join.Mask) != 0;

    public IReadOnlyDictionary<Reg, ulong> AtPowerOn => _atPowerOn;

    public void Set(Reg register, ulong mask, ulong bits) => Holds[register] = (Holds[register] & ~mask) | (bits & mask);

    public void LosePower()
    {
        _sheet.Registers.ForEach(register => Holds[register] = _atPowerOn[register]);
        EverWritten.Clear();
        Unlatched.Clear();
        (_pointer, _reply) = (0, null);
    }

    /// <summary>Raises flags, and moves all else that the chip changes by itself.</summary>
    public void LetTimePass(Random random)
    {
        foreach (Reg register in _sheet.Drawn)
        {
            Set(
                register,
                register.Volatile | register.With("ro") | register.With("rc") | register.With("w1c") | register.With("w0c"),
                (ulong)random.Next()
            );
        }
    }

    /// <summary>Takes as much of a message as has arrived.</summary>
    public void Write(byte[] arrived)
    {
        if (arrived is not [var first, .. var rest])
        {
            return;
        }

        byte[] data = _sheet.Bus.HasChecksum ? WithoutChecksums(rest) : rest;
        _reply = first == Datasheet.MeasureCode && data is [var argument] ? (byte)(argument ^ 0xFF) : null;
        if (first == Datasheet.ResetCode)
        {
            LosePower();
        }
        else if (first != Datasheet.MeasureCode)
        {
            _pointer = first;
            for (int i = 0; i < data.Length; i++)
            {
                (Reg register, int shift) = Next(isFirst: i == 0, _sheet.Bus.Counting is Counting.None or Counting.Reads);
                Take(register, 0xFFUL << shift, (ulong)data[i] << shift);
                Advance();
            }
        }
    }

    public byte[] Read(int length)
    {
        byte[] data = new byte[_sheet.Bus.HasChecksum ? length / 2 : length];
        for (int i = 0; i < data.Length; i++)
        {
            data[i] = _reply ?? Give(isFirst: i == 0);
        }

        _reply = null;
        return _sheet.Bus.HasChecksum ? [.. data.SelectMany(value => new[] { value, Crc(value) })] : data;
    }

    /// <summary>Long division of the inverted byte by x^8 + x^5 + x^4 + 1.</summary>
    private static byte Crc(byte value)
    {
        int rest = (value ^ 0xFF) << 8;
        for (int bit = 15; bit >= 8; bit--)
        {
            rest ^= (rest >> bit & 1) * (0x131 << (bit - 8));
        }

        return (byte)rest;
    }

    /// <summary>A byte whose checksum has not arrived is dropped.</summary>
    private static byte[] WithoutChecksums(byte[] wire)
    {
        byte[][] pairs = [.. wire.Chunk(2).Where(pair => pair.Length == 2)];
        Assert.All(pairs, pair => Assert.Equal(Crc(pair[0]), pair[1]));
        return Array.ConvertAll(pairs, pair => pair[0]);
    }

    private (Reg Register, int Shift) Next(bool isFirst, bool reachesOneRegister)
    {
        ulong page = Holds[_sheet.Bank] & Datasheet.Page.Mask;
        Reg? register = _sheet.Registers.Find(each =>
            ((ulong?)each.Page ?? page) == page && _pointer >= each.Address && _pointer < each.Address + each.Length
        );
        Assert.True(register is not null, $"There is no register at {_pointer} of page {page}.");
        int index = _pointer - register.Address;
        Assert.False(reachesOneRegister && !isFirst && index == 0, $"The pointer does not count on to {register}.");
        return (register, 8 * (_sheet.Bus.IsLittleEndian ? index : register.Length - 1 - index));
    }

    private void Advance() =>
        _pointer += _sheet.Bus.Counting != Counting.Enable || (Holds[_sheet.Mode] & Datasheet.Counts.Mask) != 0 ? 1 : 0;

    private byte Give(bool isFirst)
    {
        (Reg register, int shift) = Next(isFirst, _sheet.Bus.Counting == Counting.None);
        Assert.True(register.IsReadable, $"{register} was read.");
        Advance();
        return (byte)(((Holds[register] & ~register.With("wo")) >> shift) & 0xFF);
    }

    private void Take(Reg register, ulong lane, ulong bits)
    {
        Assert.True(register.Settable != 0, $"{register} is read-only.");
        bool isLastByte = _pointer == register.Address + register.Length - 1;
        if (register.Condition is var (owner, field, value))
        {
            Assert.True((Holds[owner] & field.Mask) == value << field.Shift, $"{register} was written while {field.Key} was not {value}.");
            Set(owner, isLastByte ? owner.Volatile : 0, 0);
        }

        bool isChange = ((Holds[register] ^ bits) & lane & register.Settings) != 0;
        Set(register, lane & (register.Settings | register.Reserved), bits);
        Set(register, lane & ((bits & register.With("w1c")) | (~bits & register.With("w0c"))), 0);
        Taken.Add((register, isChange, bits & register.With("pulse")));
        EverWritten.Add(register);
        Unlatched.RemoveWhere(waiting => isLastByte && waiting.Latch == register);
        if (isChange && register.Latch is not null)
        {
            Unlatched.Add(register);
        }
    }
}
