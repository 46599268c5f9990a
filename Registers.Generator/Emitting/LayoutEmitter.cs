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
                    ValueEmitter.Emit(code, chip, numbers, word, $"Support::Bytes.Describe({map}, {index}, {member}, Raw)");
                }

                member += item.Elements.Count;
            }

            if (layout.StructName is not null)
            {
                new LayoutEmitter(code, numbers, layout).Emit($"Support::Bytes.Describe({map}, {index}, _bytes)");
            }
        }
    }

    /// <summary>The arguments that say where a part lies.</summary>
    public static string Place(PartModel part, ulong bias = 0) =>
        Arguments(
            $"{part.Offset}, {part.Length}, {Literal(part.IsLittleEndian)}, {part.Shift}, {part.Width}",
            bias == 0 ? null : Hex(bias)
        );

    /// <summary>Writes the statements that put some bits into their parts.</summary>
    public static void EmitSet(CodeWriter code, string bytes, string bits, PartModel[] parts, byte[]? bias = null)
    {
        for (int i = 0; i < parts.Length; i++)
        {
            int below = parts.Skip(i + 1).Sum(part => part.Width);
            code.Line(
                $"Support::Bytes.Set({bytes}, {bits}{(below > 0 ? $" >> {below}" : "")}, {Place(parts[i], bias is null ? 0 : parts[i].In(bias))});"
            );
        }
    }

    private void Emit(string description)
    {
        string name = layout.StructName!;
        code.Doc(
            layout.Covers.Count == 0 ? $"The reply to {layout.Key}." : $"A value of {layout.Key}.",
            layout.CanWrite ? "new() and default have the reset values, which a write sends unless told otherwise." : null
        );
        code.Open($"public readonly record struct {name}");
        code.Line("#pragma warning disable CS0649 // The runtime fills it.");
        code.Line("private readonly __Bytes _bytes;");
        code.Line("#pragma warning restore CS0649");
        foreach (MemberModel member in layout.Members)
        {
            EmitMember(member);
        }

        code.Doc("Whether the bytes are the same.");
        code.Line(
            $"public bool Equals({name} other) => global::System.MemoryExtensions.SequenceEqual<byte>((global::System.ReadOnlySpan<byte>)_bytes, other._bytes);"
        );
        code.Doc("A hash of the bytes.");
        code.Line("public override int GetHashCode() => Support::Bytes.Hash(_bytes);");
        code.Doc("Prints the members by name.");
        code.Line($"public override string ToString() => {description};");
        code.Gap();
        code.Line($"[global::System.Runtime.CompilerServices.InlineArray({layout.Idle.Length})]");
        code.Open("private struct __Bytes");
        code.Line("private byte _first;");
        code.Close();
        code.Close();
    }

    private void EmitMember(MemberModel member)
    {
        if (member is { IsBytes: true, Elements: [[var part]] })
        {
            code.Doc(member.Description.Or($"The {part.Length} bytes of {member.Key}, in wire order."));
            code.Line("[global::System.Diagnostics.CodeAnalysis.UnscopedRef]");
            code.Line($"public global::System.ReadOnlySpan<byte> {member.Name} => _bytes[{part.Offset}..{part.Offset + part.Length}];");
            return;
        }

        EmitAccessors(member, numbers.Of(member), member.Description.Or($"{member.Key}."), Wording.Describe(member.Number));
        if (member.CodeName is { } name)
        {
            EmitAccessors(
                member with
                {
                    Name = name,
                    Number = member.Number with { Scale = null },
                },
                numbers.AsCode(member.Number, member.Name),
                $"The code of {member.Name}.",
                null
            );
        }
    }

    private void EmitAccessors(MemberModel member, Form form, string summary, string? remarks)
    {
        for (int i = 0; i < member.Elements.Count; i++)
        {
            PartModel[] parts = member.Elements[i];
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
            code.Line($"ulong bits = {form.ToBits("value")};");
            EmitSet(code, "_bytes", "bits", parts, layout.Idle);
            code.Close();
            code.Close();
        }

        if (member.IsArray)
        {
            EmitByIndex(
                member,
                $"One of {member.NameOf(0)} to {member.NameOf(member.Elements.Count - 1)}, by index.",
                $"{form.Type} Get{member.Name}(int index)",
                name => $"this.{name}"
            );
        }

        if (member is { IsArray: true, CanWrite: true })
        {
            EmitByIndex(
                member,
                "Returns a copy with one element replaced.",
                $"{layout.StructName} With{member.Name}(int index, {RangeEmitter.Prefix($"{layout.Key}.{member.Name}", RangeEmitter.NumberOf(member))}{form.Type} value)",
                name => $"this with {{ {name} = value }}"
            );
        }
    }

    private void EmitByIndex(MemberModel member, string summary, string signature, Func<string, string> result)
    {
        int count = member.Elements.Count;
        code.Doc(summary);
        code.Open($"public {signature}");
        code.Open($"switch (Support::Bits.Index(index, {count}, {Literal(member.Name)}))");
        for (int i = 0; i < count; i++)
        {
            code.Line($"{(i < count - 1 ? $"case {i}" : "default")}: return {result(member.NameOf(i))};");
        }

        code.Close();
        code.Close();
    }

    private string Get(PartModel part) => $"Support::Bytes.Get(_bytes, {Place(part, part.In(layout.Idle))})";
}
