using UnitsNet;
using static Registers.Tests.Ranger;

namespace Registers.Tests.Runtime;

/// <summary>Scales that follow a setting. One step is 0.5, 1 and 4 in the ranges Low, Middle and High.</summary>
public sealed class ScaleTests : OnBus
{
    private readonly Ranger _chip;
    private readonly SimulatedChip _model;

    public ScaleTests()
    {
        (_chip, _model) = Bus.Connect<Ranger>();
        _model[Register.Config] = 0x80;
    }

    [Fact]
    public void Every_kind_of_write_takes_the_range_that_the_chip_has()
    {
        _chip.Limit.Write(50);
        _chip.Level.Write([-8, 12]);
        _chip.Window[1].Write(new WindowValue { On = true, Edge0 = 4 }.WithEdge(1, 8));
        _chip.Supply.Write(new() { V = ElectricPotential.FromVolts(0.1) });
        _chip.Sum.Write(1028);
        _chip.Table.Write(new() { Top = 40 });
        Assert.Equal(["00 r1", "01 0A", "05 FE 03", "03 91", "04 19", "07 01 01", "10 0A 00 00 00 00 00 00 00 00"], Bus.Take());

        _chip.Limits.Write(
            new()
            {
                Limit = 14,
                Window0 = new() { Edge1 = 28 },
                Supply = new() { VCode = 3 },
                Level1 = -4,
                Sum = 8,
            }
        );
        Assert.Equal(["01 01 38 00 03 00 FF 00 02"], Bus.Take());
    }

    [Fact]
    public void Every_kind_of_read_takes_it_too()
    {
        _chip.WriteRaw([0x01, 1, 0x38, 0x11, 3, 0, 0xFF, 1, 2]);
        var windows = new WindowValue[2];
        _chip.Window.Read(windows);
        LimitsValue all = _chip.Limits.Read();
        Assert.Equal(
            (14, 28, 8, 12, -4, 1032),
            (
                _chip.Limit.Read(),
                windows[0].Edge1,
                windows[1].GetEdge(1),
                _chip.Supply.Read().V.Millivolts,
                _chip.Level[1].Read(),
                _chip.Sum.Read()
            )
        );
        Assert.Equal(
            (14, 28, 8, 12, -4, 1032),
            (all.Limit, all.Window0.Edge1, all.Window1.Edge1, all.Supply.V.Millivolts, all.Level1, all.Sum)
        );
        Assert.Equal("{ On = False, Edge0 = 4, Edge1 = 8 }", windows[1].ToString());
        Assert.Contains("Supply = { Good = False, V = 12 mV }, Level0 = 0, Level1 = -4, Sum = 1032", all.ToString());
    }

    [Fact]
    public void A_struct_keeps_the_range_of_its_reading_and_is_written_as_the_values_that_it_shows()
    {
        _model[Register.Supply] = 5;
        SupplyValue read = _chip.Supply.Read();
        _chip.Config.Write(new() { Range = ConfigRange.Middle });
        Assert.Equal((20, 5), (read.V.Millivolts, read.VCode));
        Assert.NotEqual(read, _chip.Supply.Read());

        _chip.Supply.Write(read);
        Assert.Equal(20UL, _model[Register.Supply]);
        _chip.Supply.Write(read with { VCode = 7 });
        Assert.Equal(7UL, _model[Register.Supply]);
        Assert.Equal(2, (read with { V = ElectricPotential.FromMillivolts(8) }).Raw);
    }

    [Fact]
    public void A_struct_that_was_never_read_makes_up_neither_a_value_nor_a_code()
    {
        var made = new WindowValue { Edge0 = 4, EdgeCode1 = 2 };
        Assert.Equal((4, 2), (made.Edge0, made.GetEdgeCode(1)));
        Assert.Equal("{ On = False, Edge0 = 4, Edge1 = code 2 }", made.ToString());
        Assert.All(
            [() => made.Edge1, () => made.GetEdgeCode(0), () => made.Raw],
            (Func<object> get) => Assert.Contains("follows CONFIG.RANGE", Assert.Throws<InvalidOperationException>(get).Message)
        );
    }

    [Fact]
    public void A_write_that_sets_the_range_too_takes_the_new_one()
    {
        _chip.Config.Write(new() { Trip = 6, Range = ConfigRange.Low });
        _chip.Setup.Write(
            new()
            {
                Limit = 30,
                Config = new() { Range = ConfigRange.Middle, Trip = 6 },
            }
        );
        _chip.Setup.Modify(setup => setup with { Config = setup.Config with { Range = ConfigRange.Low } });
        Assert.Equal(["00 0C", "00 46 14", "00 r2", "00 0C 28"], Bus.Take());
        Assert.Equal((3.0, (byte)0x42), (ConfigValue.FromRaw(0x06).Trip, new ConfigValue { Trip = 2, Range = ConfigRange.Middle }.Raw));
    }

    [Fact]
    public void A_range_that_comes_with_its_reading_takes_no_other_transfer()
    {
        _model[Register.Light] = 0xC5;
        Assert.Equal((40, 40), (_chip.Light.Read().M, _chip.Lux.Read()));
        Assert.Equal(["09 r1", "09 r1"], Bus.Take());
    }

