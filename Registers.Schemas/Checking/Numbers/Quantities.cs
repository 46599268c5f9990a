using Registers.Schemas.Model;

namespace Registers.Schemas.Checking;

/// <summary>The units that UnitsNet has a type for. The list is part of the format: a unit that joined it would change a generated type.</summary>
internal static class Quantities
{
    private static readonly (string Type, string Unit, string Spellings)[] Known =
    [
        ("Acceleration", "StandardGravity", "g"),
        ("Acceleration", "MillistandardGravity", "mg"),
        ("Acceleration", "MeterPerSecondSquared", "m/s\u00B2 m/s2 m/s^2"),
        ("Angle", "Degree", "\u00B0 deg"),
        ("Angle", "Radian", "rad"),
        ("Duration", "Second", "s"),
        ("Duration", "Millisecond", "ms"),
        ("Duration", "Microsecond", "\u00B5s"),
        ("Duration", "Nanosecond", "ns"),
        ("Duration", "Minute", "min"),
        ("Duration", "Hour", "h"),
        ("ElectricCharge", "AmpereHour", "Ah"),
        ("ElectricCharge", "MilliampereHour", "mAh"),
        ("ElectricCurrent", "Ampere", "A"),
        ("ElectricCurrent", "Milliampere", "mA"),
        ("ElectricCurrent", "Microampere", "\u00B5A"),
        ("ElectricCurrent", "Nanoampere", "nA"),
        ("ElectricPotential", "Volt", "V"),
        ("ElectricPotential", "Millivolt", "mV"),
        ("ElectricPotential", "Microvolt", "\u00B5V"),
        ("ElectricPotential", "Nanovolt", "nV"),
        ("ElectricResistance", "Ohm", "\u03A9 ohm Ohm"),
        ("ElectricResistance", "Milliohm", "m\u03A9 mohm mOhm"),
        ("ElectricResistance", "Kiloohm", "k\u03A9 kohm kOhm"),
        ("Energy", "Joule", "J"),
        ("Energy", "WattHour", "Wh"),
        ("Frequency", "Hertz", "Hz"),
        ("Frequency", "Kilohertz", "kHz"),
        ("Frequency", "Megahertz", "MHz"),
        ("Illuminance", "Lux", "lx lux"),
        ("Length", "Meter", "m"),
        ("Length", "Centimeter", "cm"),
        ("Length", "Millimeter", "mm"),
        ("MagneticField", "Tesla", "T"),
        ("MagneticField", "Millitesla", "mT"),
        ("MagneticField", "Microtesla", "\u00B5T"),
        ("MagneticField", "Nanotesla", "nT"),
        ("MagneticField", "Gauss", "gauss"),
        ("MagneticField", "Milligauss", "mgauss"),
        ("Power", "Watt", "W"),
        ("Power", "Milliwatt", "mW"),
        ("Power", "Microwatt", "\u00B5W"),
        ("Pressure", "Pascal", "Pa"),
        ("Pressure", "Hectopascal", "hPa"),
        ("Pressure", "Kilopascal", "kPa"),
        ("Pressure", "Bar", "bar"),
        ("Pressure", "Millibar", "mbar"),
        ("Pressure", "PoundForcePerSquareInch", "psi"),
        ("Ratio", "Percent", "%"),
        ("RelativeHumidity", "Percent", "%RH"),
        ("RotationalSpeed", "DegreePerSecond", "\u00B0/s dps deg/s"),
        ("RotationalSpeed", "MillidegreePerSecond", "mdps"),
        ("RotationalSpeed", "RadianPerSecond", "rad/s"),
        ("RotationalSpeed", "RevolutionPerMinute", "rpm"),
        ("Temperature", "DegreeCelsius", "\u00B0C degC"),
        ("Temperature", "DegreeFahrenheit", "\u00B0F degF"),
        ("Temperature", "Kelvin", "K"),
        ("TemperatureDelta", "DegreeCelsius", "\u0394\u00B0C"),
        ("TemperatureDelta", "Kelvin", "\u0394K"),
        ("VolumeConcentration", "PartPerMillion", "ppm"),
        ("VolumeConcentration", "PartPerBillion", "ppb"),
    ];

    public static QuantityModel? Find(string unit)
    {
        // The Greek mu, the ohm sign and the increment sign look like their twins, and keyboards have only the u.
        unit = unit.Replace(" ", "")
            .Replace('\u03BC', '\u00B5')
            .Replace('\u2126', '\u03A9')
            .Replace('\u2206', '\u0394')
            .Replace("\u2103", "\u00B0C");
        unit = unit is ['u', _] ? $"\u00B5{unit[1]}" : unit;
        return Known
            .Where(known => known.Spellings.Split(' ').Contains(unit))
            .Select(known => new QuantityModel(known.Type, known.Unit))
            .FirstOrDefault();
    }

    /// <summary>Puts back a sign that a Windows-1252 file has lost, if only one makes a known unit.</summary>
    public static string Mend(string unit) =>
        unit.Contains('\uFFFD')
            ? "\u00B0\u00B5\u00B2".Select(sign => unit.Replace('\uFFFD', sign)).FirstOrDefault(mended => Find(mended) is not null) ?? unit
            : unit;
}
