using System.Drawing;
using Registers.Leds;

namespace LedDemo;

/// <summary>The light pattern. It is the same code on the simulator and on a real bus.</summary>
internal sealed class Show(LedDriver leds, Screen screen)
{
    private static readonly TimeSpan FrameTime = TimeSpan.FromMilliseconds(40);

    private readonly double[] _frame = new double[leds.ChannelCount];

    public void Run()
    {
        leds.LeaveGroup();
        Fade();
        Colour();
        Blink();
        FindFaults();
    }

    private void Fade()
    {
        const int Frames = 32;
        screen.Scene("Fading: a wave runs along the channels, one transfer per frame");
        leds.Gamma = 2.2;
        for (int time = 0; time < Frames; time++)
        {
            for (int channel = 0; channel < _frame.Length; channel++)
            {
                _frame[channel] = 0.5 + (0.48 * Math.Cos(2 * Math.PI * (((double)channel / _frame.Length) - ((double)time / Frames))));
            }

            leds.SetBrightness(_frame);
            screen.Hold(FrameTime, isKeyFrame: time % 8 == 0);
        }
    }

    private void Colour()
    {
        screen.Scene("Colour: each three channels are an RGB LED", rgb: true);
        leds.Fill(0);
        Color[] colours = [Color.OrangeRed, Color.Gold, Color.SeaGreen, Color.DeepSkyBlue, Color.Orchid];
        for (int i = 0; i < Math.Min(colours.Length, leds.ChannelCount / 3); i++)
        {
            leds.CreateRgbLed(3 * i, (3 * i) + 1, (3 * i) + 2).SetColor(colours[i]);
            screen.Hold(6 * FrameTime);
        }
    }

    private void Blink()
    {
        screen.Scene("Blinking: the chip blinks the first four channels by itself");
        leds.Gamma = 1;
        for (int channel = 0; channel < _frame.Length; channel++)
        {
            _frame[channel] = 1 - ((double)channel / _frame.Length);
        }

        leds.SetBrightness(_frame);
        leds.Blink(TimeSpan.FromSeconds(0.5), dutyCycle: 0.5, [0, 1, 2, 3]);
        screen.Hold(TimeSpan.FromSeconds(1.5));
        leds.LeaveGroup();
        screen.Hold(FrameTime);
    }

    private void FindFaults()
    {
        if (leds is not ConstantCurrentLedDriver sink)
        {
            screen.Scene("No fault scan: this chip cannot detect faults");
            return;
        }

        screen.Scene("Fault scan: all channels light for a moment");
        screen.UnplugSimulatedLed(channel: 5);
        IReadOnlyList<int> faulty = sink.FindFaults();
        screen.Hold(FrameTime);
        Console.WriteLine($"Faulty channels: {(faulty.Count == 0 ? "none" : string.Join(", ", faulty))}");
    }
}
