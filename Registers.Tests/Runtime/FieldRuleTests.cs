using System.Diagnostics;
using UnitsNet;
using static Registers.Tests.Warden;

namespace Registers.Tests.Runtime;

/// <summary>Constants, reset bits, settle times, ranges and frames.</summary>
public sealed class FieldRuleTests : OnBus
{
    private readonly Warden _chip;
    private readonly SimulatedChip _model;

    public FieldRuleTests() => (_chip, _model) = Bus.Connect<Warden>();

    [Fact]
    public void Every_write_has_the_constant_whatever_was_read()
    {
        Assert.Equal(0x69, _chip.Dog.Read().Key);
        _chip.Dog.Modify(dog => dog with { Time = 1 });
        _chip.Dog.Write(new() { Time = 2 });
        _chip.Untyped.Write(Warden.RegisterMap.Find("DOG")[0], 0x0003);
        _chip.Date.Modify(date => date with { Dog = date.Dog with { Time = 4 } });
        State state = _chip.ReadState();
        state.Dog = state.Dog with { Time = 5 };
        _chip.Apply(state);
        _chip.Kick.Write(new());
        Assert.Equal(
            ["00 5A 01", "00 5A 02", "00 5A 03", "00 5A 04", "00 5A 05", "02 A5"],
            Bus.Take().Where(line => line[..2] is "00" or "02" && !line.Contains('r'))
        );
        Assert.Null(typeof(DogValue).GetProperty("Key")!.SetMethod);
    }

    [Fact]
    public void A_register_that_is_only_a_constant_is_never_sent_by_a_state()
    {
        _chip.RestoreState(new());
        Assert.DoesNotContain(Bus.Transfers, transfer => transfer.ToString().Contains("KICK"));
    }

    [Fact]
    public void A_raw_write_with_a_wrong_constant_is_a_violation_and_is_not_believed()
    {
        _chip.Apply(new());
        _chip.WriteRaw([0x00, 0x69, 0x03]);
        Assert.Contains("constant bits of DOG", Assert.Single(Bus.Violations));
        Bus.ClearLog();
        _chip.Apply(new());
        Assert.Equal(["00 5A 03"], Bus.Take());
    }

    [Fact]
    public void A_reset_bit_resets_the_chip_and_its_memory_and_is_waited_out()
    {
        _chip.Trim.Write(9);
        long start = Stopwatch.GetTimestamp();
        _chip.Ctrl.Modify(ctrl => ctrl with { Reset = true });
        Assert.True(Stopwatch.GetElapsedTime(start).TotalMilliseconds >= 30);
        Assert.Equal(0UL, _model[Register.Trim]);
        Bus.Take();
        _chip.Apply(new() { Trim = 9 });
        Assert.Equal(["3F 01", "08 09"], Bus.Take());
    }

    [Fact]
    public void A_reset_in_a_state_goes_first_and_only_once()
    {
        State state = _chip.ReadState();
        (state.Month, state.Trim) = (7, 9);
        _chip.Apply(state);
        state.Ctrl = state.Ctrl with { Reset = true, Day = 3 };
        _chip.Apply(state);
        Assert.Equal((7UL, 9UL, 0x13UL), (_model[Register.Month], _model[Register.Trim], _model[Register.Ctrl]));
        Bus.Take();
        _chip.Apply(state);
        Assert.Empty(Bus.Take());
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    [InlineData(true, 2)]
    [InlineData(true, null)]
    public void After_a_reset_that_is_raw_or_may_not_have_arrived_the_next_Apply_mends_everything(bool isRaw, int? failsAfter)
    {
        var state = new State { Month = 7, Trim = 9 };
        _chip.Apply(state);
        if (failsAfter is { } bytes)
        {
            Bus.FailTransfer(bytes);
        }

        Assert.Equal(
            failsAfter is null,
            Record.Exception(isRaw ? () => _chip.WriteRaw([0x04, 0x90]) : () => _chip.Ctrl.Write(new() { Reset = true })) is null
        );
        _chip.Apply(state);
        Assert.Equal((7UL, 9UL), (_model[Register.Month], _model[Register.Trim]));
        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void Each_way_of_a_mode_has_its_own_time()
    {
        foreach ((bool sleep, int milliseconds) in new[] { (false, 20), (true, 40) })
        {
            long start = Stopwatch.GetTimestamp();
            _chip.Ctrl.Modify(ctrl => ctrl with { Sleep = sleep });
            Assert.True(Stopwatch.GetElapsedTime(start).TotalMilliseconds >= milliseconds);
        }

        Assert.Empty(Bus.Violations);
    }

    [Fact]
    public void A_value_outside_its_range_throws_and_a_reading_does_not()
    {
        (int month, int day, double volts) = (13, 0, 1.1);
        Assert.Contains("holds 1 to 12", Assert.Throws<ArgumentOutOfRangeException>(() => _chip.Month.Write(month)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => new CtrlValue { Day = day });
        Assert.Throws<ArgumentOutOfRangeException>(() => new DateValue { Month = month });
        Assert.Throws<ArgumentOutOfRangeException>(() => new State { Month = month });
        Assert.Throws<ArgumentOutOfRangeException>(() => _chip.Volts.Code.Write(3));
        Assert.Throws<ArgumentOutOfRangeException>(() => _chip.Volts.Write(double.NaN * volts));
        Assert.Contains(
            "can be set to 0.2 volts to 1 volts",
            Assert.Throws<ArgumentOutOfRangeException>(() => _chip.Volts.Write(volts)).Message
        );
        Assert.Empty(Bus.Take());

        _model.SetValue("MONTH", 13);
        Assert.Equal(13, _chip.Month.Read());
    }

    /// <summary>The steps are 0.4, and 1.2 is as near to 1 as 0.8 is.</summary>
    [Fact]
    public void A_value_within_its_range_is_never_rounded_out_of_it()
    {
        _chip.Volts.Write(1);
        _chip.Volts.Write(0.2f);
        Assert.Equal(["05 02", "05 01"], Bus.Take());
    }

    [Fact]
    public void A_difference_of_temperatures_has_no_offset()
    {
        _chip.Hysteresis.Write(TemperatureDelta.FromKelvins(2));
        Assert.Equal(["06 04"], Bus.Take());
    }

    [Fact]
    public void No_transfer_splits_a_frame()
    {
        _chip.TransferOptions = new() { MaxTransferLength = 16 };
        _chip.Fifo.Read(new byte[30]);
        _chip.Fifo.Write(new byte[18]);
        Assert.Equal([13, 13, 7, 13, 7], Bus.Transfers.Select(transfer => transfer.Written.Length + transfer.Read.Length));
        Bus.Take();

        Assert.Contains("frames of 6 bytes", Assert.Throws<ArgumentException>(() => _chip.Fifo.Read(new byte[8])).Message);
        Assert.Throws<ArgumentException>(() => Burst.Read(new byte[1], Register.Fifo, 8));
        Assert.Throws<ArgumentOutOfRangeException>(() => _chip.TransferOptions = new() { MaxTransferLength = 6 });
        _chip.ReadRaw([0x07], new byte[8]);
        Assert.Contains("frames of 6 bytes", Assert.Single(Bus.Violations));
    }
}
