using System.Text;

namespace Registers.Tests.Drawn;

internal sealed record Field(string Key, int Shift, int Width, string Access = "rw", bool IsVolatile = false)
{
    /// <summary>What a field whose access is "constant" has in every write.</summary>
    public const ulong Password = 0xA;

    public ulong Mask => ((1UL << Width) - 1) << Shift;
}

/// <summary>A register, or one element of an array.</summary>
internal sealed class Reg(string key, int address, int length, string access, params Field[] fields)
{
    public string Key => key;

    public int Address => address;

    public int Length => length;

    public string Access => access;

    public Field[] Fields => fields;

    public int? Page { get; init; }

    public bool IsVolatile { get; init; }

    /// <summary>Whether one step is 1, 2, 4 or 8, as MODE.SPEED says, and it can be set to 2 to 200.</summary>
    public bool IsScaled { get; init; }

    /// <summary>Its place in an array of two, if it is in one.</summary>
    public int? Element { get; init; }

    public AtReset AtReset { get; init; }

    /// <summary>0 unless it is stated.</summary>
    public ulong Reset { get; init; }

    public (Reg Register, Field Field, ulong Value)? Condition { get; set; }

    public Reg? Before { get; set; }

    public Reg? Latch { get; set; }

    public ulong All => (1UL << (8 * length)) - 1;

    public ulong Settings => With("rw") | With("wo");

    public ulong Settable => Settings | With("w1c") | With("w0c") | With("pulse") | With("resets");

    public ulong Reserved => All & ~(Settable | With("ro") | With("rc") | With("constant"));

    public ulong Volatile => Settings & (IsVolatile ? All : Union(fields.Where(field => field.IsVolatile)));

    /// <summary>What <c>new()</c> is.</summary>
    public ulong Idle => (Reset & ~With("w1c") & ~With("pulse") & ~With("constant")) | With("w0c") | Constant;

    public ulong Constant =>
        fields.Where(field => field.Access == "constant").Aggregate(0UL, (bits, field) => bits | (Field.Password << field.Shift));

    public bool IsReadable => access is not ("wo" or "rc");

    public ulong With(string role) =>
        Union(fields.Where(field => field.Access == role))
        | (access == role && (fields.Length == 0 || role is "w1c" or "w0c") ? All & ~Union(fields) : 0);

    public override string ToString() => $"{key}{(Element is null ? "" : $"[{Element}]")}";

    private static ulong Union(IEnumerable<Field> some) => some.Aggregate(0UL, (mask, field) => mask | field.Mask);
}

/// <summary>A value or a block: registers, each with the bits that are members. A value's most significant part comes first.</summary>
internal sealed record Layout(string Key, (Reg Register, ulong Mask)[] Parts, string Members)
{
    public bool CanWrite => Parts.All(part => part.Register.Settable != 0);
}

/// <summary>The facts of a drawn chip, and the schema that tells them. It uses nothing of the product.</summary>
internal sealed class Datasheet
{
    public const int GroupAddress = 0x70;
    public const byte MeasureCode = 0xF0;
    public const byte SendCode = 0xF1;
    public const byte ResetCode = 0xFE;

    public static readonly TimeSpan WriteDelay = TimeSpan.FromMicroseconds(40);

    public static readonly Field Counts = new("AI", 5, 1),
        Sleep = new("SLEEP", 4, 1),
        Speed = new("SPEED", 2, 2),
        Join = new("JOIN", 0, 1),
        Page = new("PAGE", 0, 2),
        Locked = new("LOCKED", 0, 1, "wo"),
        Code = new("CODE", 0, 8, IsVolatile: true);

    public Datasheet(Case drawn)
    {
        var random = new Random(drawn.Seed);
        Bus = drawn.Bus;
        Lock = new("LOCK", 3, 1, "wo", Locked) { Reset = (ulong)random.Next(2) };
        Bank = new("BANK", 1, 1, "rw", Bus.Paging == Paging.BesideSetting ? [Page, new("FAST", 7, 1)] : [Page])
        {
            AtReset = Bus.Paging == Paging.BesideReserved ? AtReset.LeftOut : AtReset.Stated,
        };
        Registers = [Mode, Bank, new("GROUP", 2, 1, "rw") { Reset = GroupAddress << 1 }, Lock, Key, Restart];
        Reg[][] added = [.. drawn.Registers.Select((draw, i) => Add($"R{i}", draw, random))];
        for (int i = 0; i < added.Length; i++)
        {
            Reg? later = added.Skip(i + 1).Select(some => some[0]).FirstOrDefault(other => other is { Element: null, Settable: not 0 });
            Array.ForEach(added[i], register => AddRule(register, drawn.Registers[i].Rule, later));
        }

        Drawn = [.. added.SelectMany(some => some)];
        Values = [.. drawn.Layouts.Take(1).Select(seed => DrawValue(new(seed))).OfType<Layout>()];
        Blocks = [.. drawn.Layouts.Select((seed, i) => DrawBlock($"B{i}", new(seed))).OfType<Layout>()];
    }

