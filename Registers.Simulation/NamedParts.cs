namespace Registers.Simulation;

/// <summary>Finds a chip's numbers and runs of bytes by the names that its schema gives them.</summary>
internal sealed class NamedParts
{
    private readonly SimulatedChip _chip;
    private readonly Dictionary<string, Number> _numbers = [];
    private readonly Dictionary<string, Bytes> _bytes = [];

    public NamedParts(SimulatedChip chip)
    {
        _chip = chip;
        RegisterMap map = chip.Layout;
        foreach (Block block in map.Blocks.OfType<Block>())
        {
            Add(block.Layout, new(() => Gather(block), bytes => Scatter(block, bytes)));
        }

        foreach (RegisterInfo register in map.All.Where(register => !register.IsPort))
        {
            Add(register);
        }

        foreach (
            ByteLayout layout in map
                .Commands.SelectMany(command => new[] { command.Reply, command.Message })
                .Where(layout => layout.Members.Count > 0)
        )
        {
            var bytes = new Bytes(() => [.. chip.Interface.BytesOf(layout)], bytes => bytes.CopyTo(chip.Interface.BytesOf(layout), 0));
            _bytes.TryAdd(layout.Key, bytes);
            Add(layout, bytes);
        }
    }

    public Number NumberAt(string name) => Find(_numbers, name, "number");

    public Bytes BytesAt(string name) => Find(_bytes, name, "register or command");

    private T Find<T>(Dictionary<string, T> known, string name, string kind) =>
        known.TryGetValue(name, out T? found)
            ? found
            : throw new ArgumentException(
                $"The {_chip.Map} has no {kind} '{name}'. It has {string.Join(", ", known.Keys.Take(40))}{(known.Count > 40 ? " and more" : "")}.",
                nameof(name)
            );

    private void Add(RegisterInfo register)
    {
        (Cells cells, RegisterShape shape) = (_chip.Cells, register.Shape);
        _bytes[register.Symbol] = new(() => cells.GetBytes(register), bytes => cells.SetBytes(register, bytes));
        if (!shape.IsBytes)
        {
            BitField whole = shape.Whole ?? new(shape.Key, shape.Name, 0, shape.Size, shape.Access) { IsSigned = shape.IsSigned };
            Add(register.Symbol, new(whole, () => cells.Get(register), raw => cells.Set(register, raw)), shape.Fields);
        }
    }

    private void Add(ByteLayout layout, Bytes bytes)
    {
        foreach (Member member in layout.Members.Where(member => member.Whole is not null))
        {
            Add(
                layout.IsValue ? layout.Key : $"{layout.Key}.{member.Key}",
                new(member.Whole!, () => member.Get(bytes.Get()), Set),
                member.Fields
            );

            void Set(ulong bits)
            {
                byte[] changed = bytes.Get();
                member.Set(changed, bits);
                bytes.Set(changed);
            }
        }
    }

    private void Add(string name, Number word, List<BitField> fields)
    {
        _numbers.TryAdd(name, word);
        foreach (IGrouping<string, BitField> same in fields.GroupBy(field => field.Key))
        {
            foreach ((BitField field, int element) in same.Select((field, element) => (field, element)))
            {
                _numbers.TryAdd($"{name}.{field.Key}{(same.Count() > 1 ? element : null)}", word with { Field = field });
            }
        }
    }

    private byte[] Gather(Block block) =>
        [.. block.Passed.Where(slot => slot.Mask != 0).SelectMany(slot => InLayoutOrder(block, slot, _chip.Cells.GetBytes(slot.Register)))];

    private void Scatter(Block block, byte[] bytes)
    {
        foreach (Block.Slot slot in block.Written)
        {
            _chip.Cells.SetBytes(slot.Register, InLayoutOrder(block, slot, bytes[slot.Offset..(slot.Offset + slot.Register.Shape.Length)]));
        }
    }

    private static byte[] InLayoutOrder(Block block, Block.Slot slot, byte[] bytes)
    {
        block.Reorder(slot.Register, bytes);
        return bytes;
    }

    /// <summary>A field of a word that can be got and set.</summary>
    internal sealed record Number(BitField Field, Func<ulong> Get, Action<ulong> Set);

    internal sealed record Bytes(Func<byte[]> Get, Action<byte[]> Set);
}
