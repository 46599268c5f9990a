using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>Packet error checking on a plain I2C adapter, where the kernel computes its own for i2c-tools.</summary>
internal sealed class PecOfTheKernel(LinuxBus linux)
{
    private const int Address = Wiring.Memory;

    public void A_byte_and_a_word_go_out_as_i2cset_sends_them()
    {
        string[] theirs = Ftrace.Writes(() =>
        {
            linux.Set(Address, 0x10, 0xA5, "bp");
            linux.Set(Address, 0x12, 0x1234, "wp");
        });
        Expect.Equal(2, theirs.Length);
        Expect.Equal(PecInMemory.OfWrite, linux.Get(Address, 0x11));

        using var bus = new ChipBus(linux.Id);
        Guarded chip = bus.Open<Guarded>(Address);
        string[] ours = Ftrace.Writes(() =>
        {
            chip.Level.Write(0xA5);
            chip.Word.Write(0x1234);
        });
        Expect.Sequence(theirs, ours);
    }

    public void A_byte_and_a_word_are_taken_and_refused_as_i2cget_does_it()
    {
        using var bus = new ChipBus(linux.Id);
        Guarded chip = bus.Open<Guarded>(Address);
        linux.SetBlock(Address, 0x10, [0x3C, PecInMemory.OfRead, 0xCD, 0xAB, 0xF1]);
        Expect.Equal((0x3C, 0xABCD), (linux.Get(Address, 0x10, "bp"), linux.Get(Address, 0x12, "wp")));
        Expect.Equal((0x3C, 0xABCD), (chip.Level.Read(), chip.Word.Read()));

        linux.Set(Address, 0x13, 0xAA);
        Expect.Contains("Read failed", Expect.Throws<CommandFailedException>(() => linux.Get(Address, 0x12, "wp")).Message);
        Expect.Contains("the PEC of", Expect.Throws<IOException>(() => chip.Word.Read()).Message);
    }
}
