using System.Device.I2c;

namespace Registers.Tests.Simulation;

public sealed class SimulatedBusTests : OnBus
{
    [Fact]
    public void Clocks_are_20_for_a_write_and_9_for_each_data_byte()
    {
        (Tlc59116 chip, _) = Bus.Connect<Tlc59116>();
        chip.Pwm[0].Write(1);
        chip.Pwm.Write(new byte[16]);
        chip.Pwm[0].Read();
        Assert.Equal([29, 164, 39], Bus.Transfers.Select(transfer => transfer.Clocks));
        Assert.Equal(232, Bus.Clocks);
    }

    [Fact]
    public void The_trace_names_registers_and_fields()
    {
        (Tlc59108 chip, _) = Bus.Connect<Tlc59108>();
        chip.Mode2.Write(new() { Blink = true });
        chip.Pwm.Write([1, 0xFE]);
        chip.GroupPwm.Read();
        Bus.CreateDevice(0x4B).Write([0xA5, 0x5A]);
        Assert.Throws<IOException>(() => Bus.CreateDevice(0x50).WriteByte(0));
        using var trace = new StringWriter { NewLine = "\n" };
        Bus.PrintTrace(trace);
        Assert.Equal(
            """
            0x40 write MODE2 = { ClearErrors = False, Blink = True, ChangeOnAck = False }
            0x40 write [Brightness] PWM0 = 0x01, PWM1 = 0xFE
            0x40 read GRPPWM = 0xFF
            0x4B software reset
            0x50 nothing answers NACK

            """,
            trace.ToString()
        );
    }

    [Theory]
    [InlineData(new byte[] { 0x01, 0xFF }, "changes read-only or reserved bits of MODE2", 0xA8)]
    [InlineData(new byte[] { 0x21, 0x20 }, "auto-increment 001 is reserved", 0x20)]
    [InlineData(new byte[] { 0x1D, 0x01 }, "EFLAG1 (0x1D) is read-only", 0x00)]
    [InlineData(new byte[] { 0x1F, 0x01 }, "no register at 0x1F", 0x00)]
    [InlineData(new byte[] { 0x9C }, "undefined from 0x1C", 0x00)]
    public void What_the_schema_forbids_is_a_violation_and_changes_no_read_only_bit(byte[] bytes, string violation, ulong mode2)
    {
        SimulatedChip model = Bus.Add<Tlc59116>(0x60);
        Bus.CreateDevice(0x60).Write(bytes);
        Assert.Contains(violation, Assert.Single(Bus.Violations));
        Assert.Equal((mode2, 0UL), (model[Tlc59116.Register.Mode2], model[Tlc59116.Register.ErrorFlags1]));
    }

    [Fact]
    public void An_access_while_the_chip_settles_is_a_violation()
    {
        var slow = new CompilerServices.RegisterMapBuilder("SLOW");
        slow.Register("CTRL", "Ctrl", 0);
        slow.Field("ON", "On", 0, 1, settleValue: 1, settleTicks: TimeSpan.TicksPerDay);
        Bus.Add(slow.Build(), 0x10);
        I2cDevice device = Bus.CreateDevice(0x10);
        device.Write([0, 1]);
        Assert.Empty(Bus.Violations);
        device.ReadByte();
        Assert.Contains("of changing ON", Assert.Single(Bus.Violations));
    }

    [Fact]
    public void Groups_and_the_software_reset_reach_the_chips_that_listen()
    {
        SimulatedChip[] chips = [Bus.Add<Tlc59116>(0x60), Bus.Add<Tlc59116F>(0x61), Bus.Add<Tlc59116>(0x62), Bus.Add<Tlc59108>(0x40)];
        IEnumerable<int> Levels() => chips.Select(chip => (int)chip[chip.Map.Find("PWM")[0]]);
        chips[2][Tlc59116.Register.Mode1] = 0x18;
        I2cDevice all = Bus.CreateDevice(0x68),
            reset = Bus.CreateDevice(0x6B);
        all.Write([0x02, 1]);
        Bus.CreateDevice(0x69).Write([0x02, 2]);
        Bus.CreateDevice(0x48).Write([0x02, 3]);
        Assert.Throws<IOException>(() => reset.Write([0xA5, 0x5B]));
        Assert.Equal([1, 1, 2, 3], Levels());

        all.ReadByte();
        Assert.Contains("2 chips answer", Assert.Single(Bus.Violations));
        reset.Write([0xA5, 0x5A]);
        Assert.Equal([0, 0, 0, 3], Levels());
    }

    [Fact]
    public void A_NACK_lets_just_the_first_bytes_through()
    {
        (Tlc59116 chip, _) = Bus.Connect<Tlc59116>();
        Bus.FailTransfer(afterBytes: 3);
        Assert.Throws<RegisterTransferException>(() => chip.Pwm.Write([1, 2, 3, 4]));
        Assert.Equal([1, 2, 0, 0], chip.ReadState().Pwm[..4].ToArray());
    }

    [Fact]
    public void An_unplugged_chip_does_not_answer_and_keeps_its_registers()
    {
        (Tlc59116 chip, SimulatedChip model) = Bus.Connect<Tlc59116>();
        chip.GroupPwm.Write(1);
        model.IsConnected = false;
        Assert.Throws<RegisterTransferException>(() => chip.GroupPwm.Write(2));
        model.IsConnected = true;
        Assert.Equal(1, chip.GroupPwm.Read());
    }

    [Fact]
    public void Without_its_enable_bit_the_pointer_stays_on_one_byte()
    {
        SimulatedChip model = Bus.Add<Pca9685>(0x40);
        Bus.CreateDevice(0x40).Write([0x06, 0x01, 0x02]);
        Assert.Equal(0x0002UL, model[Pca9685.Register.LedOn0]);
    }

    [Fact]
    public void A_read_only_and_a_write_only_register_share_an_address_and_nothing_else()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        model[Gadget.Register.Status] = 5;
        chip.Order.Write(9);
        Assert.Equal((5, 9UL), (chip.Status.Read(), model[model.Map.Find("ORDER")[0]]));
    }
}
