using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes a method and its async twin for each command.</summary>
internal sealed class CommandEmitter(CodeWriter code, Numbers numbers, CommandModel command, int index)
{
    private const string Tasks = "global::System.Threading.Tasks";
    private const string Slots = "__scaled";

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
        if (Message.Members.Count > 0 || (Message.Port ?? command.Reply.Port) is not null)
        {
            code.Throws("ArgumentException", "An argument does not fit. Nothing is sent.");
        }

        code.Throws("IO.IOException", "A transfer failed, or a checksum is wrong.");
        string parameters = Arguments([
            .. Message.Members.Select(argument =>
                RangeEmitter.Prefix($"{Message.Key}.{argument.Key}", RangeEmitter.NumberOf(argument)) + Parameter(argument)
            ),
            Message.Port is { } sent ? $"global::System.ReadOnlySpan<byte> @{sent.Name}" : null,
            command.Reply.Port is { } received ? $"global::System.{(isAsync ? "Memory" : "Span")}<byte> @{received.Name}" : null,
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

        if (Message.ScaledCount > 0)
        {
            code.Line($"global::System.Span<Support::Scaled> {Slots} = stackalloc Support::Scaled[{Message.ScaledCount}];");
        }

        Slot slot = new(Slots, 0);
        foreach (MemberModel argument in Message.Members)
        {
            EmitArgument(argument, slot);
            slot = slot.Plus(argument.Elements.Count * argument.ScaledCount);
        }

        string arguments = Arguments("this", $"{index}", "__message", Spans(isAsync), isAsync ? "cancellationToken" : null);
        code.Line(
            $"{(isAsync || reply is not null ? "return " : "")}Support::ChipSupport.Run{(isAsync ? "Async" : "")}{ofReply}({arguments});"
        );
        code.Close();
    }

    /// <summary>The arguments for the slots and the ports, or null if it has none of them.</summary>
    private string? Spans(bool isAsync) =>
        Message is { ScaledCount: 0, Port: null } && command.Reply.Port is null
            ? null
            : Arguments(
                Message.ScaledCount > 0 ? Slots : "[]",
                Message.Port is { } sent ? $"@{sent.Name}" : "[]",
                command.Reply.Port is { } received ? $"@{received.Name}"
                    : command.Reply.StructName is not null ? null
                    : isAsync ? "global::System.Memory<byte>.Empty"
                    : "[]"
            );

    private string Parameter(MemberModel argument) =>
        argument.IsBytes ? $"global::System.ReadOnlySpan<byte> @{argument.Name}"
        : argument.IsArray ? $"global::System.ReadOnlySpan<{TypeOf(argument)}> @{argument.Name}"
        : $"{TypeOf(argument)} @{argument.Name}";

    private string TypeOf(MemberModel argument) => numbers.Of(argument, slot: default, isArgument: true).Type;

    private void EmitArgument(MemberModel argument, Slot slot)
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

        for (int i = 0; i < argument.Elements.Count; i++)
        {
            Form form = numbers.Of(argument, slot.Plus(i * argument.ScaledCount), isArgument: true);
            LayoutEmitter.EmitSet(code, "__message", form, argument.IsArray ? $"{name}[{i}]" : name, argument.Elements[i]);
        }
    }
}
