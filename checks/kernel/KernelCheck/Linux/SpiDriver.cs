namespace KernelCheck.Linux;

/// <summary>One of the kernel's drivers while it holds the chip on SPI bus 0, line 0.</summary>
internal sealed class SpiDriver : IDisposable
{
    public const string Folder = $"/sys/bus/spi/devices/{Device}";
    private const string Device = "spi0.0";

    public SpiDriver(string name)
    {
        // Without a match, the module does not take the chip as it loads.
        Sysfs.Write($"{Folder}/driver_override", "none");
        Shell.Run($"modprobe {name}");
        Sysfs.Write($"{Folder}/driver_override", name);
        Sysfs.Write($"/sys/bus/spi/drivers/{name}/bind", Device);
    }

    public void Dispose() => Sysfs.Write($"{Folder}/driver/unbind", Device);
}
