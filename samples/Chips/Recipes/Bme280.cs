using UnitsNet;

namespace SampleChips;

public sealed partial class Bme280
{
    private CalibrationValue? _calibration;

    /// <summary>Resets the chip, and reads what the factory measured of it.</summary>
    public void Start()
    {
        CheckIdentity();
        Reset.Write(new());
        Status.WaitUntil(status => !status.ImUpdate, TimeSpan.FromMilliseconds(50));
        _calibration = Calibration.Read();
        CtrlHum.Write(new() { OsrsH = 1 });
    }

    /// <summary>Takes one sample, and compensates it by the datasheet's formulas.</summary>
    public (Temperature Temperature, Pressure Pressure, RelativeHumidity Humidity) Measure()
    {
        CalibrationValue c = _calibration ?? throw new InvalidOperationException("Call Start first.");
        CtrlMeas.Write(
            new()
            {
                OsrsT = 1,
                OsrsP = 1,
                Mode = CtrlMeasMode.Forced,
            }
        );
        Thread.Sleep(10);
        Status.WaitUntil(status => !status.Measuring, TimeSpan.FromMilliseconds(50));
        ReadingValue codes = Reading.Read();

        double above = (codes.Temp.Adc / 16384.0) - (c.T1 / 1024.0);
        double fine = (above * c.T2) + (above * above / 64 * c.T3);
        return (
            Temperature.FromDegreesCelsius(fine / 5120),
            Pressure.FromPascals(Pascals(c, (fine / 2) - 64000, codes.Press.Adc)),
            RelativeHumidity.FromPercent(Percent(c, fine - 76800, codes.Hum))
        );
    }

    private static double Pascals(CalibrationValue c, double warmth, int code)
    {
        double P(int number) => c.GetP2To9(number - 2);

        double offset = (warmth * warmth * P(6) / 131072) + (warmth * P(5) / 2) + (P(4) * 65536);
        double gain = c.P1 * (1 + (((P(3) * warmth / 524288) + P(2)) * warmth / 524288 / 32768));
        double rough = (1048576 - code - (offset / 4096)) * 6250 / gain;
        return rough + (((P(9) * rough * rough / 2147483648) + (P(8) * rough / 32768) + P(7)) / 16);
    }

    private static double Percent(CalibrationValue c, double warmth, int code)
    {
        double gain = c.H2 / 65536.0 * (1 + (c.H6 * warmth / 67108864 * (1 + (c.H3 * warmth / 67108864))));
        double rough = (code - (c.H4 * 64) - (c.H5 * warmth / 16384)) * gain;
        return Math.Clamp(rough * (1 - (c.H1 * rough / 524288)), 0, 100);
    }
}
