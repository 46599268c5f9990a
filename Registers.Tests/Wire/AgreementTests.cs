using System.Device.I2c;
using Registers.CompilerServices;
using Registers.Tests.Tool;

namespace Registers.Tests.Wire;

/// <summary>
/// One table of transfers, which the simulator, <c>regs decode</c>, the memory, <c>Burst</c> and the analyzers must all answer alike.
/// Each row says what a chip would do: the registers that the bytes surely meet, and the fault, if any.
/// </summary>
public sealed class AgreementTests
{
    private static readonly Dictionary<string, string> Chips = new()
    {
        ["modes"] = """
            i2c:
              pointerBits: 5
              autoIncrement:
                bits: 7:5
                modes: { None: { value: 0 }, All: { value: 4, first: A, last: D }, Middle: { value: 5, first: B, last: C } }
            registers: { A: { address: 0 }, B: { address: 1 }, C: { address: 2 }, D: { address: 3 }, E: { address: 4 } }
            """,
        ["counts"] = """
            i2c: { byteOrder: big, autoIncrement: always }
            registers:
              A: { address: 0 }
              B: { address: 2 }
              ID: { address: 3, access: ro }
              C: { address: 4 }
              FIFO: { address: 5, port: true }
              D: { address: 6 }
              KEY: { address: 7, access: wo }
              BOTH: { address: 8, size: 16, overlaps: true }
              HIGH: { address: 8, reset: 0, fields: { X: { bits: 0 } } }
              Z: { address: 10 }
            """,
        ["ring"] = "i2c: { pointerBits: 1, autoIncrement: always }\nregisters: { A: { address: 0 }, B: { address: 1 } }",
        ["pages"] =
            "i2c: { autoIncrement: always, writePage: 2 }\nregisters: { A: { address: 0 }, B: { address: 1 }, C: { address: 2 }, D: { address: 3 } }",
        ["reads"] = "i2c: { autoIncrement: reads }\nregisters: { A: { address: 0 }, B: { address: 1 } }",
    };

    /// <summary>What the simulator and the decoder say of each fault, the analyzers' diagnostic, and whether <c>Burst</c> refuses it.</summary>
    private static readonly Dictionary<string, (string? Words, string? Id, bool IsRefused)> Faults = new()
    {
        ["none"] = (null, null, false),
        ["reserved mode"] = ("is reserved", "REG103", true),
        ["undefined start"] = ("is undefined from", "REG104", true),
        ["no register"] = ("there is no register", "REG102", true),
        ["read-only"] = ("is read-only", "REG102", true),
        ["write-only"] = ("is write-only", "REG102", true),
        ["port"] = ("which is a port", "REG104", true),
        ["wrap of a mode"] = ("and wraps to", "REG104", false), // Burst is the way to ask for it.
        ["wrap"] = ("and wraps to", "REG104", true),
        ["wrap in a page"] = ("the end of its page of 2 addresses", "REG104", true),
        ["past the end"] = ("the last register", "REG104", true),
        ["past the register"] = ("does not move on", null, true), // The analyzers have no rule for it.
    };

