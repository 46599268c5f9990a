using System.Text.Json.Nodes;

namespace Registers.Tests.Generator;

internal sealed record RandomField(string Register, string Name, int Shift, int Width, bool IsSigned, bool CanWrite);

/// <summary>A valid schema made from a seed, with a list of its fields that does not come from the generator.</summary>
internal sealed class RandomSchema
{
    public const string Selector = "PAGE";

    private static readonly string[] Accesses = ["rw", "rw", "rw", "ro", "wo", "w1c", "w0c", "rc", "pulse"];

    private readonly Random _random;

    public RandomSchema(int seed)
    {
        _random = new Random(seed);
        bool perRegister = OneIn(2),
            hasModes = OneIn(3);
        var registers = new JsonObject();
        for (int i = 0, count = _random.Next(1, 5), address = _random.Next(3); i < count && address < 60; i++)
        {
            int size = OneIn(2) ? 8 : 8 * _random.Next(1, 9),
                span = perRegister ? 1 : size / 8,
                elements = OneIn(4) ? _random.Next(1, 4) : 0,
                stride = span + _random.Next(2);
            registers[$"REG_{(char)('A' + i)}"] = Object(
                ("address", address),
                ("size", size),
                ("reset", OneIn(4) ? null : $"0x{Bits(size):X}"),
                ("count", elements > 0 ? elements : null),
                ("stride", elements > 0 ? stride : null),
                ("access", OneIn(4) ? Pick(Accesses) : null),
                ("volatile", OneIn(5) ? true : null),
                ("description", OneIn(2) ? "Text: <a> & \"b\"\n# c" : null),
                ("fields", OneIn(4) ? null : RandomFields($"Reg{(char)('A' + i)}", size))
            );
            address += (Math.Max(elements, 1) * stride) + _random.Next(2);
        }

        AddOrder([.. registers.Select(entry => (entry.Key, entry.Value!.AsObject())).OrderBy(_ => _random.Next())]);
        JsonNode increment = !hasModes
            ? Pick(["none", "always", "always", "reads", "never"])
            : Object(
                ("bits", 7),
                (
                    "modes",
                    Object(("Off", Object(("value", 0))), ("On", Object(("value", 1), ("first", "REG_A"), ("last", registers.Last().Key))))
                )
            );
        Root = Object(
            ("format", 1),
            ("chip", $"CHIP{seed}"),
            ("registers", registers),
            (
                "i2c",
                Object(
                    (
                        "pointerBits",
                        hasModes ? 7
                        : OneIn(2) ? 8
                        : 16
                    ),
                    ("byteOrder", Pick(["big", "little"])),
                    ("addressUnit", perRegister ? "register" : "byte"),
                    ("autoIncrement", increment)
                )
            )
        );
        if (!hasModes)
        {
            AddBuses(Root["i2c"]!.AsObject());
            AddPages(registers);
        }
    }

    public JsonObject Root { get; }

    public List<RandomField> Fields { get; } = [];

    public string Json => Root.ToJsonString(new() { WriteIndented = true });

    public string Yaml => new YamlDotNet.Serialization.Serializer().Serialize(Plain(Root));

    public ulong Bits(int width) => (((ulong)_random.NextInt64() << 1) | (uint)_random.Next(2)) >> (64 - width);

    private static object Plain(JsonNode node) =>
        node is JsonObject map ? map.ToDictionary(entry => entry.Key, entry => Plain(entry.Value!))
        : node is JsonArray list ? list.Select(item => Plain(item!)).ToList()
        : node.ToString();

