using System.Device.Gpio;

namespace Registers.Tests.Runtime;

public sealed class ChipBusTests : OnBus
{
    private ChipBus Chips { get; set; } = null!;

    [Fact]
    public void A_scan_finds_the_chips_and_writes_to_none()
    {
        Open<Tlc59116>(0x60);
        Bus.Add<Tlc59116F>(0x6F);
        Bus.Add<Tlc59108>(0x41);
        Assert.Equal([0x60, 0x6F], Chips.Scan<Tlc59116>());
        Assert.Equal([0x41], Chips.Scan<Tlc59108>());
        Assert.All(Bus.Transfers, transfer => Assert.True(transfer.Written.IsEmpty));
        Assert.Empty(Bus.Violations);
        Assert.Equal(0xFF, Chips.Open<Tlc59116F>(0x6F).GroupPwm.Read());
    }

    [Fact]
    public void A_scan_does_not_take_a_group_in_use_for_a_chip()
    {
        Tlc59116 chip = Open<Tlc59116>(0x60);
        using (Tlc59116.GroupWriter group = Chips.OpenGroup(Tlc59116.Groups.Sub1))
        {
            group.Join(chip);
        }

        Assert.Equal([0x60], Chips.Scan<Tlc59116>());
    }

    [Fact]
    public void An_address_is_open_once_and_free_again_after_Dispose()
    {
        Tlc59116 chip = Open<Tlc59116>(0x60);
        Assert.Contains("already open", Assert.Throws<ArgumentException>(() => Chips.Open<Tlc59116F>(0x60)).Message);
        chip.Dispose();
        chip = Chips.Open<Tlc59116>(0x60);
        Assert.Equal(0xFF, chip.GroupPwm.Read());
        Chips.Dispose();
        Assert.Throws<ObjectDisposedException>(() => chip.GroupPwm.Read());
        Assert.Throws<ObjectDisposedException>(() => Chips.Open<Tlc59116>(0x61));
    }

    [Fact]
    public void A_group_write_keeps_the_memory_of_its_members_true_and_leaves_the_others_alone()
    {
        (Tlc59116 member, Tlc59116F relative, Tlc59116 outsider) = (Open<Tlc59116>(0x60), Open<Tlc59116F>(0x61), Open<Tlc59116>(0x62));
        using Tlc59116.GroupWriter group = Chips.OpenGroup(Tlc59116.Groups.Sub2, address: 0x6E);
        group.Join(member);
        group.Join(relative);
        Assert.Equal(["60: 19 DC", "60: 00 r1", "60: 00 15", "61: 19 DC", "61: 00 r1", "61: 00 15"], Bus.Take(withAddress: true));

        (Tlc59116.State a, Tlc59116F.State b, Tlc59116.State c) = (member.ReadState(), relative.ReadState(), outsider.ReadState());
        Bus.ClearLog();
        group.Pwm.Write([1, 2]);
        (a.Pwm[0], a.Pwm[1], b.Pwm[0]) = (1, 2, 1);
        member.Apply(a);
        relative.Apply(b);
        outsider.Apply(c);
        Assert.Equal(["6E: A2 01 02", "61: 03 00"], Bus.Take(withAddress: true));

        group.Leave(member);
        group.Pwm[0].Write(9);
        Assert.Equal((1, 9), (member.Pwm[0].Read(), relative.Pwm[0].Read()));
    }

    [Fact]
    public void A_chip_that_may_be_a_member_doubts_what_the_group_wrote()
    {
        Tlc59116 chip = Open<Tlc59116>(0x60);
        Tlc59116.State state = chip.ReadState();
        Bus.FailTransfer();
        Assert.Throws<RegisterTransferException>(() => chip.Mode1.Write(new() { AllCall = false }));
        Chips.OpenGroup(Tlc59116.Groups.AllCall).Pwm[9].Write(5);
        Bus.ClearLog();
        chip.Apply(state);
        Assert.Equal(["00 11", "0B 00"], Bus.Take());
    }