    /// <summary>A ? stands for a byte that is read. A + after the registers says that nothing tells where the rest goes.</summary>
    public static TheoryData<string, string, string, string> Table =>
        new()
        {
            { "modes", "81 01 02", "B C", "none" },
            { "modes", "01 01 02", "B B", "none" },
            { "modes", "A2 01 02", "C B", "none" },
            { "modes", "83 01 02", "D A", "wrap of a mode" },
            { "modes", "83 ? ?", "D A", "none" },
            { "modes", "21 01 02", "B +", "reserved mode" },
            { "modes", "84 01 02", "E +", "undefined start" },
            { "counts", "04 01 02", "C FIFO", "port" },
            { "counts", "04 ? ?", "C FIFO", "port" },
            { "counts", "05 01", "FIFO", "none" },
            { "counts", "00 ? ? ?", "A B", "none" },
            { "counts", "00 01 02 03", "A B", "no register" },
            { "counts", "01 ?", "", "no register" },
            { "counts", "02 01 02", "B", "read-only" },
            { "counts", "06 ? ?", "D", "write-only" },
            { "counts", "08 81", "HIGH", "none" },
            { "counts", "08 81 02", "BOTH", "none" },
            { "counts", "0A 01 02", "Z +", "past the end" },
            { "ring", "01 ? ?", "B A", "none" },
            { "ring", "01 01 02", "B A", "wrap" },
            { "pages", "02 01 02", "C D", "none" },
            { "pages", "01 ? ?", "B C", "none" },
            { "pages", "01 01 02", "B A", "wrap in a page" },
            { "pages", "03 01 02", "D C", "wrap in a page" },
            { "reads", "00 ? ?", "A B", "none" },
            { "reads", "00 01 02", "A +", "past the register" },
        };

    private enum Address;

    [Theory]
    [MemberData(nameof(Table))]
    public void The_simulator(string chip, string script, string registers, string fault)
    {
        var row = new Row(chip, script, registers, fault);
        using var bus = new SimulatedBus();
        var met = new List<string>();
        SimulatedChip model = bus.Add(row.Map, 0x20);
        model.Written += (register, _) => met.Add(register.Symbol);
        model.Reading += register => met.Add(register.Symbol);
        I2cDevice device = bus.CreateDevice(0x20);
        if (row.ReadLength > 0)
        {
            device.WriteRead(row.Sent, new byte[row.ReadLength]);
        }
        else
        {
            device.Write(row.Sent);
        }

        Assert.Equal(row.Registers, row.IsOpenEnded ? met.Take(row.Registers.Length) : met);
        row.HasTheFault(bus.Violations);
    }

    [Theory]
    [MemberData(nameof(Table))]
    public void The_decoder(string chip, string script, string registers, string fault)
    {
        var row = new Row(chip, script, registers, fault);
        string read = row.ReadLength > 0 ? $" R20 {new string('0', 2 * row.ReadLength)}" : "";
        Outcome outcome = InlineChip.Decode(Chips[chip], new Traffic($"W20 {Convert.ToHexString(row.Sent)}{read}").Sigrok, "@0x20 --json");
        Assert.Equal(row.Registers, outcome.Texts("register").Where(symbol => row.ReadLength > 0 || row.Map.Find(symbol)[0].CanWrite));
        row.HasTheFault(outcome.Texts("problem"));
    }

    [Theory]
    [MemberData(nameof(Table))]
    public void The_memory(string chip, string script, string registers, string fault)
    {
        var row = new Row(chip, script, registers, fault);
        using var bus = new SimulatedBus();
        SimulatedChip model = bus.Add(row.Map, 0x20);
        using var driven = new AnyChip(row.Map, bus.CreateDevice(0x20));
        driven.Apply(new(row.Map));
        var noted = new List<string>();
        driven.Untyped.Written += (register, _) => noted.Add(register.Symbol);
        if (row.ReadLength > 0)
        {
            driven.ReadRaw(row.Sent, new byte[row.ReadLength]);
        }
        else
        {
            driven.WriteRaw(row.Sent);
        }

        string[] written = row.ReadLength > 0 ? [] : [.. row.Registers.Where(symbol => !row.Map.Find(symbol)[0].IsPort)];
        bool mayForget = row.IsOpenEnded || fault == "wrap";
        Assert.Equal(mayForget ? written.Take(noted.Count) : written, noted);

        // Whatever it has noted or forgotten, the next Apply undoes the transfer.
        driven.Apply(new(row.Map));
        Assert.All(
            row.Map.Registers.Where(register => register is { CanWrite: true, IsPort: false, IsAliased: false }),
            register => Assert.Equal(0UL, model[register])
        );
    }

