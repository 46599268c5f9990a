using Registers.Schemas.Model;

namespace Registers.Tool.Chips;

/// <summary>The bytes of a value, a block, a register over 64 bits, or a command's message or reply, with their numbers by key.</summary>
internal sealed class NamedLayout(LayoutModel model, ByteLayout bytes, Block? block, ChipModel chip)
{
    private (Member Member, NamedNumber Number)[]? _numbers;

    public LayoutModel Model => model;

    public ByteLayout Bytes => bytes;

    /// <summary>Null for a command's.</summary>
    public Block? Block => block;

    /// <summary>A member with fields gives each as MEMBER.FIELD. One that is plain bytes gives none.</summary>
    public (Member Member, NamedNumber Number)[] Numbers =>
        _numbers ??= [
            .. model
                .Members.SelectMany(member => Enumerable.Range(0, member.Elements.Count).Select(element => NumbersOf(member, element)))
                .Zip(bytes.Members)
                .SelectMany(pair => pair.First.Select(number => (pair.Second, number))),
        ];

    /// <summary>The numbers that lie wholly within the data, which may be cut short.</summary>
    public Amount[] AmountsIn(byte[] data) =>
        [
            .. from item in Numbers
            where item.Member.Parts.TrueForAll(part => part.Offset + part.Length <= data.Length)
            select new Amount(item.Number.Key, item.Number, item.Number.In(item.Member.Get(data))),
        ];

    /// <summary>The bits of a value, from the content of each of its registers.</summary>
    public ulong ValueFrom(Func<RegisterInfo, ulong> content)
    {
        byte[] data = new byte[bytes.Length];
        Array.ForEach(block!.Passed, slot => block.Set(slot, data, content(slot.Register)));
        return bytes.Members[0].Get(data);
    }

    private IEnumerable<NamedNumber> NumbersOf(MemberModel member, int element)
    {
        string key = member.KeyOf(element);
        IReadOnlyList<EnumMemberModel> members = chip.Enums.FirstOrDefault(values => values.Name == member.EnumName)?.Members ?? [];
        return member.IsBytes ? []
            : member.Word is { Fields.Count: > 0 } word
                ? NamedNumber.FieldsOf(word).Select(field => field with { Key = $"{key}.{field.Key}" })
            : [new(key, member.NameOf(element), 0, member.Number, members) { Description = member.Description }];
    }
}
