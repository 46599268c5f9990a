using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes the calls that describe values, blocks and commands to the runtime.</summary>
internal sealed class LayoutMapEmitter(CodeWriter code, ChipModel chip, Numbers numbers)
{
    private Dictionary<string, int>? _indexes;

    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers)
    {
        var emitter = new LayoutMapEmitter(code, chip, numbers);
        foreach (LayoutModel block in chip.Blocks)
        {
            emitter.Emit(block);
        }

        foreach (CommandModel command in chip.Commands)
        {
            emitter.Emit(command.Message);
            emitter.Emit(command.Reply);
            code.Line(
                $"map.Command(codeLength: {command.CodeLength}, waitTicks: {command.Wait.Ticks}, resets: {Literal(command.Resets)});"
            );
        }
    }

    private void Emit(LayoutModel layout)
    {
        string? idle = layout.Idle.Any(value => value != 0)
            ? $"idle: [{string.Join(", ", layout.Idle.Select(value => Hex(value)))}]"
            : null;
        code.Gap();
        code.Line(
            $"map.Layout({Arguments(Literal(layout.Key), Literal(layout.Name), $"length: {layout.Idle.Length}", idle, layout.IsValue ? "isValue: true" : null)});"
        );
        foreach (CoverModel cover in layout.Covers)
        {
            _indexes ??= chip.Indexed().ToDictionary(item => item.Register.Key, item => item.Index);
            code.Line($"map.Covers({_indexes[cover.Register.Key] + cover.Element}, {Hex(cover.Mask)});");
        }

        foreach (MemberModel member in layout.Members)
        {
            for (int i = 0; i < member.Elements.Count; i++)
            {
                Emit(member, i, isRegister: layout.Covers.Count > 0);
            }
        }
    }

    private void Emit(MemberModel member, int element, bool isRegister)
    {
        code.Line(
            $"map.Member({Arguments(
            Literal(member.KeyOf(element)),
            Literal(member.NameOf(element)),
            member.IsBytes ? null : numbers.Format(member.Number, member.Name),
            member.EnumName is null ? null : $"type: {Literal(member.EnumName)}",
            member.IsFlag ? "isFlag: true" : null)});"
        );
        if (member.IsReadOnlyField)
        {
            code.Line("map.ReadOnlyMember();");
        }

        foreach (PartModel part in member.Elements[element])
        {
            code.Line($"map.Part({LayoutEmitter.Place(part)});");
        }

        if (member.Word is { Fields.Count: > 0 } word)
        {
            if (isRegister)
            {
                code.Line($"map.FieldsOf({Literal(word.Key)});");
            }
            else
            {
                MapEmitter.EmitFields(code, numbers, word);
            }
        }
    }
}
