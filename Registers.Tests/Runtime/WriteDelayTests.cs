using System.Device.I2c;

namespace Registers.Tests.Runtime;

/// <summary>The simulator reports each access that comes too soon, so these tests need no clock of their own.</summary>
public sealed class WriteDelayTests : OnBus
{
    private readonly Stickler _chip;

    public WriteDelayTests() => (_chip, _) = Bus.Connect<Stickler>(0x20);

    [Fact]
    public void A_register_that_is_read_byte_by_byte_has_a_checksum_with_each()
    {
        Assert.Equal(0x1234, _chip.Word.Read());
        Assert.Equal(["00 r2", "01 r2"], Bus.Take());
    }

    [Fact]
    public void A_command_with_its_argument_in_its_code_writes_data()
    {
        Assert.Equal(TimeSpan.FromMilliseconds(20), Stickler.RegisterMap.Commands[0].Wait);
        _chip.Store(3);
        _chip.Word.Read();
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void The_next_chip_object_does_not_come_into_the_delay_of_a_failed_write()
    {
        Bus.FailTransfer(afterBytes: 3);
        Assert.Throws<RegisterTransferException>(() => _chip.Word.Write(1));
        _chip.Dispose();
        using var next = new Stickler(Bus.CreateDevice(0x20));
        next.Word.Read();
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void A_short_settle_time_does_not_end_a_long_one()
    {
        var bus = new SimulatedBus();
        bus.Add(
            Loaded.Map(
                """
                format: 1
                chip: NAPPER
                registers:
                  NAP:
                    address: 0
                    reset: 1
                    fields: { LONG: { bits: 7, settle: { value: 1, time: 10s } }, SHORT: { bits: 0, settle: { value: 0, time: 1us } } }
                """
            ),
            0x20
        );
        using I2cDevice device = bus.CreateDevice(0x20);
        device.Write([0, 0x80]);
        device.WriteRead([0], new byte[1]);
        Assert.Contains("of changing LONG", $"{Assert.Single(bus.Violations)}");
    }
}
