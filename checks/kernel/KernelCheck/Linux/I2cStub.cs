using System.Globalization;

namespace KernelCheck.Linux;

/// <summary>
/// The kernel's imitation of an SMBus adapter with one chip, until it is disposed. The chip keeps a word at each address, of which bytes
/// and blocks use the low half. The adapter carries out even the calls that it does not offer, so only a trace shows which were made.
/// </summary>
internal sealed class I2cStub : IDisposable
{
    public const int Address = Wiring.Tmp105;

    public I2cStub(SmbusFunctions functions)
    {
        Shell.Run($"modprobe i2c-stub chip_addr={Address} functionality={(int)functions}");
        string adapter = Directory
            .GetDirectories("/sys/class/i2c-dev")
            .Single(folder => File.ReadAllText($"{folder}/name").Contains("stub", StringComparison.Ordinal));
        Bus = new LinuxBus(int.Parse(adapter.Split('-')[^1], CultureInfo.InvariantCulture));
    }

    public LinuxBus Bus { get; }

    public void Dispose() => Shell.Run("rmmod i2c_stub");
}

/// <summary>Reading and writing after a pointer, as in linux/i2c.h.</summary>
[Flags]
internal enum SmbusFunctions
{
    Bytes = 0x0018_0000,
    Words = 0x0060_0000,
    I2cBlocks = 0x0C00_0000,
}
