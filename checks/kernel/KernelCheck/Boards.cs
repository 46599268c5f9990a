using KernelCheck.Checks;
using KernelCheck.Linux;

namespace KernelCheck;

/// <summary>Which checks each board runs.</summary>
internal static class Boards
{
    public static void Check(string board, Report report)
    {
        Action<Report> checks = board switch
        {
            "imx" => Imx,
            "arm64" => Arm64,
            "pc" => Pc,
            _ => throw new ArgumentException($"The board {board} has no checks.", nameof(board)),
        };
        checks(report);
    }

    /// <summary>QEMU turns this controller's NACK into a timeout, so nothing here may look for a missing chip.</summary>
    private static void Imx(Report report)
    {
        var controller = new LinuxBus(1);
        I2cChips(report, controller);
        report.Run("chaining", new Chaining(controller));
        report.Run("SPI", new SpiFlash());
    }

    /// <summary>On these pins QEMU stays with the first chip after a repeated START, so nothing here may chain.</summary>
    private static void Arm64(Report report)
    {
        var pins = new LinuxBus(0);
        report.Run("presence", new Presence(pins, Wiring.Eeprom));
        I2cChips(report, pins);
    }

    private static void Pc(Report report)
    {
        var i801 = new LinuxBus(0);
        report.Run("i801", new Presence(i801, Wiring.Memory));
        report.Run("i801", new SmbusCalls(i801, Wiring.Memory));
        report.Run("i801", new PecInMemory(i801));
        report.Run("regs", new Regs(i801, Wiring.Memory));

        using (var stub = new I2cStub(SmbusFunctions.Bytes | SmbusFunctions.Words | SmbusFunctions.I2cBlocks))
        {
            report.Run("i2c-stub", new Settings(stub.Bus));
            report.Run("i2c-stub", new SmbusCalls(stub.Bus, I2cStub.Address));
            report.Run("i2c-stub", new SmbusBlocks(stub.Bus, I2cStub.Address));
        }

        report.Run("i2c-stub", new LimitedAdapters());
    }

    private static void I2cChips(Report report, LinuxBus linux)
    {
        report.Run("readings", new Readings(linux));
        report.Run("settings", new Settings(linux));
        report.Run("pages", new Pages(linux));
        report.Run("EEPROM", new Eeprom(linux));
        report.Run("PEC", new PecInMemory(linux));
        report.Run("PEC", new PecOfTheKernel(linux));
        report.Run("multiplexer", new Multiplexer(linux));
    }
}
