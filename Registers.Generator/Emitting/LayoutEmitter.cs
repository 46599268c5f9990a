using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes the struct of a block, of a register over 64 bits, or of a reply. It is the layout's bytes, which each member decodes on demand.</summary>
internal sealed class LayoutEmitter(CodeWriter code, Numbers numbers, LayoutModel layout)
{
    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers)
    {
        string map = $"{chip.Global()}.RegisterMap";
        foreach ((LayoutModel layout, int index) in chip.Layouts.Select((layout, index) => (layout, index)))
        {
            int member = 0;
            foreach (MemberModel item in layout.Covers.Count == 0 ? layout.Members : [])
            {
                if (item.Word is { ValueName: not null } word)
                {
                    ValueEmitter.Emit(code, chip, numbers, word, $"{map}, {index}, {member}");
                }

                member += item.Elements.Count;
            }

            if (layout.StructName is not null)
            {
                new LayoutEmitter(code, numbers, layout).Emit($"{map}, {index}");
            }
        }
    }

    /// <summary>The arguments that say where a part lies.</summary>
    public static string Place(PartModel part, ulong bias = 0) =>
        Arguments(
            $"{part.Offset}, {part.Length}, {Literal(part.IsLittleEndian)}, {part.Shift}, {part.Width}",
            bias == 0 ? null : Hex(bias)
        );

    /// <summary>Writes a method that picks an element of an array by its index.</summary>
    public static void EmitSwitch(CodeWriter code, string signature, string array, int count, Func<string, string> result)
    {
        code.Open($"public {signature}");
        code.Open($"switch (Support::Bits.Index(index, {count}, {Literal(array)}))");
        for (int i = 0; i < count; i++)
        {
            code.Line($"{(i < count - 1 ? $"case {i}" : "default")}: return {result($"{array}{i}")};");
        }

        code.Close();
        code.Close();
    }

    /// <summary>Writes the statements that give a member a value.</summary>
    public static void EmitSet(CodeWriter code, string bytes, Form form, string value, PartModel[] parts, byte[]? bias = null)
    {
        string? bits = form.ToBits?.Invoke(value);
        if (bits is not null && parts.Length > 1)
        {
            code.Line($"ulong bits = {bits};");
            bits = "bits";
        }

        for (int i = 0; bits is not null && i < parts.Length; i++)
        {
            int below = parts.Skip(i + 1).Sum(part => part.Width);
            code.Line(
                $"Support::Bytes.Set({bytes}, {bits}{(below > 0 ? $" >> {below}" : "")}, {Place(parts[i], bias is null ? 0 : parts[i].In(bias))});"
            );
        }

        if (form.ToSlots is { } toSlots)
        {
            code.Line(toSlots(value));
        }
    }

    /// <param name="place">The arguments by which the runtime finds the layout.</param>
    private void Emit(string place)
    {
        string name = layout.StructName!;
        code.Doc(
            layout.Covers.Count == 0 ? $"The reply to {layout.Key}." : $"A value of {layout.Key}.",
            layout.CanWrite ? "new() and default have the reset values, which a write sends unless told otherwise." : null
        );
        code.Open($"public readonly record struct {name}");
        code.Line("#pragma warning disable CS0649 // The runtime fills it.");
        code.SlotField(layout.ScaledCount);
        code.Line("private readonly __Bytes _bytes;");
        code.Line("#pragma warning restore CS0649");
        Slot slot = SlotEmitter.First;
        foreach (MemberModel member in layout.Members)
        {
            EmitMember(member, slot);
            slot = slot.Plus(member.Elements.Count * member.ScaledCount);
        }

        EmitCopyTo(place);
        bool hasSlots = layout.ScaledCount > 0;
        code.Doc($"Whether the bytes are the same{(hasSlots ? ", and stand for the same values" : "")}.");
        code.Line(
            $"public bool Equals({name} other) => global::System.MemoryExtensions.SequenceEqual<byte>((global::System.ReadOnlySpan<byte>)_bytes, other._bytes){(hasSlots ? SlotEmitter.AndSameSlots : "")};"
        );
        code.Doc("A hash of the bytes.");
        code.Line("public override int GetHashCode() => Support::Bytes.Hash(_bytes);");
        code.Doc("Prints the members by name.");
        code.Line(
            $"public override string ToString() => Support::Bytes.Describe({Arguments(place, "_bytes", hasSlots ? SlotEmitter.Field : null)});"
        );
        code.InlineArray("__Bytes", "byte", layout.Idle.Length);
        code.SlotType(layout.ScaledCount);
        code.Close();
    }

    /// <summary>A member keeps its name, so the method gives way to one that is called the same.</summary>
    private void EmitCopyTo(string place)
    {
        string name = "CopyTo";
        while (layout.Members.Any(member => member.Name == name))
        {
            name += "Bytes";
        }

        code.Doc(
            $"Copies out the bytes, and returns their number, which is {layout.Idle.Length}.",
            layout.Covers.Count == 0 ? "Checksums that the schema describes are left out." : "They are those of its registers, by address."
        );
        code.Throws("ArgumentException", "The destination is too short.");
        code.Line($"public int {name}(global::System.Span<byte> destination) => Support::Bytes.CopyTo({place}, _bytes, destination);");
    }

    private void EmitMember(MemberModel member, Slot slot)
    {
        if (member is { IsBytes: true, Elements: [[var part]] })
        {
            code.Doc(member.Description.Or($"The {part.Length} bytes of {member.Key}, in wire order."));
            code.Line("[global::System.Diagnostics.CodeAnalysis.UnscopedRef]");
            code.Line($"public global::System.ReadOnlySpan<byte> {member.Name} => _bytes[{part.Offset}..{part.Offset + part.Length}];");
            return;
        }

        EmitAccessors(
            member,
            element => numbers.Of(member, slot.Plus(element * member.ScaledCount)),
            member.Description.Or($"{member.Key}."),
            Wording.Describe(member.Number)
        );
        if (member.CodeName is { } name)
        {
            EmitAccessors(
                member with
                {
                    Name = name,
                    Number = member.Number.AsCode,
                },
                element => numbers.AsCode(member.Number, member.Name, slot.Plus(element), member.CanWrite),
                $"The code of {member.Name}.",
                null
            );
        }
    }

    private void EmitAccessors(MemberModel member, Func<int, Form> formOf, string summary, string? remarks)
    {
        for (int i = 0; i < member.Elements.Count; i++)
        {
            (PartModel[] parts, Form form) = (member.Elements[i], formOf(i));
            string getter = form.FromBits(
                parts.Skip(1).Aggregate(Get(parts[0]), (above, part) => $"(({above} << {part.Width}) | {Get(part)})")
            );
            code.Doc(summary, remarks);
            if (!member.CanWrite)
            {
                code.Line($"public {form.Type} {member.NameOf(i)} => {getter};");
                continue;
            }

            code.Range($"{layout.Key}.{member.NameOf(i)}", RangeEmitter.NumberOf(member));
            code.Open($"public {form.Type} {member.NameOf(i)}");
            code.Line($"get => {getter};");
            code.Open("init");
            EmitSet(code, "_bytes", form, "value", parts, layout.Idle);
            code.Close();
            code.Close();
        }

        (string type, int count) = (formOf(0).Type, member.Elements.Count);
        if (member.IsArray)
        {
            code.Doc($"One of {member.NameOf(0)} to {member.NameOf(count - 1)}, by index.");
            EmitSwitch(code, $"{type} Get{member.Name}(int index)", member.Name, count, name => $"this.{name}");
        }

        if (member is { IsArray: true, CanWrite: true })
        {
            string range = RangeEmitter.Prefix($"{layout.Key}.{member.Name}", RangeEmitter.NumberOf(member));
            code.Doc("Returns a copy with one element replaced.");
            EmitSwitch(
                code,
                $"{layout.StructName} With{member.Name}(int index, {range}{type} value)",
                member.Name,
                count,
                name => $"this with {{ {name} = value }}"
            );
        }
    }

    private string Get(PartModel part) => $"Support::Bytes.Get(_bytes, {Place(part, part.In(layout.Idle))})";
}