    public BusDraw Bus { get; }

    public Reg Mode { get; } = new("MODE", 0, 1, "rw", Counts, Sleep, Speed, Join) { Reset = 1 };

    public Reg Bank { get; }

    public Reg Lock { get; }

    public Reg Key { get; } = new("KEY", 4, 1, "rw", Code);

    /// <summary>Its one bit resets the chip.</summary>
    public Reg Restart { get; } = new("RESTART", 5, 1, "rw", new Field("NOW", 0, 1, "resets"));

    /// <summary>The page of the command that takes a span, if the chip has pages.</summary>
    public ulong? SendPage => Bus.Paging == Paging.None ? null : 1;

    /// <summary>In the schema's order.</summary>
    public List<Reg> Registers { get; }

    public Reg[] Drawn { get; }

    public Layout[] Values { get; }

    public Layout[] Blocks { get; }

    public string Schema()
    {
        string counting = Bus.Counting == Counting.Enable ? "{ enable: MODE.AI }" : $"{Bus.Counting}";
        var yaml = new StringBuilder("format: 1\nchip: DRAWN\ni2c:\n  address: { base: 0x20, pins: 2 }\n");
        yaml.Append(null, $"  byteOrder: {(Bus.IsLittleEndian ? "little" : "big")}\n  autoIncrement: {counting}\n");
        yaml.Append("  groups: { All: { register: GROUP, enable: MODE.JOIN } }\n");
        yaml.Append(Bus.Check == Check.Crc ? "  checksum: { polynomial: 0x31, initial: 0xFF, every: 1 }\n" : $"  checksum: {Bus.Check}\n");
        yaml.Append(Bus.WritePage > 0 ? $"  writePage: {Bus.WritePage}\n" : "");
        yaml.Append(Bus.HasWriteDelay ? $"  writeDelay: {WriteDelay.Microseconds}us\n" : "");
        yaml.Append(Bus.Paging == Paging.None ? "" : "pages: { select: BANK.PAGE }\n").Append("registers:\n");
        Registers.FindAll(register => register.Element != 1).ForEach(register => yaml.Append(Entry(register)));
        yaml.AppendJoin("", Values.Select(value => $"values: {{ {value.Key}: {{ parts: [{value.Members}] }} }}\n"));
        yaml.Append(null, $"blocks: {{ {string.Join(", ", Blocks.Select(block => $"{block.Key}: [{block.Members}]"))} }}\n");
        yaml.Append(
            null,
            $"commands:\n  Measure: {{ code: {MeasureCode}, arguments: {{ A: {{ size: 8 }} }}, wait: 1us, reply: {{ B: {{ size: 8 }} }} }}\n"
        );
        yaml.Append(null, $"  Reset: {{ code: {ResetCode}, resets: true }}\n");
        return yaml.Append(
                null,
                $"  Send: {{ code: {SendCode}, page: {SendPage?.ToString(null, null) ?? "null"}, arguments: {{ DATA: {{ port: true }} }} }}\n"
            )
            .ToString();
    }

    private static string Entry(Reg register)
    {
        IEnumerable<string> fields = register.Fields.Select(field =>
            $"{field.Key}: {{ bits: {field.Shift + field.Width - 1}:{field.Shift}"
            + field.Access switch
            {
                "constant" => $", constant: {Field.Password}",
                "resets" => ", resets: true",
                var access => access == register.Access ? "" : $", access: {access}",
            }
            + $"{(field.IsVolatile ? ", volatile: true" : "")} }}"
        );
        string?[] keys =
        [
            $"address: {register.Address}",
            register.Page is null ? null : $"page: {register.Page}",
            register.Length == 1 ? null : "size: 16",
            register.Element is null ? null : "count: 2",
            register.Access == "rw" ? null : $"access: {register.Access}",
            register.IsVolatile ? "volatile: true" : null,
            register.IsScaled ? "scale: { by: MODE.SPEED, values: [1, 2, 4, 8] }, range: [2, 200]" : null,
            register.AtReset == AtReset.LeftOut
                ? null
                : $"reset: {(register.AtReset == AtReset.Stated ? $"0x{register.Reset:X2}" : "unknown")}",
            register.Condition is var (owner, field, value) ? $"writeWhile: {{ {owner.Key}.{field.Key}: {value} }}" : null,
            register.Before is null ? null : $"before: {register.Before.Key}",
            register.Latch is null ? null : $"latchedBy: {register.Latch.Key}",
            register.Fields.Length == 0 ? null : $"fields: {{ {string.Join(", ", fields)} }}",
        ];
        return $"  {register.Key}: {{ {string.Join(", ", keys.OfType<string>())} }}\n";
    }