    [Fact]
    public void A_group_write_that_a_member_cannot_take_is_refused()
    {
        Open<Tlc59116F>(0x61);
        Tlc59116.GroupWriter all = Chips.OpenGroup(Tlc59116.Groups.AllCall);
        Assert.Contains("no writable IREF", Assert.Throws<InvalidOperationException>(() => all.Iref.Write(new())).Message);
        Assert.Contains(
            "bit 7 of MODE2",
            Assert.Throws<InvalidOperationException>(() => all.Mode2.Write(new() { ClearErrors = true })).Message
        );
        Assert.Equal(["61: 00 r1", "61: 1B r1"], Bus.Take(withAddress: true));
    }

    [Fact]
    public void A_chip_that_has_left_a_group_does_not_hold_its_writes_back()
    {
        (Tlc59116 chip, Tlc59116F relative) = (Open<Tlc59116>(0x60), Open<Tlc59116F>(0x61));
        Tlc59116.GroupWriter group = Chips.OpenGroup(Tlc59116.Groups.Sub1, 0x6E);
        group.Join(chip);
        group.Join(relative);
        group.Leave(relative);
        group.Iref.Write(new() { CurrentCode = 1 });
        Assert.Equal(1, chip.Iref.Read().CurrentCode);
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void Another_drivers_write_to_the_All_Call_address_is_not_lost_on_the_chips()
    {
        Tlc59116 chip = Open<Tlc59116>(0x60);
        chip.Pwm.Write(new byte[16]);
        Chips.CreateDevice(0x68).Write([0x0A, 9]);
        chip.Apply(new());
        Assert.Equal(0, chip.Pwm[8].Read());
    }

    [Fact]
    public void A_dead_chip_does_not_keep_the_others_of_a_group_from_their_states()
    {
        Chips = new ChipBus(Bus);
        SimulatedChip model = Bus.Add<Tlc59116>(0x61);
        Chip[] chips = [Chips.Open<Tlc59116>(0x60), Chips.Open<Tlc59116>(0x61)];
        ChipState[] states = [new Tlc59116.State(), new Tlc59116.State { GroupPwm = 7 }];
        Assert.Equal(
            0x60,
            Assert.Throws<RegisterTransferException>(() => Chips.OpenGroup(Tlc59116.Groups.AllCall).Apply(chips, states)).DeviceAddress
        );
        Assert.Equal(7UL, model[Tlc59116.Register.GroupPwm]);
    }

    [Fact]
    public void A_group_address_or_a_member_that_cannot_work_is_refused()
    {
        (Tlc59116F relative, Tlc59108 stranger) = (Open<Tlc59116F>(0x61), Open<Tlc59108>(0x40));
#pragma warning disable REG106 // The mistake that the runtime must refuse.
        Assert.Contains(
            "software reset",
            Assert.Throws<ArgumentOutOfRangeException>(() => Chips.OpenGroup(Tlc59116.Groups.Sub1, 0x6B)).Message
        );
        Assert.Contains(
            "read-only bits",
            Assert.Throws<ArgumentOutOfRangeException>(() => Chips.OpenGroup(Tlc59108.Groups.Sub1, 0x70)).Message
        );
#pragma warning restore REG106
        Tlc59116.GroupWriter group = Chips.OpenGroup(Tlc59116.Groups.Sub1, 0x49);
        Assert.Contains("read-only bits", Assert.Throws<ArgumentException>(() => group.Join(relative)).Message);
        Assert.Contains("laid out like", Assert.Throws<ArgumentException>(() => group.Join(stranger)).Message);
        Assert.Contains(
            "not open on this bus",
            Assert.Throws<ArgumentException>(() => group.Join(Bus.Connect<Tlc59116>(0x62).Chip)).Message
        );
        Assert.Empty(Bus.Take());
    }

    [Fact]
    public void Joining_a_group_keeps_what_was_written_beside_a_write_only_enable_bit()
    {
        Mute chip = Open<Mute>(0x10);
        chip.Ctrl.Write(new() { Gain = 5 });
        Chips.OpenGroup(Mute.Groups.All).Join(chip);
        Assert.Equal(["00 05", "01 E0", "00 85"], Bus.Take());
    }

    [Fact]
    public void A_wide_group_write_first_turns_on_its_members_auto_increment()
    {
        Pca9685 chip = Open<Pca9685>(0x41);
        Chips.OpenGroup(Pca9685.Groups.AllCall).LedOn[1].Write(new() { Count = 0x234 });
        Assert.Equal(0x234, chip.LedOn[1].Read().Count);
    }

    [Fact]
    public void A_software_reset_is_known_to_every_chip_of_that_address_family()
    {
        (Tlc59116 chip, Tlc59116F relative, Tlc59108 stranger) = (Open<Tlc59116>(0x60), Open<Tlc59116F>(0x61), Open<Tlc59108>(0x40));
        stranger.Apply(new() { GroupPwm = 1 });
        relative.Apply(new() { GroupPwm = 1 });
        Bus.ClearLog();
        Chips.SoftwareReset<Tlc59116>();
        chip.Apply(new());
        relative.Apply(new() { GroupPwm = 1 });
        stranger.Apply(new() { GroupPwm = 1 });
        Assert.Equal(["6B: A5 5A", "61: 12 01"], Bus.Take(withAddress: true));
        Assert.Throws<NotSupportedException>(Chips.SoftwareReset<Gadget>);
    }

    [Fact]
    public void A_hardware_reset_pulses_the_pin_and_is_known_to_the_chips_on_that_line()
    {
        Chips = new ChipBus(Bus);
        SimulatedChip model = Bus.Add<Tlc59116>(0x60);
        (Tlc59116 wired, Tlc59116 other) = (Chips.Open<Tlc59116>(0x60), Open<Tlc59116>(0x61));
        var state = new Tlc59116.State { GroupPwm = 1 };
        wired.Apply(state);
        other.Apply(state);
        Bus.ClearLog();

        var line = new ResetLine(model);
        using var gpio = new GpioController(line);
        Chips.HardwareReset(gpio, 17, wired);
        wired.Apply(state);
        other.Apply(state);
        Assert.Equal([PinValue.High, PinValue.Low, PinValue.High], line.Levels);
        Assert.Equal(["60: 12 01"], Bus.Take(withAddress: true));
    }

    private TChip Open<TChip>(int address)
        where TChip : Chip, IChip<TChip>
    {
        Chips ??= new ChipBus(Bus);
        Bus.Add<TChip>(address);
        return Chips.Open<TChip>(address);
    }

    private sealed class ResetLine(SimulatedChip chip) : GpioDriver
    {
        public List<PinValue> Levels { get; } = [];

        protected override int PinCount => 32;

        protected override void Write(int pinNumber, PinValue value)
        {
            Levels.Add(value);
            if (value == PinValue.Low)
            {
                chip.PowerCycle();
            }
        }

        protected override PinValue Read(int pinNumber) => Levels[^1];

        protected override PinMode GetPinMode(int pinNumber) => PinMode.Output;

        protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => mode == PinMode.Output;

        protected override void OpenPin(int pinNumber) => Assert.Equal(17, pinNumber);

        protected override void ClosePin(int pinNumber) => Assert.Equal(17, pinNumber);

        protected override void SetPinMode(int pinNumber, PinMode mode) => Assert.Equal(PinMode.Output, mode);

        protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
            throw new NotSupportedException();

        protected override void AddCallbackForPinValueChangedEvent(
            int pinNumber,
            PinEventTypes eventTypes,
            PinChangeEventHandler callback
        ) => throw new NotSupportedException();

        protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
            throw new NotSupportedException();
    }
}
