using System.Globalization;
using System.Numerics;
using System.Reflection;
using System.Text.RegularExpressions;

namespace Registers.Tests.Generator;

public sealed partial class PropertyTests
{
    private static readonly string[] Splinters =
    [
        "",
        ":",
        "{",
        "}",
        "[",
        "]",
        ",",
        "\"",
        "'",
        "\n",
        "\t",
        "  ",
        "- ",
        "#",
        "&a ",
        "*a",
        "<<: ",
        "null",
        "|",
        "? ",
        "!!x ",
        "/*",
        "//",
        "\\",
        "\\u",
        "\uD800",
        "\u2028",
        "%",
        "---\n",
        "0",
        "1",
        "-1",
        "7",
        "16",
        "64",
        "255",
        "65536",
        "0xFFFFFFFFFFFFFFFF",
        "99999999999999999999",
        "true",
        "{}",
        "[]",
        "63:0",
        "like",
        "count",
        "name",
        "enum",
        "fields",
        "signed",
        "overlaps",
        "stride",
        "size",
        "settle",
        "extends",
        "namespace",
        "abstract",
        "ro",
        "wo",
        "rc",
        "pulse",
        "State",
        "Raw",
        "get_A",
        "value__",
        "_bits",
        "MODE1",
        "PWM",
        "AutoIncrement",
        "REG_A",
        "MODE1.OSC",
        "TLC59116",
        "page",
        "pointer",
        "none",
        "spi",
        "before",
        "writeWhile",
        "latchedBy",
        "constant",
        "resets",
        "range",
        "scale",
        "port",
        "checksum",
        "pec",
        "writePage",
        "CONFIG.RANGE",
    ];

    [Fact]
    public void Random_schemas_compile_and_every_field_round_trips_without_touching_its_neighbours()
    {
        RandomSchema[] schemas = [.. Enumerable.Range(0, 120).Select(seed => new RandomSchema(seed))];
        Assembly assembly = UserProject.Load(
            new UserProject(schemas.Select((schema, seed) => new SchemaText($"{seed}.regs.json", schema.Json))).Clean().Compilation
        );
        Assert.InRange(schemas.Sum(schema => schema.Fields.Count), 400, 4000);
        foreach ((int seed, RandomSchema schema) in schemas.Index())
        {
            foreach (RandomField field in schema.Fields)
            {
                int size = (int)schema.Root["registers"]![$"REG_{field.Register[^1]}"]!["size"]!;
                CheckField(assembly.GetType($"App.Chip{seed}+{field.Register}Value")!, field, schema.Bits(size), schema.Bits(field.Width));
            }

            CheckTransfers(assembly.GetType($"App.Chip{seed}")!, schema);
        }
    }

    [Fact]
    public void The_YAML_and_JSON_forms_of_random_schemas_give_the_same_code()
    {
        RandomSchema[] schemas = [.. Enumerable.Range(1000, 300).Select(seed => new RandomSchema(seed))];
        var yaml = new UserProject(schemas.Select((schema, i) => new SchemaText($"{i}.regs.yaml", schema.Yaml)));
        Assert.Equal(schemas.Length, yaml.Generated.Count);
        Assert.Equal(
            yaml.Generated,
            new UserProject(schemas.Select((schema, i) => new SchemaText($"{i}.regs.json", schema.Json))).Generated
        );
    }

    [Fact]
    public void Damaged_schemas_give_only_REG_errors_or_code_that_compiles_and_loads()
    {
        var random = new Random(3);
        string[] real =
        [
            Repository.Read("Registers.Tests/Schemas/pca9685.regs.yaml"),
            Repository.Read("Registers.Tests/Schemas/gadget.regs.yaml"),
            Repository.Read("Registers.Tests/Schemas/tiny.regs.yaml"),
            Repository.Read("Registers.Tests/Schemas/ranger.regs.yaml"),
            Repository.Read("Registers.Tests/Schemas/warden.regs.yaml"),
        ];
        var project = new UserProject(
            Enumerable
                .Range(0, 4000)
                .Select(i =>
                {
                    var schema = new RandomSchema(i);
                    (string extension, string text) = (i % 5) switch
                    {
                        < 2 => ("json", schema.Json),
                        < 4 => ("yaml", schema.Yaml),
                        _ => ("yaml", $"name: Real{i}\n{real[i / 5 % real.Length]}"),
                    };
                    return new SchemaText($"{i}.regs.{extension}", Damage(random, i % 2 == 0 ? text : Damage(random, text)));
                })
                .ToArray()
        );

        Assert.Empty(
            project
                .Problems.Where(problem => problem.Id == "REG099" || !problem.Id.StartsWith("REG0", StringComparison.Ordinal))
                .Select(UserProject.Show)
        );
        HashSet<string> refused =
        [
            .. project.Problems.Where(problem => problem.WarningLevel == 0).Select(problem => problem.Location.GetLineSpan().Path),
        ];
        Assert.Equal(4000, refused.Count + project.Generated.Count);
        Assert.InRange(project.Generated.Count, 100, 2000);
        Assert.Empty(project.CompilerDiagnostics.Select(UserProject.Show));
        Assert.All(
            UserProject.Load(project.Compilation).GetTypes().Where(type => type.IsSubclassOf(typeof(Chip))),
            chip => Assert.NotEmpty(MapOf(chip).Registers)
        );
    }