    private Reg[] Add(string key, RegisterDraw draw, Random random)
    {
        (int length, int top) = draw.IsWide ? (2, 12) : (1, 4);
        Field low = new("A", 0, 3);
        (string access, Field[] fields) = draw.Content switch
        {
            Content.Fields => ("rw", [low, new("B", top, 2), new("S", top + 2, 1, "ro")]),
            Content.PartlyVolatile => ("rw", [low, new("B", top, 3, IsVolatile: true)]),
            Content.PartlyWriteOnly => ("rw", [low, new("B", top, 3, "wo")]),
            Content.WriteOnly => ("wo", [low with { Access = "wo" }, new("B", top, 4, "wo")]),
            Content.OneClears => ("w1c", [new("F", 1, 1, "w1c")]),
            Content.ZeroClears => ("w0c", [new("F", top, 1, "w0c")]),
            Content.SettingsAndOrders => ("rw", [low, new("F", top, 1, "w1c"), new("G", top + 1, 1, "w0c"), new("P", top + 2, 1, "pulse")]),
            Content.Password => ("rw", [low, new("K", top, 4, "constant")]),
            Content.ReadOnly => ("ro", []),
            Content.ReadClears => ("rc", []),
            _ => ("rw", Array.Empty<Field>()),
        };
        int? page = Bus.Paging == Paging.None ? null : draw.Page;
        Reg last = Registers.FindLast(register => register.Page == page) ?? Restart;
        int address = last.Address + last.Length + (draw.FollowsGap ? 1 : 0);
        ulong reset = draw.AtReset == AtReset.Stated ? (ulong)random.Next(1 << (8 * length)) : 0;
        Reg[] elements =
        [
            .. (draw.Content == Content.Array ? [0, 1] : new int?[1]).Select(element => new Reg(
                key,
                address + (length * (element ?? 0)),
                length,
                access,
                fields
            )
            {
                Page = page,
                Element = element,
                IsVolatile = draw.Content == Content.Volatile,
                IsScaled = draw.Content == Content.Scaled,
                AtReset = draw.AtReset,
                Reset = reset,
            }),
        ];
        Registers.AddRange(elements);
        return elements;
    }

    private void AddRule(Reg register, Rule rule, Reg? later)
    {
        register.Before = rule == Rule.Before ? later : null;
        register.Latch = rule == Rule.LatchedBy && register.Settings != 0 ? later : null;
        register.Condition = (register.Settable == 0 ? Rule.None : rule) switch
        {
            Rule.WhileAsleep => (Mode, Sleep, 1),
            Rule.WhileUnlocked => (Lock, Locked, 0),
            Rule.WithKey => (Key, Code, 0x5A),
            _ => null,
        };
    }

    private Layout? DrawValue(Random random)
    {
        Reg[] parts =
        [
            .. Drawn.Where(register => register.Element is null && register.With("rw") != 0).OrderBy(_ => random.Next()).Take(2),
        ];
        return parts.Length == 0
            ? null
            : new(
                "V",
                Array.ConvertAll(parts, part => (part, part.Fields.Length == 0 ? part.All : part.Fields[0].Mask)),
                string.Join(", ", parts.Select(part => part.Fields.Length == 0 ? part.Key : $"{part.Key}.A"))
            );
    }

    private Layout? DrawBlock(string key, Random random)
    {
        (Reg Register, ulong Mask)[] ofValue = Values is [var value] && random.Next(2) == 0 ? value.Parts : [];
        Reg[] members =
        [
            .. Drawn
                .Where(register => register is { IsReadable: true, IsScaled: false } && !ofValue.Any(part => part.Register == register))
                .GroupBy(register => register.Key)
                .Where(_ => random.Next(3) > 0)
                .SelectMany(elements => elements),
        ];
        (Reg Register, ulong Mask)[] parts = [.. members.Select(member => (member, member.All)), .. ofValue];
        return parts.Length == 0
            ? null
            : new(
                key,
                [.. parts.OrderBy(part => (part.Register.Page, part.Register.Address))],
                string.Join(", ", members.Select(member => member.Key).Distinct().Concat(ofValue.Length > 0 ? ["V"] : []))
            );
    }
}
