using System.Device.I2c;
using Registers;
using Registers.Definitions;
using Registers.Leds;
using UnitsNet;

namespace LedDemo;

/// <summary>A kind of chip, and the driver that suits it.</summary>
internal sealed record Part(RegisterMap Map, Func<I2cDevice, LedDriver> Open)
{
    /// <summary>The demo never sets the current, so any resistor will do.</summary>
    private static ElectricResistance Rext => ElectricResistance.FromOhms(931);

    public static Part[] All { get; } =
    [
        new(Tlc59116.RegisterMap, device => new ConstantCurrentLedDriver(new Tlc59116(device), Rext)),
        new(Tlc59116F.RegisterMap, device => new LedDriver(new Tlc59116F(device))),
        new(Tlc59108.RegisterMap, device => new ConstantCurrentLedDriver(new Tlc59108(device), Rext)),
    ];

    public static Part? Find(string name) => Array.Find(All, part => part.Map.ChipName.Equals(name, StringComparison.OrdinalIgnoreCase));

    public override string ToString() => Map.ChipName.ToLowerInvariant();
}
