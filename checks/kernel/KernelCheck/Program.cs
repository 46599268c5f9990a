using KernelCheck;
using KernelCheck.Checks;
using KernelCheck.Linux;

// The program writes to every chip that it expects, so it must never meet a real bus.
if (args is not [string board] || !File.ReadAllText("/proc/cmdline").Split().Contains($"board={board}"))
{
    Console.Error.WriteLine("This program runs only in the guests that checks/kernel/run boots.");
    return 2;
}

var report = new Report();
switch (board)
{
    case "imx":
        // QEMU turns this controller's NACK into a timeout, so nothing here may look for a missing chip.
        var controller = new LinuxBus(1);
        RunChips(controller);
        report.Run(new Chaining(controller));
        report.Run(new SpiFlash());
        break;

    case "arm64":
        // QEMU stays with the first chip after a repeated START on these pins, so nothing here may chain.
        var pins = new LinuxBus(0);
        report.Run(new Presence(pins, Wiring.Eeprom));
        RunChips(pins);
        break;

    case "pc":
        break;
}

return report.Finish();

void RunChips(LinuxBus linux)
{
    report.Run(new Readings(linux));
    report.Run(new Settings(linux));
    report.Run(new Pages(linux));
    report.Run(new Eeprom(linux));
    report.Run(new Multiplexer(linux));
}
