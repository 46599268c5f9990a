using System.Device.I2c;
using System.Numerics;
using System.Runtime.InteropServices;
using Registers.CompilerServices;

namespace Registers.Tests.Drawn;

/// <summary>Calls the runtime's handles as generated code does, so that a case needs no compiler. It takes and gives raw values.</summary>
internal sealed class TypedChip(Datasheet sheet, RegisterMap map, I2cDevice device) : Chip<AnyState>(map, device, () => new(map))
{
    private interface IBlock
    {
        byte[] Read();

        void Write(byte[] bytes);

        void Modify(Func<byte[], byte[]> change);
    }

    public RegisterInfo Info(Reg register) => Untyped.Map.Registers[sheet.Registers.IndexOf(register)];

    public void Modify(Reg register, Func<ulong, ulong> change)
    {
        if (register.Length == 1)
        {
            Modify<byte>(register, change);
        }
        else
        {
            Modify<ushort>(register, change);
        }
    }

    /// <summary>Writes a register, or all of an array, of this chip or of a group.</summary>
    public void Write(Reg first, ulong[] raws, ChipGroup? group)
    {
        if (first.Length == 1)
        {
            Write<byte>(first, raws, group);
        }
        else
        {
            Write<ushort>(first, raws, group);
        }
    }

    public ReadWriteValue<ulong> Value() => new(this, ~0, new Conversion<ulong>(bits => bits, number => number));

    public ulong[] Read(Layout block) => FromStruct(block, Handle(block).Read());

    public void Write(Layout block, ulong[] raws) => Handle(block).Write(ToStruct(block, raws));

    public void Modify(Layout block, Func<ulong[], ulong[]> change) =>
        Handle(block).Modify(bytes => ToStruct(block, change(FromStruct(block, bytes))));

    public byte Measure(byte argument) => ChipSupport.Run<byte>(this, 0, [Datasheet.MeasureCode, argument]);

    public void Reset() => ChipSupport.Run(this, 1, [Datasheet.ResetCode]);

    public void Send(byte[] bytes) => ChipSupport.Run(this, 2, [Datasheet.SendCode], [], bytes, []);

    public ReadWriteValue<double> Scaled(Reg register) =>
        new(
            this,
            sheet.Registers.IndexOf(register),
            new Conversion<double>(
                Info(register).Shape.Whole!.Number,
                (format, bits) => format.ToValue(bits),
                (format, value) => format.FromValue(value)
            )
        );

    /// <summary>A struct holds its bits XOR those of <c>new()</c>.</summary>
    private static ulong Bias(Reg register) => register.Fields.Length > 0 ? register.Idle : 0;

    private void Modify<T>(Reg register, Func<ulong, ulong> change)
        where T : unmanaged, IBinaryInteger<T> =>
        new ReadWriteRegister<T>(this, sheet.Registers.IndexOf(register)).Modify(stored =>
            T.CreateChecked(change(ulong.CreateChecked(stored) ^ Bias(register)) ^ Bias(register))
        );

    private void Write<T>(Reg first, ulong[] raws, ChipGroup? group)
        where T : unmanaged, IBinaryInteger<T>
    {
        (int index, T[] values) = (sheet.Registers.IndexOf(first), Array.ConvertAll(raws, raw => T.CreateChecked(raw ^ Bias(first))));
        if (values is [var only])
        {
            (group is null ? new WriteOnlyRegister<T>(this, index) : new(group, index)).Write(only);
        }
        else
        {
            (group is null ? new WriteOnlyRegisterArray<T>(this, index) : new(group, index)).Write(values);
        }
    }

    private IBlock Handle(Layout block)
    {
        Type bytes = Enumerable
            .Range(1, block.Parts.Sum(part => part.Register.Length) - 1)
            .Aggregate(typeof(byte), (shorter, _) => typeof(OneMore<>).MakeGenericType(shorter));
        int layout = sheet.Values.Length + Array.IndexOf(sheet.Blocks, block);
        return (IBlock)Activator.CreateInstance(typeof(BlockOf<>).MakeGenericType(bytes), this, layout)!;
    }

    private IEnumerable<int> Shifts(Reg register) =>
        Enumerable.Range(0, register.Length).Select(i => 8 * (sheet.Bus.IsLittleEndian ? i : register.Length - 1 - i));

    private byte[] ToStruct(Layout block, ulong[] raws) =>
        [
            .. block.Parts.SelectMany(
                (part, i) => Shifts(part.Register).Select(shift => (byte)(((raws[i] ^ part.Register.Idle) >> shift) & 0xFF))
            ),
        ];

    private ulong[] FromStruct(Layout block, byte[] bytes)
    {
        var left = new Queue<byte>(bytes);
        return Array.ConvertAll(
            block.Parts,
            part =>
                Shifts(part.Register)
                    .Aggregate(block.CanWrite ? part.Register.Idle : 0, (raw, shift) => raw ^ ((ulong)left.Dequeue() << shift))
        );
    }

    private readonly record struct OneMore<T>(T Bytes, byte Last);

    private sealed class BlockOf<T>(Chip chip, int layout) : IBlock
        where T : unmanaged
    {
        private readonly ReadWriteBlock<T> _handle = new(chip, layout);

        public byte[] Read() => BytesOf(_handle.Read());

        public void Write(byte[] bytes) => _handle.Write(MemoryMarshal.Read<T>(bytes));

        public void Modify(Func<byte[], byte[]> change) => _handle.Modify(value => MemoryMarshal.Read<T>(change(BytesOf(value))));

        private static byte[] BytesOf(T value) => MemoryMarshal.AsBytes(new Span<T>(ref value)).ToArray();
    }
}

internal sealed class AnyGroup(RegisterMap map, I2cDevice device) : ChipGroup(map, device, 0);
