namespace Registers.Simulation;

/// <summary>Gets and sets a chip's numbers and runs of bytes by their names.</summary>
internal sealed class NamedParts(SimulatedChip chip)
{
    private readonly NameResolver _names = new(chip.Layout);

    public Number NumberAt(string name) => Find(name, "number", NumberOf);

    public Bytes BytesAt(string name) => Find(name, "register or command", BytesOf);

    private T Find<T>(string name, string kind, Func<NamedPart, T?> of)
        where T : class
    {
        if (_names.Find(name) is [var part] && of(part) is { } found)
        {
            return found;
        }

        string[] known =
        [
            .. _names
                .Outermost.SelectMany(outer => _names.Inside(outer).Prepend(outer))
                .Where(one => of(one) is not null)
                .Select(one => one.Key)
                .Take(41),
        ];
        throw new ArgumentException(
            $"The {chip.Map} has no {kind} '{name}'. It has {string.Join(", ", known.Take(40))}{(known.Length > 40 ? " and more" : "")}.",
            nameof(name)
        );
    }

    private Number? NumberOf(NamedPart part)
    {
        if (part is { Layout: { } layout, Member: { Whole: { } whole } member })
        {
            Bytes bytes = BytesOf(layout);
            return new(
                part.Field ?? whole,
                () => member.Get(bytes.Get()),
                bits =>
                {
                    byte[] changed = bytes.Get();
                    member.Set(changed, bits);
                    bytes.Set(changed);
                }
            );
        }

        if (part.Registers is not [{ Shape: { IsBytes: false } shape } register])
        {
            return null;
        }

        BitField field = part.Field ?? shape.Whole ?? new(shape.Key, shape.Name, 0, shape.Size, shape.Access) { IsSigned = shape.IsSigned };
        return new(field, () => chip.Cells.Get(register), raw => chip.Cells.Set(register, raw));
    }

    private Bytes? BytesOf(NamedPart part) =>
        part switch
        {
            { Member: not null } or { Field: not null } => null,
            { Registers: [{ IsPort: false } register] } => new(
                () => chip.Cells.GetBytes(register),
                bytes => chip.Cells.SetBytes(register, bytes)
            ),
            { Command.Reply: { Port: not null } port } => new(
                () => [.. chip.Interface.BytesOf(port)],
                bytes => chip.Interface.SetBytes(port, bytes),
                TakesAnyLength: true
            ),
            { Command.Reply: { Members.Count: > 0 } reply } => BytesOf(reply),
            { Command.Message: { HasData: true } message } => BytesOf(message),
            _ => null,
        };

    private Bytes BytesOf(ByteLayout layout) =>
        chip.Layout.Blocks[Array.IndexOf(chip.Layout.Layouts, layout)] is { } block
            ? new(() => Gather(block), bytes => Scatter(block, bytes))
            : new(() => [.. chip.Interface.BytesOf(layout)], bytes => bytes.CopyTo(chip.Interface.BytesOf(layout), 0));

    private byte[] Gather(Block block) =>
        [.. block.Passed.Where(slot => slot.Mask != 0).SelectMany(slot => InLayoutOrder(block, slot, chip.Cells.GetBytes(slot.Register)))];

    private void Scatter(Block block, byte[] bytes)
    {
        foreach (Block.Slot slot in block.Written)
        {
            chip.Cells.SetBytes(slot.Register, InLayoutOrder(block, slot, bytes[slot.Offset..(slot.Offset + slot.Register.Shape.Length)]));
        }
    }

    private static byte[] InLayoutOrder(Block block, Block.Slot slot, byte[] bytes)
    {
        block.Reorder(slot.Register, bytes);
        return bytes;
    }

    /// <summary>A field of a word that can be got and set.</summary>
    internal sealed record Number(BitField Field, Func<ulong> Get, Action<ulong> Set);

    internal sealed record Bytes(Func<byte[]> Get, Action<byte[]> Set, bool TakesAnyLength = false);
}
