using System.Diagnostics;

namespace Registers.Tests.Drawn;

/// <summary>A chip that acts as its <see cref="Datasheet"/> says, byte by byte. It uses nothing of the product.</summary>
internal sealed class ModelChip
{
    private readonly Datasheet _sheet;
    private readonly Dictionary<Reg, ulong> _atPowerOn = [];
    private int _pointer;
    private byte? _reply;
    private long _wroteAt;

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

    /// <summary>What the command that takes a span last brought.</summary>
    public byte[]? Sent { get; set; }

    public bool IsInGroup => (Holds[_sheet.Mode] & Datasheet.Join.Mask) != 0;

    public IReadOnlyDictionary<Reg, ulong> AtPowerOn => _atPowerOn;

    private ulong SelectedPage => Holds[_sheet.Bank] & Datasheet.Page.Mask;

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
    /// <param name="address">Its own, or the group's.</param>
    /// <param name="arrived">The bytes.</param>
    /// <param name="isWhole">Whether no more were to come.</param>
    public void Write(int address, byte[] arrived, bool isWhole)
    {
        Assert.False(_sheet.Bus.HasWriteDelay && Stopwatch.GetElapsedTime(_wroteAt) < Datasheet.WriteDelay, "The chip is still storing.");
        bool hasPec = _sheet.Bus.Check == Check.Pec && (arrived.Length > 1 || arrived is [>= Datasheet.MeasureCode]);
        if (arrived is not [var first, .. var rest] || (hasPec && !isWhole))
        {
            return;
        }

        Assert.True(!hasPec || Pec([(byte)(address << 1), .. arrived]) == 0, "The PEC is wrong.");
        byte[] data =
            hasPec ? rest[..^1]
            : _sheet.Bus.Check == Check.Crc ? WithoutChecksums(rest)
            : rest;
        _reply = first == Datasheet.MeasureCode && data is [var argument] ? (byte)(argument ^ 0xFF) : null;
        _wroteAt = data.Length > 0 && first != Datasheet.MeasureCode ? Stopwatch.GetTimestamp() : 0;
        if (first == Datasheet.ResetCode)
        {
            LosePower();
        }
        else if (first == Datasheet.SendCode)
        {
            Assert.Equal(_sheet.SendPage ?? SelectedPage, SelectedPage);
            Sent = data;
        }
        else if (first != Datasheet.MeasureCode)
        {
            Store(first, data);
        }
    }

    /// <param name="request">What was written ahead of it in the same transfer.</param>
    /// <param name="length">That on the wire.</param>
    public byte[] Read(byte[] request, int length)
    {
        byte[] data = new byte[
            _sheet.Bus.Check switch
            {
                Check.Crc => length / 2,
                Check.Pec => length - 1,
                _ => length,
            }
        ];
        for (int i = 0; i < data.Length; i++)
        {
            data[i] = _reply ?? Give(isFirst: i == 0);
        }

        _reply = null;
        byte[] opening = request.Length > 0 ? [(byte)(Address << 1), .. request] : [];
        return _sheet.Bus.Check switch
        {
            Check.Crc => [.. data.SelectMany(value => new[] { value, Crc(value) })],
            Check.Pec => [.. data, Pec([.. opening, (byte)((Address << 1) | 1), .. data])],
            _ => data,
        };
    }

    /// <summary>The inverted byte, divided by x^8 + x^5 + x^4 + 1.</summary>
    private static byte Crc(byte value) => Remainder([(byte)(value ^ 0xFF)], 0x131);

    /// <summary>The bytes, divided by x^8 + x^2 + x + 1. It is 0 if they end with their PEC.</summary>
    private static byte Pec(byte[] bytes) => Remainder(bytes, 0x107);

    /// <summary>Long division of the bytes, with eight zeros after them.</summary>
    private static byte Remainder(byte[] bytes, int divisor)
    {
        int rest = 0;
        foreach (int bit in bytes.Append((byte)0).SelectMany(value => Enumerable.Range(0, 8).Select(i => (value >> (7 - i)) & 1)))
        {
            rest = ((rest << 1) | bit) ^ ((rest >> 7) * divisor);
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

    private void Store(int pointer, byte[] data)
    {
        _pointer = pointer;
        for (int i = 0; i < data.Length; i++)
        {
            Assert.False(i > 0 && _sheet.Bus.WritePage > 0 && _pointer % _sheet.Bus.WritePage == 0, "The write wraps in its page.");
            (Reg register, int shift) = Next(isFirst: i == 0, _sheet.Bus.Counting is Counting.None or Counting.Reads);
            if (register == _sheet.Restart && (data[i] & 1) != 0)
            {
                Assert.Equal(data.Length, i + 1);
                LosePower();
                return;
            }

            Take(register, 0xFFUL << shift, (ulong)data[i] << shift);
            Advance();
        }
    }

    private (Reg Register, int Shift) Next(bool isFirst, bool reachesOneRegister)
    {
        ulong page = SelectedPage;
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
        Assert.True(((bits ^ register.Constant) & lane & register.With("constant")) == 0, $"{register} was written without its password.");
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