    [Theory]
    [MemberData(nameof(Table))]
    public void Burst(string chip, string script, string registers, string fault)
    {
        var row = new Row(chip, script, registers, fault);
        (int mode, int start) = chip == "modes" ? (row.Sent[0] >> 5, row.Sent[0] & 0x1F) : (0, row.Sent[0]);
        Exception? refusal = Record.Exception(() =>
            row.ReadLength > 0
                ? BurstSerializer.Read(row.Map, new byte[9], mode, start, row.ReadLength)
                : BurstSerializer.Write(row.Map, new byte[9], mode, start, row.Sent.AsSpan(1))
        );
        Assert.Equal(Faults[fault].IsRefused, refusal is ArgumentException);
        if (refusal is null)
        {
            (Address Register, ulong)[] decoded =
                row.ReadLength > 0
                    ? BurstSerializer.Decode<Address>(row.Map, row.Sent, new byte[row.ReadLength]).ToArray()
                    : BurstSerializer.Decode<Address>(row.Map, row.Sent).ToArray();
            Assert.Equal(row.Registers.Select(symbol => row.Map.Find(symbol)[0].Address), decoded.Select(pair => (int)pair.Register));
        }
    }

    [Theory]
    [MemberData(nameof(Table))]
    public void The_analyzers(string chip, string script, string registers, string fault)
    {
        var row = new Row(chip, script, registers, fault);
        string bytes = $"[{string.Join(", ", row.Sent)}]",
            call = row.ReadLength > 0 ? $"WriteRead({bytes}, new byte[{row.ReadLength}])" : $"Write({bytes})";
        var project = new UserProject([row.Schema], $"class C {{ void M([I2cTarget<App.Part>] I2cDevice device) => device.{call}; }}");
        Assert.Equal(Faults[fault].Id is { } id ? [id] : [], UserProject.Analyze(project.Compilation).Select(diagnostic => diagnostic.Id));
    }

    /// <summary>Only the simulator and the decoder see the data of a read. The CRC of BEEFh is 92h in Sensirion's datasheets.</summary>
    [Theory]
    [InlineData("BE", "partOf")]
    [InlineData("BEEF", "register")]
    [InlineData("BEEF92", "register")]
    public void A_read_that_stops_before_the_one_checksum_has_only_data(string wire, string subject)
    {
        const string Schema = """
            i2c: { byteOrder: big, addressUnit: register, checksum: { polynomial: 0x131, initial: 0xFF } }
            registers: { WORD: { address: 1, size: 16, reset: 0xBEEF } }
            """;
        using var bus = new SimulatedBus();
        bus.Add(Loaded.Map($"format: 1\nchip: PART\n{Schema}"), 0x20);
        byte[] reply = new byte[wire.Length / 2];
        bus.CreateDevice(0x20).WriteRead([1], reply);
        Assert.Equal(wire, Convert.ToHexString(reply));

        Outcome outcome = InlineChip.Decode(Schema, new Traffic($"W20 01 R20 {wire}").Sigrok, "@0x20 --json");
        outcome.Succeeded();
        Assert.Equal(["WORD"], outcome.Texts(subject));
    }

    private sealed class Row(string chip, string script, string registers, string fault)
    {
        private RegisterMap? _map;

        public string Schema => $"format: 1\nchip: PART\n{Chips[chip]}";

        public RegisterMap Map => _map ??= Loaded.Map(Schema);

        public byte[] Sent { get; } = Convert.FromHexString(script.Replace("?", "").Replace(" ", ""));

        public int ReadLength { get; } = script.Count(c => c == '?');

        public string[] Registers { get; } = registers.Split([' ', '+'], StringSplitOptions.RemoveEmptyEntries);

        public bool IsOpenEnded { get; } = registers.EndsWith('+');

        public void HasTheFault(IReadOnlyList<string> reported)
        {
            Assert.Equal(Faults[fault].Words is null ? 0 : 1, reported.Count);
            Assert.All(reported, text => Assert.Contains(Faults[fault].Words!, text));
        }
    }
}
