namespace Registers.Tests.Drawn;

internal enum Counting
{
    Always,
    None,
    Reads,
    Enable,
}

internal enum Paging
{
    None,
    Alone,
    BesideSetting,
    BesideReserved,
}

internal enum Check
{
    None,
    Crc,
    Pec,
}

internal enum Content
{
    Plain,
    Fields,
    Volatile,
    PartlyVolatile,
    PartlyWriteOnly,
    WriteOnly,
    OneClears,
    ZeroClears,
    SettingsAndOrders,
    ReadOnly,
    ReadClears,
    Array,
    Password,
    Scaled,
}

internal enum AtReset
{
    Stated,
    LeftOut,
    Unknown,
}

internal enum Rule
{
    None,
    Before,
    LatchedBy,
    WhileAsleep,
    WhileUnlocked,
    WithKey,
}

internal enum Verb
{
    Write,
    Modify,
    Read,
    WriteValue,
    ModifyValue,
    WriteBlock,
    ModifyBlock,
    ReadBlock,
    ApplyRead,
    ApplyNew,
    ApplyToBoth,
    WriteGroup,
    Measure,
    Reset,
    ResetByField,
    WriteScaled,
    ReadScaled,
    Send,
}

internal sealed record BusDraw(Counting Counting, Paging Paging, bool IsLittleEndian, Check Check, bool IsShort)
{
    /// <summary>0 if writes do not wrap.</summary>
    public int WritePage { get; init; }

    public bool HasWriteDelay { get; init; }

    /// <summary>Whether the adapter knows only SMBus, with no more than a word at once. That leaves no room for a checksum.</summary>
    public bool IsSmbus { get; init; }
}

internal sealed record RegisterDraw(Content Content, AtReset AtReset, Rule Rule, int Page, bool IsWide, bool FollowsGap);

/// <summary>A NACK in one try of a call: in which of its transfers, and after how many bytes.</summary>
internal sealed record Nack(int Transfer, int AfterBytes, bool LosesPower);

/// <param name="Verb">What is done.</param>
/// <param name="Chip">Which of the two chips it is done to.</param>
/// <param name="Seed">Picks the registers and the values.</param>
/// <param name="Nacks">One for each try that is to fail.</param>
internal sealed record Call(Verb Verb, int Chip, int Seed, Nack[] Nacks);

/// <summary>A schema, and calls on two such chips. The first member of each enum is the plainest.</summary>
/// <param name="Bus">How the chip is addressed.</param>
/// <param name="Registers">Its registers, beside those that prepare it.</param>
/// <param name="Layouts">For each value and then each block, a seed that picks its members.</param>
/// <param name="Calls">What the program does.</param>
/// <param name="Seed">Picks reset values, and what the chips hold at the start.</param>
internal sealed record Case(BusDraw Bus, RegisterDraw[] Registers, int[] Layouts, Call[] Calls, int Seed)
{
    public static Case Draw(int seed)
    {
        var random = new Random(seed);
        bool Seldom() => random.Next(4) == 0;
        T Any<T>()
            where T : struct, Enum => random.GetItems(Enum.GetValues<T>(), 1)[0];
        T[] Some<T>(int least, int most, Func<T> draw) => [.. Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => draw())];
        Nack DrawNack() => new(random.Next(4) * random.Next(4), random.Next(7), Seldom());

        return new(
            new(Any<Counting>(), Any<Paging>(), random.Next(2) == 0, random.Next(2) == 0 ? Check.None : Any<Check>(), Seldom())
            {
                WritePage = Seldom() ? 2 << random.Next(3) : 0,
                HasWriteDelay = Seldom(),
                IsSmbus = Seldom(),
            },
            Some(
                1,
                8,
                () =>
                    new RegisterDraw(Any<Content>(), Any<AtReset>(), Seldom() ? Rule.None : Any<Rule>(), random.Next(3), Seldom(), Seldom())
            ),
            Some(0, 4, random.Next),
            Some(1, 24, () => new Call(Any<Verb>(), Seldom() ? 1 : 0, random.Next(), Some(0, 2, DrawNack))),
            seed
        );
    }

    /// <summary>A case that still fails, and from which no one thing can be taken.</summary>
    public Case Shrink(Func<Case, bool> fails) => Plainer().Where(other => other != this).FirstOrDefault(fails)?.Shrink(fails) ?? this;

    private static IEnumerable<T[]> LessOne<T>(T[] items) => items.Select((_, i) => (T[])[.. items[..i], .. items[(i + 1)..]]);

    private static IEnumerable<T[]> OneChanged<T>(T[] items, Func<T, IEnumerable<T>> changes) =>
        items.SelectMany((item, i) => changes(item).Except([item]).Select(other => (T[])[.. items[..i], other, .. items[(i + 1)..]]));

    private static RegisterDraw[] Plainer(RegisterDraw draw) =>
        [
            draw with
            {
                Content = default,
            },
            draw with
            {
                AtReset = default,
            },
            draw with
            {
                Rule = default,
            },
            draw with
            {
                IsWide = false,
            },
            draw with
            {
                Page = 0,
                FollowsGap = false,
            },
        ];

    private IEnumerable<Case> Plainer() =>
        [
            .. LessOne(Calls).Select(calls => this with { Calls = calls }),
            .. LessOne(Registers).Select(registers => this with { Registers = registers }),
            .. LessOne(Layouts).Select(layouts => this with { Layouts = layouts }),
            .. OneChanged(Calls, call => LessOne(call.Nacks).Select(nacks => call with { Nacks = nacks }))
                .Select(calls => this with { Calls = calls }),
            .. OneChanged(Registers, Plainer).Select(registers => this with { Registers = registers }),
            this with
            {
                Bus = Bus with { Counting = default },
            },
            this with
            {
                Bus = Bus with { Paging = default },
            },
            this with
            {
                Bus = Bus with { Check = default },
            },
            this with
            {
                Bus = Bus with { WritePage = 0 },
            },
            this with
            {
                Bus = Bus with { HasWriteDelay = false },
            },
            this with
            {
                Bus = Bus with { IsSmbus = false },
            },
            this with
            {
                Bus = Bus with { IsLittleEndian = false, IsShort = false },
            },
        ];
}
