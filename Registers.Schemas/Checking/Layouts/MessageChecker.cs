using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks the <c>arguments</c> or the <c>reply</c> of one command, and lays them out in the order written.</summary>
internal sealed class MessageChecker(
    Reporter reporter,
    ContentChecker content,
    NameScope chip,
    ByteBudget budget,
    WantedName command,
    byte[] code,
    bool isReply
)
{
    private readonly List<byte> _idle = [.. code];
    private readonly List<(WantedName Wanted, MemberModel Member)> _members = [];
    private FieldChecker? _inCode;
    private (Node Node, WantedName Wanted, int FrameLength)? _port;

    /// <summary>The <c>port</c> key of its span, if it has one.</summary>
    public Node? PortNode => _port?.Node;

    public bool IsEmpty => Length == 0 && _port is null;

    public bool IsOnlyPort => Length == 0 && _port is not null;

    private int Length => _idle.Count;

    private Access Access => isReply ? Access.ReadOnly : Access.ReadWrite;

    public void Add(Entry entry)
    {
        if (Section.Open(reporter, entry.Key, entry.Value, Problem.Quote(entry.Key.Text), Keys.Member) is { } section)
        {
            WantedName wanted = WantedName.Of(reporter, entry.Key, section["name"]);
            bool isPort = section.Flag("port") == true;
            Refuse(
                PortNode ?? (isPort && isReply && _members.Count > 0 ? section["port"] : null),
                isReply
                    ? "a port takes the whole reply, so it must be the only member"
                    : "a port takes the rest of the message, so it must be the last argument"
            );
            if (isPort)
            {
                AddPort(section, wanted);
                return;
            }

            MemberModel? member =
                section["bits"] is not null ? InCode(section, wanted)
                : section["enum"] is not null ? Named(section, wanted)
                : Word(section, wanted);
            Refuse(
                member?.Number.Width is > 8 and <= 64 && content.IsReversedOnSpi(section) ? section["size"] : null,
                "the two buses differ in byte order, and a command is the same on both; give this its own 'byteOrder'"
            );
            Refuse(
                member?.Word?.Fields.Any(field => field.Settles.Count > 0 || field.Resets) == true ? section["fields"] : null,
                "a command's field has no 'settle' or 'resets'; give the command a 'wait' or 'resets'"
            );
            _members.AddRange(member is null ? [] : [(wanted, member)]);
        }
    }

    /// <param name="description">The command's.</param>
    /// <param name="parameters">The names of its method's parameters.</param>
    public LayoutModel Build(string? description, NameScope parameters)
    {
        string? structName = isReply && _members.Count > 0 ? chip.Generate($"{command.Name}Reply", "Value") : null;
        List<MemberModel> members = isReply
            ? new NameScope(reporter, [structName ?? "", .. Names.InValue]).ClaimMembers(_members)
            : AsParameters(parameters);
        PortModel? port = _port is var (_, wanted, frameLength)
            ? new(wanted.Key.Text, parameters.Generate(Names.ToParameter(wanted.Name), isReply ? "Reply" : "Argument"), frameLength)
            : null;
        return new(command.Key.Text, command.Name, description, [.. _idle], members) { StructName = structName, Port = port };
    }

    private List<MemberModel> AsParameters(NameScope names) =>
        _members.ConvertAll(item =>
            item.Member with
            {
                Name = names.Claim(item.Wanted with { Name = Names.ToParameter(item.Wanted.Name) }, "Argument"),
            }
        );

    private FieldDefaults Defaults(Section section, int? size) =>
        new(section, command, null, size, Access, IsSigned: false, IsVolatile: false);

    private bool Refuse(Node? node, string reason)
    {
        if (node is not null)
        {
            reporter.Report(node, Catalog.Contradiction, reason);
        }

        return node is not null;
    }

    private void AddPort(Section section, WantedName wanted)
    {
        Refuse(
            Keys.Member.Except(["port", "size", "name", "description"])
                .Select(key => section[key])
                .FirstOrDefault(node => node is not null),
            "a port is moved as plain bytes, so this does not apply; remove it"
        );
        _port = (section["port"]!, wanted, (content.CheckSize(section) ?? 8) / 8);
    }

    private MemberModel? InCode(Section section, WantedName wanted)
    {
        if (
            Refuse(
                code.Length == 0 ? section["bits"] : null,
                "'bits' puts an argument in the last byte of the 'code'; here, give it a 'size' and 'fields'"
            )
            || Refuse(
                section["size"] ?? section["fields"] ?? section["reset"],
                "an argument with 'bits' lies in the code, so this does not apply; remove one of the two"
            )
            || (_inCode ??= content.Fields(Defaults(section, 8))).Check(section, wanted, new NameScope(reporter, [])) is not { } field
        )
        {
            return null;
        }

        Refuse(
            (code[code.Length - 1] & field.Mask) != 0 ? section["bits"] : null,
            "the code has a 1 in these bits, which the argument would replace; write 0 there"
        );
        return MemberModel.Of(field, shift => [new(code.Length - 1, 1, false, shift, field.Width)]);
    }

    private MemberModel? Named(Section section, WantedName wanted)
    {
        int? size = content.CheckSize(section);
        bool isLittleEndian = content.CheckByteOrder(section, size > 8);
        return
            Refuse(
                size > 64 ? section["size"] : section["fields"] ?? section["count"],
                "an 'enum' is one number of up to 64 bits; remove one of the two"
            )
            || size is not { } bits
            || content.Fields(Defaults(section, bits)).Check(section, wanted, new NameScope(reporter, []), (0, bits)) is not { } field
            || Append(section, bits / 8) is not { } offset
            ? null
            : MemberModel.Of(field, _ => [new(offset, bits / 8, isLittleEndian, 0, bits)]);
    }

    private MemberModel? Word(Section section, WantedName wanted)
    {
        int? size = content.CheckSize(section),
            count = ArrayShape.Check(reporter, section, 1, "bytes")?.Count;
        if (
            Refuse(
                size > 64 && ContentChecker.HasFields(section) ? section["fields"] : null,
                "a member over 64 bits is plain bytes; split it into members of their own"
            )
        )
        {
            return null;
        }

        string? valueName = ContentChecker.HasFields(section) ? chip.Generate($"{command.Name}{wanted.Name}Value", "Value") : null;
        RegisterModel word = content.Check(
            section,
            wanted with
            {
                Name = command.Name + wanted.Name,
            },
            valueName,
            size,
            count,
            Access,
            isRegister: false
        );
        return size is null || count is null || Append(section, (long)word.Elements * word.Size / 8) is not { } offset
            ? null
            : MemberModel.Of(word, element => offset + (element * word.Size / 8));
    }

    /// <summary>Makes room for a member, and returns where it starts.</summary>
    private int? Append(Section section, long length)
    {
        int offset = Length;
        if (!budget.Take(section.Owner, offset + length > Limits.BlockBytes ? offset + length : length))
        {
            return null;
        }

        _idle.AddRange(new byte[length]);
        return offset;
    }
}
