using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>The PMBus pages of a MAX34451.</summary>
internal sealed class Pages(LinuxBus linux)
{
    private const int Address = Wiring.Max34451;

    public void Each_voltage_is_read_from_its_own_page()
    {
        // The chip is not on the page that it has after a reset.
        linux.Set(Address, 0, 3);
        using var bus = new ChipBus(linux.Id);
        Max34451 chip = bus.Open<Max34451>(Address);
        Expect.Equal(1200, chip.Voltage0.Read());
        Expect.Equal(3300, chip.Voltage3.Read());
        Expect.Equal((1200, 3300), (GetWord(page: 0, 0x8B), GetWord(page: 3, 0x8B)));
    }

    public void A_state_puts_each_limit_on_the_page_where_i2cget_finds_it()
    {
        using var bus = new ChipBus(linux.Id);
        bus.Open<Max34451>(Address).Apply(new Max34451.State { Limit0 = 1320, Limit3 = 3630 });
        Expect.Equal((1320, 3630), (GetWord(page: 0, 0x40), GetWord(page: 3, 0x40)));
    }

    public void AlwaysPrepare_selects_the_page_again_after_i2cset_changed_it()
    {
        using var bus = new ChipBus(linux.Id) { TransferOptions = new() { AlwaysPrepare = true } };
        Max34451 chip = bus.Open<Max34451>(Address);
        Expect.Equal(3300, chip.Voltage3.Read());
        linux.Set(Address, 0, 0);
        Expect.Equal(3300, chip.Voltage3.Read());
    }

    private int GetWord(int page, int register)
    {
        linux.Set(Address, 0, page);
        return linux.Get(Address, register, "w");
    }
}
