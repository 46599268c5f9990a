using System.Globalization;

namespace KernelCheck.Linux;

/// <summary>One of the kernel's drivers while it holds an I2C chip, seen through sysfs.</summary>
internal sealed class KernelDriver : IDisposable
{
    private readonly string _adapter;
    private readonly string _device;
    private readonly string _address;

    public KernelDriver(int busId, string module, string chip, int address)
    {
        _adapter = $"/sys/bus/i2c/devices/i2c-{busId}";
        _device = $"/sys/bus/i2c/devices/{busId}-{address:x4}";
        _address = $"0x{address:x2}";

        // The device comes first. A module that finds the chip by itself would keep it for good.
        Sysfs.Write($"{_adapter}/new_device", $"{chip} {_address}");
        Shell.Run($"modprobe {module}");
    }

    public string PathOf(string name) => $"{_device}/{name}";

    /// <summary>An hwmon temperature, in °C.</summary>
    public double Celsius(string attribute) => Number(Hwmon(attribute)) / 1000;

    public void SetCelsius(string attribute, double value) => Sysfs.Write(Hwmon(attribute), $"{value * 1000:F0}");

    /// <summary>An IIO magnetometer's axis, in µT. IIO's own unit is the gauss.</summary>
    public double Microtesla(char axis) => Number(Iio($"in_magn_{axis}_raw")) * Number(Iio($"in_magn_{axis}_scale")) * 100;

    /// <summary>Chooses the gain at which a code of the X axis is so many gauss.</summary>
    public void SetMagneticScale(string gauss) => Sysfs.Write(Iio("in_magn_x_scale"), gauss);

    /// <summary>The bus that a multiplexer's driver has made of a channel.</summary>
    public LinuxBus Channel(int channel) =>
        new(int.Parse(new FileInfo(PathOf($"channel-{channel}")).LinkTarget!.Split('-')[^1], CultureInfo.InvariantCulture));

    public void Dispose() => Sysfs.Write($"{_adapter}/delete_device", _address);

    private static double Number(string path) => double.Parse(File.ReadAllText(path), CultureInfo.InvariantCulture);

    private string Hwmon(string attribute) => $"{Directory.GetDirectories(PathOf("hwmon")).Single()}/{attribute}";

    private string Iio(string attribute) => $"{Directory.GetDirectories(_device, "iio:device*").Single()}/{attribute}";
}