    [Fact]
    public void A_value_that_does_not_fit_the_present_range_throws_before_anything_is_written()
    {
        _chip.Config.Write(new() { Range = ConfigRange.Low });
        Bus.Take();
        Assert.Contains("holds 10 to 137.5", Assert.Throws<ArgumentOutOfRangeException>(() => _chip.Limit.Write(200)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => _chip.Level.Write([1, 64]));
        Assert.Throws<ArgumentOutOfRangeException>(() => _chip.Window.Write([new() { Edge0 = 1 }, new() { Edge0 = 4 }]));
        Assert.Throws<ArgumentOutOfRangeException>(() => _chip.Limits.Write(new() { Sum = 40_000 }));
        Assert.Throws<ArgumentOutOfRangeException>(() => _chip.Jump(200, new()));
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void A_setting_with_no_scale_is_invalid_data_and_can_still_be_mended()
    {
        _model[Register.Config] = 0xC1;
        Assert.Equal(
            "CONFIG.RANGE is 3, for which Limit has no scale.",
            Assert.Throws<InvalidDataException>(() => _chip.Limit.Read()).Message
        );
        Assert.Throws<InvalidDataException>(() => _chip.Limit.Write(20));
        Assert.Throws<InvalidDataException>(() => _chip.Limits.Read().Sum);
        Assert.Equal((0, "{ Range = Odd, Trip = code 1 }"), (_chip.Limit.Code.Read(), _chip.Config.Read().ToString()));
        _chip.Config.Modify(config => config with { Range = ConfigRange.Low });
        Assert.Equal(1UL, _model[Register.Config]);
    }

    [Fact]
    public void In_a_state_its_own_range_counts()
    {
        var state = new State
        {
            Config = new() { Range = ConfigRange.Middle },
            Limit = 30,
        };
        state.Level[0] = 7;
        state.Window[1] = new() { Edge0 = 3 };
        state.Supply = new() { V = ElectricPotential.FromMillivolts(9) };
        _chip.Apply(state);
        Assert.Equal(
            [0x40UL, 20, 3, 9, 7],
            new[] { Register.Config, Register.Limit, Register.Window1, Register.Supply, Register.Level0 }.Select(register =>
                _model[register]
            )
        );

        state.Config = new() { Range = ConfigRange.High };
        Assert.Equal((90, 28, 12), (state.Limit, state.Level[0], state.Window[1].Edge0));
        Assert.Contains("LIMIT = 90", state.ToString());
    }

    [Fact]
    public void A_setting_that_cannot_be_read_counts_only_once_it_was_written()
    {
        Assert.Contains("Write it first", Assert.Throws<InvalidOperationException>(() => _chip.Out.Read()).Message);
        Assert.Throws<InvalidOperationException>(() => _chip.ReadState().Out);
        _chip.Gain.Write(1);
        _chip.Out.Write(50);
        Assert.Equal((5UL, 50), (_model[Register.Out], _chip.ReadState().Out));

        Bus.FailTransfer(afterBytes: 1);
        Assert.Throws<RegisterTransferException>(() => _chip.Gain.Write(0));
        Assert.Throws<InvalidOperationException>(() => _chip.Out.Write(50));
    }

    [Fact]
    public async Task A_command_follows_it_in_its_arguments_and_its_reply()
    {
        _model.SetValue("Jump.AT", 24);
        Assert.Equal(24, _chip.Jump(8, new() { N = 12 }).At);
        Assert.Equal(24, (await _chip.JumpAsync(8, JumpByValue.FromRaw(0x03))).At);
        Assert.Equal(
            (8, "0x08 command Jump { to = 8, by = { N = 12, Key = 5 } }"),
            (_model.GetValue("Jump.TO"), Bus.Transfers[1].ToString())
        );
        Assert.Equal(["00 r1", "F0 02 53", "r1", "F0 02 53", "r1"], Bus.Take());
    }

    [Fact]
    public void A_group_takes_only_codes()
    {
        const string Source = """
            internal static class Program
            {
                public static Action[] Run(ChipBus bus)
                {
                    App.Part.GroupWriter all = bus.OpenGroup(App.Part.Groups.All);
                    return [() => all.Limit.Code.Write(3), () => all.Limit.Write(3)];
                }
            }
            """;
        const string Schema = """
            format: 1
            chip: PART
            i2c: { groups: { All: { register: GROUP, enable: MODE.JOIN } } }
            registers:
              MODE: { address: 0, reset: 1, fields: { JOIN: { bits: 0 }, RANGE: { bits: 1 } } }
              GROUP: { address: 1, reset: 0xE0 }
              LIMIT: { address: 2, scale: { by: MODE.RANGE, values: [1, 3] } }
            """;
        Bus.Add(Loaded.Map(Schema), 0x20);
        using var bus = new ChipBus(Bus, shouldDispose: false);
        Action[] writes = UserProject
            .Load(new UserProject([Schema], Source).Compilation)
            .GetType("Program")!
            .GetMethod("Run")!
            .CreateDelegate<Func<ChipBus, Action[]>>()(bus);
        writes[0]();
        Assert.Contains("a group cannot read", Assert.Throws<InvalidOperationException>(writes[1]).Message);
        Assert.Equal(["02 03"], Bus.Take());
    }
}
