namespace Registers;

/// <summary>The registers behind a layout on one bus, in the orders in which they are read and written.</summary>
internal sealed class Block
{
    private readonly bool _isOnSecondBus;

    public Block(RegisterMap map, ByteLayout layout, bool isOnSecondBus)
    {
        (Layout, _isOnSecondBus) = (layout, isOnSecondBus);
        var slots = new List<Slot>();
        foreach ((int index, ulong mask) in layout.Registers)
        {
            slots.Add(new Slot(map.All[index], slots is [.., var last] ? last.Offset + last.Register.Shape.Length : 0, mask));
        }

        First = slots[0].Register;
        IsHarmless = slots.TrueForAll(slot => slot.Register.IsHarmlessToRead);
        Dictionary<RegisterInfo, Slot> byRegister = slots.ToDictionary(slot => slot.Register);
        List<Slot> read = [.. ReadOrder.Sort(byRegister.Keys).Select(register => byRegister[register])];
        Passed = [.. layout.IsValue ? read : WithGapsFilled(map, read)];
        PassedRegisters = Array.ConvertAll(Passed, slot => slot.Register);
        Written =
        [
            .. InWriteOrder([
                .. slots.OrderBy(slot => slot.Register == map.PageSelector?.Register || slot.Register == map.IncrementEnable?.Register),
            ]),
        ];
        RolesOfBytes = First.Shape.IsBytes ? RolesOfWide(layout, First.Shape.Access) : [];
        Scaled = new(layout.Members, [.. slots.Select(slot => (slot.Register, BytesOf(slot), slot.Mask))]);
    }

    public ByteLayout Layout { get; }

    public RegisterInfo First { get; }

    /// <summary>Whether reading it changes nothing.</summary>
    public bool IsHarmless { get; }

    /// <summary>What a read passes, in its order. That includes the registers that join two of its own into one burst.</summary>
    public Slot[] Passed { get; }

    public RegisterInfo[] PassedRegisters { get; }

    /// <summary>Its registers by address, as far as their <c>before</c> allows. Those that the runtime sets to reach the others go last.</summary>
    public Slot[] Written { get; }

    /// <summary>For a register over 64 bits, the roles of the bits in each byte of the layout.</summary>
    public BitRoles[] RolesOfBytes { get; }

    public ScaledNumbers Scaled { get; }

    public ulong Get(in Slot slot, ReadOnlySpan<byte> bytes) =>
        WireBytes.Take(bytes.Slice(slot.Offset, slot.Register.Shape.Length), IsLittleEndian(slot.Register.Shape));

    public void Set(in Slot slot, Span<byte> bytes, ulong raw) =>
        WireBytes.Put(raw, bytes.Slice(slot.Offset, slot.Register.Shape.Length), IsLittleEndian(slot.Register.Shape));

    /// <exception cref="ArgumentException">The bytes reset the chip, and so change what their scaled numbers stand for.</exception>
    public void ThrowIfResetMovesScales(ReadOnlySpan<byte> bytes)
    {
        foreach (Slot slot in Scaled.Count > 0 ? Written : [])
        {
            if (slot.Register.Shape.IsResetBy(slot.Register.WritableMask, Get(slot, bytes)))
            {
                throw new ArgumentException(
                    $"This {Layout.Key} resets the chip, and so the settings that its scales follow. Write {slot.Register} on its own."
                );
            }
        }
    }

    /// <summary>Turns a register's bytes from the layout's order into the wire's, or back.</summary>
    public void Reorder(RegisterInfo register, Span<byte> bytes)
    {
        if (IsReversed(register.Shape))
        {
            bytes.Reverse();
        }
    }

    /// <summary>Where a byte of a register over 64 bits lies in the layout, given its place on the wire.</summary>
    public int InLayout(int index) => IsReversed(First.Shape) ? Layout.Length - 1 - index : index;

    private static BitRoles[] RolesOfWide(ByteLayout layout, Access access)
    {
        byte[] MaskOf(bool isReadOnly)
        {
            byte[] mask = new byte[layout.Length];
            layout.Members.FindAll(member => member.IsReadOnly == isReadOnly).ForEach(member => member.Set(mask, ulong.MaxValue));
            return mask;
        }

        BitRoles RolesOf(byte readOnly, byte others)
        {
            var roles = new BitRoles(8, access);
            roles.Add(readOnly, Access.ReadOnly, isVolatile: false);
            roles.Add(others, access, isVolatile: false);
            return roles;
        }

        return [.. MaskOf(isReadOnly: true).Zip(MaskOf(isReadOnly: false), RolesOf)];
    }

    private static IEnumerable<Slot> WithGapsFilled(RegisterMap map, List<Slot> slots) =>
        slots.SelectMany((slot, i) => (i == 0 ? [] : Between(map, slots[i - 1].Register, slot.Register)).Append(slot));

    /// <summary>Empty unless a burst can go from one to the other without harm.</summary>
    private static List<Slot> Between(RegisterMap map, RegisterInfo from, RegisterInfo to)
    {
        var between = new List<Slot>();
        while (!RegisterSequence.Follows(map.ReadPointer, from, to))
        {
            if (
                from.LastAddress >= to.Address
                || map.At(from.LastAddress + 1, writing: false, from.Page)
                    is not { IsBulkReadable: true, Shape: { IsReadEarly: false, ReadAfter: [] } } next
                || !RegisterSequence.Follows(map.ReadPointer, from, next)
            )
            {
                return [];
            }

            between.Add(new Slot(from = next, Offset: 0, Mask: 0));
        }

        return between;
    }

    private static IEnumerable<Slot> InWriteOrder(List<Slot> left)
    {
        while (left.Count > 0)
        {
            int next = left.FindIndex(slot =>
                slot.Register.Shape.Order.AllEarlier() is var earlier
                && (earlier.Count == 0 || !left.Exists(other => earlier.Contains(other.Register.Shape.Index)))
            );
            yield return left[next];
            left.RemoveAt(next);
        }
    }

    private Part BytesOf(Slot slot) => new(slot.Offset, slot.Register.Shape.Length, IsLittleEndian(slot.Register.Shape), 0, 64);

    /// <summary>A layout has the byte order of I2C, if the chip has both buses.</summary>
    private bool IsReversed(RegisterShape shape) => _isOnSecondBus && shape.IsReversedOnSpi;

    private bool IsLittleEndian(RegisterShape shape) => shape.IsLittleEndian ^ IsReversed(shape);

    /// <summary>A register, where its bytes start in the layout, and the bits that belong to members.</summary>
    public readonly record struct Slot(RegisterInfo Register, int Offset, ulong Mask);
}
