using System.Diagnostics;

namespace Registers.Tests.Runtime;

public sealed class EventTests : OnBus
{
    [Fact]
    public void A_handler_that_throws_during_a_burst_leaves_the_memory_true_and_hears_of_every_register()
    {
        (Tlc59116 chip, SimulatedChip model) = Bus.Connect<Tlc59116>();
        Tlc59116.State state = chip.ReadState();
        var heard = new List<string>();
        void Throw(RegisterInfo register, ulong raw)
        {
            heard.Add(register.Symbol);
            throw new FormatException(register.Symbol);
        }

        chip.Untyped.Written += Throw;
        state.Pwm[0] = state.Pwm[1] = state.Pwm[8] = 7;
        Assert.Equal("PWM0", Assert.Throws<FormatException>(() => chip.Apply(state)).Message);
        chip.Untyped.Written -= Throw;
        Assert.Equal(["PWM0", "PWM1", "PWM8"], heard);

        state.Pwm[1] = 0;
        chip.Apply(state);
        Assert.Equal((0UL, 7UL), (model[Tlc59116.Register.Pwm1], model[Tlc59116.Register.Pwm8]));
    }

    [Theory]
    [InlineData("handle")]
    [InlineData("raw")]
    [InlineData("state")]
    [InlineData("group")]
    public void The_wait_is_over_before_a_handler_runs(string route)
    {
        using var bus = new ChipBus(Bus);
        SimulatedChip model = Bus.Add<Vault>(0x10);
        Vault chip = bus.Open<Vault>(0x10);
        Vault.GroupWriter group = bus.OpenGroup(Vault.Groups.All);
        group.Join(chip);
        Vault.State state = chip.ReadState();
        state.Power = new() { Up = true, Join = true };
        Action wake = route switch
        {
            "handle" => () => chip.Power.Write(state.Power),
            "raw" => () => chip.WriteRaw([0x00, 0x81]),
            "state" => () => chip.Apply(state),
            _ => () => group.Power.Write(state.Power),
        };

        long writtenAt = 0;
        model.Written += (_, _) => writtenAt = Stopwatch.GetTimestamp();
        chip.Untyped.Written += (_, _) => throw new FormatException($"{Stopwatch.GetElapsedTime(writtenAt).TotalMilliseconds >= 20}");
        Assert.Equal("True", Assert.Throws<FormatException>(wake).Message);
        Bus.ClearLog();
        chip.Apply(state);
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void One_members_handler_cannot_keep_a_group_write_from_the_memory_of_another()
    {
        using var bus = new ChipBus(Bus);
        Bus.Add<Tlc59116>(0x60);
        SimulatedChip model = Bus.Add<Tlc59116>(0x61);
        (Tlc59116 first, Tlc59116 second) = (bus.Open<Tlc59116>(0x60), bus.Open<Tlc59116>(0x61));
        first.ReadState();
        Tlc59116.State state = second.ReadState();
        first.Untyped.Written += (_, _) => throw new IOException("Not a failed transfer.");
        Assert.Throws<IOException>(() => bus.OpenGroup(Tlc59116.Groups.AllCall).Pwm.Write([1, 2]));
        second.Apply(state);
        Assert.Equal(0UL, model[Tlc59116.Register.Pwm1]);
    }
}
