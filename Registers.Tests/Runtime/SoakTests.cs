namespace Registers.Tests.Runtime;

public sealed class SoakTests : OnBus
{
    [Fact]
    public void After_each_successful_Apply_a_chip_holds_what_was_asked_whatever_came_before()
    {
        var random = new Random(59116);
        using var bus = new ChipBus(Bus);
        (Chip Chip, SimulatedChip Model, ChipState State)[] chips =
        [
            .. from address in Tlc59116.RegisterMap.I2cAddresses
            let chip = address % 2 == 0 ? bus.Open<Tlc59116>(address) : (Chip)bus.Open<Tlc59116F>(address)
            select (chip, Bus.Add(chip.Untyped.Map, address), chip.Untyped.NewState()),
        ];

        // All fourteen addresses are chips', so only the TLC59116s can have a second group: outside that range.
        Tlc59116F.GroupWriter all = bus.OpenGroup(Tlc59116F.Groups.AllCall);
        Tlc59116.GroupWriter some = bus.OpenGroup(Tlc59116.Groups.Sub1, address: 0x70);
        var failedAfter = new HashSet<int>();
        int applied = 0;
        for (int step = 0; step < 100_000; step++)
        {
            (Chip chip, SimulatedChip model, ChipState state) = chips[random.Next(chips.Length)];
            int failAfter = random.Next(4) == 0 ? random.Next(random.Next(2) == 0 ? 4 : 30) : -1;
            if (failAfter >= 0)
            {
                Bus.FailTransfer(failAfter, skipTransfers: random.Next(4) / 3);
            }

            try
            {
                if (Operate(random, bus, chip, model, state, all, some))
                {
                    applied++;
                    RegisterInfo? wrong = model.Map.Registers.FirstOrDefault(register =>
                        ((state[register] ^ model[register]) & register.WritableMask) != 0
                    );
                    Assert.True(wrong is null, $"Step {step}: {wrong} of the {chip}");
                }
            }
            catch (RegisterTransferException)
            {
                failedAfter.Add(Math.Min(failAfter, Bus.Transfers[^1].Written.Length));
            }

            Bus.CancelFailures();
            Assert.Empty(Bus.Violations);
            Bus.ClearLog();
        }

        Assert.Superset(Enumerable.Range(0, 29).ToHashSet(), failedAfter); // Every byte of the longest burst, which has 28.
        Assert.InRange(applied, 30_000, 100_000);
    }

    [Fact]
    public void Eight_threads_changing_different_fields_of_one_register_lose_no_update()
    {
        (Gadget chip, SimulatedChip model) = Bus.Connect<Gadget>();
        Threads.Run(
            8,
            lane =>
            {
                for (int i = 0; i < 255; i++)
                {
                    chip.Serial.Modify(
                        lane,
                        static (value, lane) =>
                        {
                            Thread.Yield();
                            return value + (1UL << (8 * lane));
                        }
                    );
                }
            }
        );
        Assert.Equal(ulong.MaxValue, model[Gadget.Register.Serial]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_chips_of_one_bus_never_use_the_adapter_at_once(bool throughChipBus)
    {
        using var adapter = new WatchedBus(Bus);
        using System.Device.I2c.I2cBus bus = throughChipBus ? new ChipBus(adapter) : adapter;
        Tlc59116[] chips =
        [
            .. Enumerable.Range(0x60, 4).Select(address => new Tlc59116(bus.CreateDevice(Bus.Add<Tlc59116>(address).Address))),
        ];
        Threads.Run(
            8,
            lane =>
            {
                var state = new Tlc59116.State();
                for (int i = 0; i < 100; i++)
                {
                    state.Pwm.Fill((byte)(i + lane));
                    chips[lane % 4].Apply(state);
                    Assert.Single(chips[lane % 4].ReadState().Pwm.ToArray().Distinct());
                }
            }
        );
        Assert.Equal(0, adapter.Collisions);
    }

    /// <summary>Does one random thing, and says whether it was an Apply.</summary>
    private static bool Operate(
        Random random,
        ChipBus bus,
        Chip chip,
        SimulatedChip model,
        ChipState state,
        Tlc59116F.GroupWriter all,
        Tlc59116.GroupWriter some
    )
    {
        // Few values, so that a wrong memory often hides a change that is needed.
        byte[] Values(int most) => random.GetItems<byte>([0, 1, 2], random.Next(1, most));
        RegisterMap map = chip.Untyped.Map;
        RegisterInfo Output() => map.Registers[random.Next(2, 0x18)];
        ChipGroup group = chip is Tlc59116 && random.Next(2) == 0 ? some : all;
        Action? other = random.Next(200) switch
        {
            < 15 => () => all.Pwm.Write(Values(17)),
            < 30 => () => some.Pwm.Write(8, Values(9)),
            < 45 => () => chip.WriteRaw([(byte)(0xE2 + random.Next(18)), .. Values(28)]),
            < 60 => () => chip.Untyped.Write(Output(), Values(2)[0]),
            < 70 => () => chip.Untyped.ReadState(state),
            < 80 => () => group.Join(chip),
            < 85 => () => group.Leave(chip),
            < 92 => chip.ForgetState,
            92 => bus.SoftwareReset<Tlc59116F>,
            93 => () => all.Mode1.Write(new() { OscillatorOff = random.Next(2) == 0 }),
            _ => null,
        };
        if (other is not null)
        {
            other();
            return false;
        }

        Array.ForEach(Values(6), value => state[Output()] = value);
        state[map.Registers[0]] ^= random.Next(100) == 0 ? 0x10UL : 0;

        // At its reset address, Sub1 would collide with the chip at 0x69, so it is enabled only once it has moved.
        RegisterInfo subAddress = map.Find("SUBADR1")[0];
        state[subAddress] = model[subAddress];
        state[map.Registers[0]] &= model[subAddress] == 0xE0 ? 0x19UL : 0x11UL;
        chip.Untyped.Apply(state, singleTransfer: random.Next(8) == 0);
        return true;
    }
}