    private static JsonObject Object(params (string Key, JsonNode? Value)[] entries) =>
        new(entries.Where(entry => entry.Value is not null).Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));

    private bool OneIn(int chances) => _random.Next(chances) == 0;

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];

    /// <summary>Rules only name registers further down the list, so there is no circle, and only the last has a condition's field.</summary>
    private void AddOrder((string Key, JsonObject Definition)[] registers)
    {
        static string AccessOf(JsonNode? field) => (string)field!["access"]!;
        (string lastKey, JsonObject last) = registers[^1];
        KeyValuePair<string, JsonNode?>[] fields = last["count"] is null ? [.. last["fields"]?.AsObject() ?? []] : [];
        string? setting = fields.Any(field => AccessOf(field.Value) == "rc")
            ? null
            : fields.FirstOrDefault(field => AccessOf(field.Value) is "rw" or "wo" && field.Value!["count"] is null).Key;
        for (int i = 0; i < registers.Length - 1; i++)
        {
            JsonObject definition = registers[i].Definition;
            if (OneIn(2))
            {
                definition["before"] = new JsonArray(registers[_random.Next(i + 1, registers.Length)].Key);
            }

            if (setting is not null && OneIn(2))
            {
                definition["writeWhile"] = Object(($"{lastKey}.{setting}", _random.Next(2)));
            }

            if (setting is not null && OneIn(3))
            {
                definition["latchedBy"] = lastKey;
            }
        }
    }

    private void AddBuses(JsonObject i2c)
    {
        if (OneIn(2))
        {
            i2c.Remove("pointerBits");
            i2c["pointer"] = Pick(["maaa_aaaa", "1aaa_aaaa", "0110_1aaa aaaa_xx1m", "aaax_1000 0maa_aaaa"]);
        }

        if (OneIn(4))
        {
            i2c["readDelay"] = "1us";
        }
        else if (OneIn(4))
        {
            i2c["repeatedStart"] = false;
        }

        if (OneIn(2))
        {
            string[] patterns = Pick(["1aaa_aaaa|0aaa_aaaa", "aaaa_aaa0 xxxx_xxxx|aaaa_aaa1", "01m0_ppp1 aaaa_aaaa|01m0_ppp0 aaaa_aaaa"])
                .Split('|');
            Root["spi"] = Object(
                ("mode", _random.Next(4)),
                ("pointer", Object(("read", patterns[0]), ("write", patterns[1]))),
                ("byteOrder", OneIn(2) ? Pick(["big", "little"]) : null),
                ("autoIncrement", OneIn(2) ? Pick(["none", "always", "reads", "never"]) : null)
            );
        }
    }

    /// <summary>A register with a page of its own moves to address 0, where it would meet the others if pages did not work.</summary>
    private void AddPages(JsonObject registers)
    {
        if (OneIn(2))
        {
            foreach ((int index, KeyValuePair<string, JsonNode?> register) in registers.Index())
            {
                (register.Value!["page"], register.Value["address"]) = (index, 0);
            }

            registers[Selector] = Object(("address", 127), ("access", Pick(["rw", "wo"])));
            Root["pages"] = Object(("select", Selector));
        }
    }

    private JsonObject RandomFields(string register, int size)
    {
        var fields = new JsonObject();
        for (int shift = _random.Next(2); shift < size && fields.Count < 6;)
        {
            int width = OneIn(3) ? 1
                : OneIn(6) ? size - shift
                : _random.Next(1, size - shift + 1),
                count = 2 * width <= size - shift && OneIn(3) ? 2 : 0;
            (string name, string access, bool signed) = ($"F{(char)('a' + fields.Count)}", Pick(Accesses), width > 1 && OneIn(3));
            fields[name] = Object(
                ("bits", $"{shift + width - 1}:{shift}"),
                ("access", access),
                ("signed", signed),
                ("count", count > 0 ? count : null),
                ("enum", OneIn(4) ? Object(("Zero", 0), ("End", signed ? "-1" : $"{ulong.MaxValue >> (64 - width)}")) : null)
            );
            for (int i = 0; i < Math.Max(count, 1); i++, shift += width)
            {
                Fields.Add(new RandomField(register, count > 0 ? $"{name}{i}" : name, shift, width, signed, access is not ("ro" or "rc")));
            }

            shift += _random.Next(2);
        }

        return fields;
    }
}