    [GeneratedRegex(@"[\w.]+|\S")]
    private static partial Regex Token();

    private static string Damage(Random random, string text)
    {
        MatchCollection tokens = Token().Matches(text);
        Match token = tokens[random.Next(tokens.Count)];
        string splinter = random.Next(4) == 0 ? tokens[random.Next(tokens.Count)].Value : Splinters[random.Next(Splinters.Length)];
        return random.Next(12) switch
        {
            0 => text[..(token.Index + 1)],
            1 or 2 => text.Insert(token.Index, splinter),
            _ => text.Remove(token.Index, token.Length).Insert(token.Index, splinter),
        };
    }

    private static RegisterMap MapOf(Type chip) => (RegisterMap)chip.GetProperty("RegisterMap")!.GetValue(null)!;

    private static void CheckField(Type type, RandomField field, ulong raw, ulong bits)
    {
        BigInteger scale = BigInteger.Pow(2, field.Shift),
            range = BigInteger.Pow(2, field.Width),
            before = raw / scale % range;
        decimal Meaning(BigInteger value) => (decimal)(field.IsSigned && value >= range / 2 ? value - range : value);
        static decimal Number(object? value) => Convert.ToDecimal(value, CultureInfo.InvariantCulture);
        static object As(Type type, decimal value) =>
            type.IsEnum
                ? Enum.ToObject(type, As(Enum.GetUnderlyingType(type), value))
                : Convert.ChangeType(value, type, CultureInfo.InvariantCulture);

        (PropertyInfo property, PropertyInfo rawProperty) = (type.GetProperty(field.Name)!, type.GetProperty("Raw")!);
        object value = type.GetMethod("FromRaw")!.Invoke(null, [As(rawProperty.PropertyType, raw)])!;
        Assert.Equal((Meaning(before), field.CanWrite), (Number(property.GetValue(value)), property.CanWrite));
        if (field.CanWrite)
        {
            property.SetValue(value, As(property.PropertyType, Meaning(bits)));
            Assert.Equal(
                (Meaning(bits), (decimal)(raw + ((bits - before) * scale))),
                (Number(property.GetValue(value)), Number(rawProperty.GetValue(value)))
            );
        }
    }

    private static void CheckTransfers(Type type, RandomSchema schema)
    {
        using var i2c = new SimulatedBus();
        using var onI2c = (Chip)Activator.CreateInstance(type, i2c.CreateDevice(0x10))!;
        CheckTransfers(onI2c, i2c.Add(MapOf(type), 0x10), () => i2c.Transfers.Count, schema);
        Assert.Empty(i2c.Violations);
        if (type.GetMethod("SpiSettings")?.Invoke(null, [0, 0]) is System.Device.Spi.SpiConnectionSettings settings)
        {
            var spi = new SimulatedSpiBus();
            using var onSpi = (Chip)Activator.CreateInstance(type, spi.CreateDevice(settings), 0)!;
            CheckTransfers(onSpi, spi.Add(MapOf(type)), () => spi.Transfers.Count, schema);
            Assert.Empty(spi.Violations);
        }
    }

    /// <summary>What the simulator holds is what a read gives, and a state that was applied is there when it is read back.</summary>
    private static void CheckTransfers(Chip chip, SimulatedChip model, Func<int> transfers, RandomSchema schema)
    {
        ChipState state = chip.Untyped.NewState();
        RegisterInfo[] registers = [.. model.Map.Registers.Where(register => register.Symbol != RandomSchema.Selector)];
        foreach (RegisterInfo register in registers)
        {
            ulong raw = model[register] = schema.Bits(register.Size);
            if (register.CanRead && register.Fields.All(field => field.Access != Access.WriteOnly))
            {
                Assert.Equal(raw, chip.Untyped.Read(register));
            }

            state[register] = schema.Bits(register.Size);
        }

        chip.Untyped.Apply(state);
        Assert.Empty(chip.Untyped.VerifyState(state));
        Assert.All(
            registers
                .SelectMany(register => register.Fields, (register, field) => (register, field))
                .Where(item => item.field.Access is Access.ReadWrite or Access.WriteOnly),
            item => Assert.Equal(item.field.Get(state[item.register]), item.field.Get(model[item.register]))
        );
        int before = transfers();
        chip.Untyped.Apply(state);
        Assert.Equal(before, transfers());
    }
}
