namespace Registers.CompilerServices;

// The calls for values, blocks and commands, which come after those for registers.
public sealed partial class RegisterMapBuilder
{
    private Member LastMember => _draft.Layouts[^1].Members[^1];

    /// <summary>Adds a run of bytes with named members. Without idle bytes, those are all 0.</summary>
    public void Layout(string key, string name, int length, byte[]? idle = null, bool isValue = false) =>
        _draft.Layouts.Add(new ByteLayout(key, name, idle ?? new byte[length]) { IsValue = isValue });

    /// <summary>Ends the layout added last with a span of any number of frames.</summary>
    public void LayoutPort(string key, string name, int frameLength) => _draft.Layouts[^1].Port = new(key, name, frameLength);

    /// <summary>Says that the next bytes of the layout added last are a register's, and which of its bits belong to members.</summary>
    public void Covers(int register, ulong mask) => _draft.Layouts[^1].Registers.Add((register, mask));

    /// <summary>Adds a member to the layout added last. Without a format it is plain bytes.</summary>
    public void Member(string key, string name, NumberFormat? format = null, string? type = null, bool isFlag = false)
    {
        _draft.Layouts[^1].Members.Add(new Member(key, name));
        if (format is { } number)
        {
            LastMember.Whole = new BitField(key, name, 0, number.Width, Access.ReadWrite)
            {
                IsSigned = number.IsSigned,
                Values = type is null ? null : _enums[type],
                Format = type is null && !isFlag ? number : null,
            };
        }
    }

    /// <summary>Makes the member added last a read-only field of its register.</summary>
    public void ReadOnlyMember() => LastMember.IsReadOnly = true;

    /// <summary>Gives the member added last the fields of a register.</summary>
    public void FieldsOf(string register) => LastMember.Fields = _draft.Shapes.Find(shape => shape.Key == register)!.Fields;

    /// <summary>Adds the next less significant bits to the member added last.</summary>
    public void Part(int offset, int length, bool littleEndian, int shift, int width) =>
        LastMember.Parts.Add(new Part(offset, length, littleEndian, shift, width));

    /// <summary>Makes a command of the two layouts added last: its message, and its reply.</summary>
    public void Command(int codeLength, long waitTicks = 0, bool resets = false) =>
        _draft.Commands.Add(new CommandInfo(_draft.Layouts[^2], codeLength, _draft.Layouts[^1], TimeSpan.FromTicks(waitTicks), resets));

    /// <summary>Has a page selected ahead of the command added last.</summary>
    public void CommandPage(int page) => _draft.Commands[^1] = _draft.Commands[^1] with { Page = page };

    /// <summary>Says that the command added last has no checksum, whatever its bus has.</summary>
    public void NoChecksum() => SetChecksum(default);

    private void SetChecksum(Checksum checksum)
    {
        if (_draft.Commands.Count > 0)
        {
            _draft.Commands[^1] = _draft.Commands[^1] with { OwnChecksum = checksum };
        }
        else
        {
            Bus.Checksum = checksum;
        }
    }
}
