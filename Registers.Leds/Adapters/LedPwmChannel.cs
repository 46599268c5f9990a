using System.Device.Pwm;

namespace Registers.Leds;

/// <summary>A channel as a <see cref="PwmChannel"/>. While it is stopped, the LED is dark and the duty cycle is kept here.</summary>
internal sealed class LedPwmChannel(LedOutputs outputs, int channel) : PwmChannel
{
    private const int Hertz = 97_000;

    private int? _stoppedAt;
    private bool _disposed;

    public override int Frequency
    {
        get => Hertz;
        set
        {
            if (value != Hertz)
            {
                throw new NotSupportedException($"The chip's PWM frequency is fixed at {Hertz} Hz.");
            }
        }
    }

    public override double DutyCycle
    {
        get => Levels.FromSteps(_stoppedAt ?? Outputs.GetSteps(channel));
        set
        {
            int steps = Levels.ToSteps(Levels.Check(value, nameof(value)));
            Outputs.SetSteps(channel, _stoppedAt is null ? steps : 0);
            _stoppedAt = _stoppedAt is null ? null : steps;
        }
    }

    private LedOutputs Outputs => _disposed ? throw new ObjectDisposedException(nameof(PwmChannel)) : outputs;

    public override void Start()
    {
        Outputs.SetSteps(channel, _stoppedAt ?? Outputs.GetSteps(channel));
        _stoppedAt = null;
    }

    public override void Stop()
    {
        _stoppedAt ??= Outputs.GetSteps(channel);
        Outputs.SetSteps(channel, 0);
    }

    protected override void Dispose(bool disposing)
    {
        _disposed = true;
        base.Dispose(disposing);
    }
}
