namespace Registers.Tests.Wire;

/// <summary>The map, the simulator and <c>regs</c> take the same names.</summary>
public sealed class NameTests : OnBus
{
    [Theory]
    [InlineData("PWM3")]
    [InlineData("pwm3")]
    [InlineData("Pwm[3]")]
    public void An_element(string name)
    {
        Assert.Equal(0x05, Assert.Single(Tlc59116.RegisterMap.Find(name)).Address);
        SimulatedChip model = Bus.Add<Tlc59116>(0x60);
        model.SetValue(name, 77);
        Assert.Equal(77UL, model[Tlc59116.Register.Pwm3]);
        Assert.Equal(["77"], Cli.On(Bus, $"get {name} --chip tlc59116@0x60 --json").Texts("raw"));
    }

    [Theory]
    [InlineData("Measure.T")]
    [InlineData("measure.t")]
    public void A_member_of_a_reply_which_is_no_register(string name)
    {
        Assert.Empty(Sniffer.RegisterMap.Find(name));
        Bus.Add<Sniffer>(0x61).SetValue(name, 130);
        Assert.Equal(
            """{"T":130}""",
            Assert.Single(Cli.On(Bus, $"get {name} --chip <sniffer>@0x61 --json").Objects())["fields"]!.ToJsonString()
        );
    }

    [Theory]
    [InlineData("PWM16")]
    [InlineData("MODE1.NOTHING")]
    [InlineData(".")]
    public void A_name_of_nothing(string name)
    {
        Assert.Empty(Tlc59116.RegisterMap.Find(name));
        Assert.Throws<ArgumentException>(() => Bus.Add<Tlc59116>(0x60).GetValue(name));
        Cli.On(Bus, $"get {name} --chip tlc59116@0x60").Refused("has no");
    }
}
