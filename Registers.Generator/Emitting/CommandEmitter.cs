using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes a method and its async twin for each command.</summary>
internal sealed class CommandEmitter(CodeWriter code, Numbers numbers, CommandModel command, int index)
{
    private const string Tasks = "global::System.Threading.Tasks";

    private LayoutModel Message => command.Message;

    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers)
    {
        for (int i = 0; i < chip.Commands.Count; i++)
        {
            var emitter = new CommandEmitter(code, numbers, chip.Commands[i], i);
            emitter.EmitMethod(isAsync: false);
            emitter.EmitMethod(isAsync: true);
        }
    }

    private void EmitMethod(bool isAsync)
    {
        string? reply = command.Reply.StructName;
        string ofReply = reply is null ? "" : $"<{reply}>";
        code.Doc(Message.Description.Or($"Sends {Message.Key}."), Wording.Describe(command));
        if (Message.Members.Count > 0)
        {
            code.Throws("ArgumentException", "An argument does not fit. Nothing is sent.");
        }

        code.Throws("IO.IOException", "A transfer failed, or a checksum is wrong.");
        string parameters = Arguments([
            .. Message.Members.Select(argument =>
                RangeEmitter.Prefix($"{Message.Key}.{argument.Key}", RangeEmitter.NumberOf(argument)) + Parameter(argument)
            ),
            isAsync ? "global::System.Threading.CancellationToken cancellationToken = default" : null,
        ]);
        code.Open(
            isAsync
                ? $"public {Tasks}.Task{ofReply} {command.AsyncName}({parameters})"
                : $"public {reply ?? "void"} {Message.Name}({parameters})"
        );
        code.Line($"global::System.Span<byte> __message = stackalloc byte[{Message.Idle.Length}];");
        if (command.CodeLength > 0)
        {
            code.Line(string.Join(" ", Message.Idle.Take(command.CodeLength).Select((value, i) => $"__message[{i}] = {Hex(value)};")));
        }

        foreach (MemberModel argument in Message.Members)
        {
            EmitArgument(argument);
        }

        code.Line(
            isAsync
                ? $"return Support::ChipSupport.RunAsync{ofReply}(this, {index}, __message, cancellationToken);"
                : $"{(reply is null ? "" : "return ")}Support::ChipSupport.Run{ofReply}(this, {index}, __message);"
        );
        code.Close();
    }

    private string Parameter(MemberModel argument) =>
        argument.IsBytes ? $"global::System.ReadOnlySpan<byte> @{argument.Name}"
        : argument.IsArray ? $"global::System.ReadOnlySpan<{numbers.Of(argument, isArgument: true).Type}> @{argument.Name}"
        : $"{numbers.Of(argument, isArgument: true).Type} @{argument.Name}";

    private void EmitArgument(MemberModel argument)
    {
        string name = $"@{argument.Name}";
        PartModel first = argument.Elements[0][0];
        if (argument.IsBytes || argument.IsArray)
        {
            code.Line(
                $"Support::Bytes.CheckLength({name}.Length, {(argument.IsBytes ? first.Length : argument.Elements.Count)}, {Literal(argument.Name)});"
            );
        }

        if (argument.IsBytes)
        {
            code.Line($"{name}.CopyTo(__message[{first.Offset}..]);");
            return;
        }

        Form form = numbers.Of(argument, isArgument: true);
        for (int i = 0; i < argument.Elements.Count; i++)
        {
            LayoutEmitter.EmitSet(code, "__message", form.ToBits(argument.IsArray ? $"{name}[{i}]" : name), argument.Elements[i]);
        }
    }
}
