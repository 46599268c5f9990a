using Registers.Tool.Chips;

namespace Registers.Tool.Output;

/// <summary>One line of what <c>decode</c>, <c>get</c>, <c>set</c> and <c>dump</c> have to say.</summary>
internal abstract record Finding
{
    /// <summary>Whether it rests on a guess, which a note has named.</summary>
    public bool IsAssumed { get; init; }
}

/// <summary>Something that the chip's schema forbids, or a transfer that failed. It makes the exit status 1.</summary>
internal sealed record Fault(string Text) : Finding;

/// <summary>Something that cannot be known, or that was guessed.</summary>
internal sealed record Note(string Text) : Finding;

/// <summary>Bytes that have no name, and why not.</summary>
internal sealed record Unnamed(string Operation, byte[] Bytes, string Why) : Finding;

/// <summary>A pointer that no data and no read followed.</summary>
internal sealed record Pointing(string Target) : Finding;

/// <summary>A chip refused some transfers, and then answered.</summary>
internal sealed record Polled(int Refused) : Finding
{
    public string Text => $"no answer {Printer.Count(Refused, "time")}, and then it answers";
}

/// <summary>A software reset.</summary>
internal sealed record Resetting : Finding;

internal enum Subject
{
    Register,

    /// <summary>Some of a register's bytes.</summary>
    Part,

    /// <summary>One of the schema's <c>values</c>.</summary>
    Value,

    /// <summary>A command when it is written, and its reply when that is read.</summary>
    Command,
}

/// <summary>Data that went to a named part of a chip, or came from it.</summary>
internal sealed record Reading(bool IsWrite, Subject Subject, string Key) : Finding
{
    public RegisterInfo? Register { get; init; }

    /// <summary>All the bits as one number. Null where there are only <see cref="Bytes"/>.</summary>
    public Amount? Whole { get; init; }

    public byte[]? Bytes { get; init; }

    public Amount[] Fields { get; init; } = [];

    /// <summary>Whether what the amounts were before is their reset value, and not what was last seen.</summary>
    public bool IsAgainstReset { get; init; }

    public string? Remark { get; init; }

    public Reading WithoutChanges() =>
        this with
        {
            Whole = Whole is { } whole ? whole with { Before = null } : null,
            Fields = Array.ConvertAll(Fields, field => field with { Before = null }),
        };

    public static string OperationOf(bool isWrite) => isWrite ? "write" : "read";

    /// <param name="register">A register of up to 64 bits.</param>
    /// <param name="isWrite">Whether the bits went to it.</param>
    /// <param name="raw">The bits.</param>
    /// <param name="before">What they are compared with, if anything.</param>
    public static Reading Of(NamedRegister register, bool isWrite, ulong raw, ulong? before = null)
    {
        Amount Of(string key, NamedNumber number) =>
            new(key, number, number.In(raw)) { Before = before is { } old && number.In(old) != number.In(raw) ? number.In(old) : null };

        // A status and an order may share their bits, and then only one of them is meant.
        bool IsMeant(NamedNumber field) =>
            (field.Mask & register.Roles.TwoSided) == 0 || isWrite == (field.Access is Access.WriteOnly or Access.Pulse);

        return new(isWrite, Subject.Register, register.Symbol)
        {
            Register = register.Info,
            Whole = Of(register.Symbol, register.Whole),
            Fields =
            [
                .. register
                    .Fields.Where(field => IsMeant(field) && (isWrite || field.Access != Access.WriteOnly))
                    .Select(field => Of(field.Key, field)),
            ],
        };
    }

    /// <summary>The bytes of a port, or all those of a register over 64 bits, in wire order.</summary>
    public static Reading Of(NamedRegister register, bool isWrite, byte[] bytes)
    {
        byte[] inLayout = [.. bytes];
        register.Layout?.Block!.Reorder(register.Info, inLayout);
        return new(isWrite, Subject.Register, register.Symbol)
        {
            Register = register.Info,
            Bytes = bytes,
            Fields = register.Layout?.AmountsIn(inLayout) ?? [],
        };
    }

    public static Reading OfPart(NamedRegister register, bool isWrite, int first, byte[] bytes) =>
        new(isWrite, Subject.Part, register.Symbol)
        {
            Register = register.Info,
            Bytes = bytes,
            Remark =
                $"{(bytes.Length == 1 ? $"byte {first + 1}" : $"bytes {first + 1} to {first + bytes.Length}")} of {register.Info.Shape.Length}",
        };

    public static Reading OfValue(NamedLayout value, bool isWrite, Func<RegisterInfo, ulong> content) =>
        new(isWrite, Subject.Value, value.Model.Key) { Whole = new(value.Model.Key, value.Numbers[0].Number, value.ValueFrom(content)) };

    public static Reading OfCommand(NamedLayout layout, bool isWrite, byte[] data) =>
        new(isWrite, Subject.Command, layout.Model.Key) { Bytes = data, Fields = layout.AmountsIn(data) };
}
