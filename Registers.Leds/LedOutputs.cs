using System.Device.Model;
using System.Device.Pwm;
using Iot.Device.Multiplexing;

namespace Registers.Leds;

/// <summary>
/// A row of LED channels: those of one chip (<see cref="LedDriver"/>) or of several (<see cref="LedStrip"/>).
/// Every method checks all its arguments before it sends a byte. If a chip fails, the others still obey, and then its
/// <see cref="RegisterTransferException"/> is thrown. The next call finishes the job.
/// </summary>
public abstract class LedOutputs : IDisposable
{
    private readonly ChipOutputs[] _chips;
    private readonly (ChipOutputs Chip, int Channel)[] _channels;
    private double _gamma = 1;
    private bool _disposed;

    private protected LedOutputs(ChipOutputs[] chips)
    {
        _chips = chips;
        _channels = [.. chips.SelectMany(chip => Enumerable.Range(0, chip.Count), (chip, channel) => (chip, channel))];
    }

    /// <summary>The number of channels.</summary>
    [Property]
    public int ChannelCount => _channels.Length;

    /// <summary>
    /// The exponent that turns a brightness into a duty cycle. The default, 1, is no correction; about 2.2 looks even to the eye.
    /// It applies to levels set from now on, and not to a blink's duty cycle.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a positive number.</exception>
    [Property]
    public double Gamma
    {
        get => _gamma;
        set => _gamma = Levels.CheckGamma(value);
    }

    /// <summary>Whether each output changes as soon as its byte arrives. By default, all change together at the end of a transfer.</summary>
    [Property]
    public bool ChangeOnAck
    {
        get
        {
            using Edit edit = Begin();
            return Array.TrueForAll(_chips, chip => chip.ChangeOnAck);
        }
        set
        {
            using Edit edit = Begin();
            Array.ForEach(_chips, chip => chip.ChangeOnAck = value);
            Send(together: false);
        }
    }

    /// <summary>A channel's brightness as it was last set or taken over, before group dimming. It makes no transfer.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such channel.</exception>
    public double GetBrightness(int channel) => Levels.FromSteps(GetSteps(Check(channel)), _gamma);

    /// <summary>Sets one channel, from 0 (off) to 1 (fully on).</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such channel, or the level is not from 0 to 1.</exception>
    [Command]
    public void SetBrightness(int channel, double level) =>
        SetSteps(Check(channel), Levels.ToSteps(Levels.Check(level, nameof(level)), _gamma));

    /// <summary>Sets every channel, so that those of a chip change together. Only what differs is sent, and nothing is allocated.</summary>
    /// <exception cref="ArgumentException">The frame does not have one level from 0 to 1 for each channel.</exception>
    public void SetBrightness(ReadOnlySpan<double> frame)
    {
        if (frame.Length != ChannelCount)
        {
            throw new ArgumentException($"A frame has {ChannelCount} levels, one for each channel, and not {frame.Length}.", nameof(frame));
        }

        SetLevels([], frame, _gamma, nameof(frame));
    }

    /// <summary>Sets every channel to one level.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The level is not from 0 to 1.</exception>
    [Command]
    public void Fill(double level)
    {
        int steps = Levels.ToSteps(Levels.Check(level, nameof(level)), _gamma);
        using Edit edit = Begin();
        foreach ((ChipOutputs chip, int channel) in _channels)
        {
            chip.SetLevel(channel, steps);
        }

        Send(together: true);
    }

    /// <summary>Sets a channel to 1. Outside the group, it is then on with no PWM at all.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such channel.</exception>
    [Command]
    public void TurnOn(int channel) => SetBrightness(channel, 1);

    /// <summary>Sets a channel to 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such channel.</exception>
    [Command]
    public void TurnOff(int channel) => SetBrightness(channel, 0);

    /// <summary>Puts every channel in the group and dims it, on top of each channel's own brightness. This ends blinking.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The level is not from 0 to 1.</exception>
    [Command]
    public void Dim(double level) => SetGroup(Levels.ToSteps(Levels.Check(level, nameof(level)), _gamma), null, [], all: true);

    /// <summary>Like <see cref="Dim(double)"/>, but the group becomes just these channels.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The level is not from 0 to 1, or there is no such channel.</exception>
    public void Dim(double level, ReadOnlySpan<int> channels) =>
        SetGroup(Levels.ToSteps(Levels.Check(level, nameof(level)), _gamma), null, channels, all: false);

    /// <summary>Puts every channel in the group and has the chip blink it, with no further transfers. This ends dimming.</summary>
    /// <param name="period">From 41 ms to 10.73 s. The chip takes the nearest multiple of 1/24 s, up to 10.67 s.</param>
    /// <param name="dutyCycle">The lit part of the period, from 0 to 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">The period or the duty cycle is out of range.</exception>
    [Command]
    public void Blink(TimeSpan period, double dutyCycle = 0.5) =>
        SetGroup(Levels.ToSteps(Levels.Check(dutyCycle, nameof(dutyCycle))), Levels.ToBlinkCode(period), [], all: true);

    /// <summary>Like <see cref="Blink(TimeSpan, double)"/>, but the group becomes just these channels.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The period or the duty cycle is out of range, or there is no such channel.</exception>
    public void Blink(TimeSpan period, double dutyCycle, ReadOnlySpan<int> channels) =>
        SetGroup(Levels.ToSteps(Levels.Check(dutyCycle, nameof(dutyCycle))), Levels.ToBlinkCode(period), channels, all: false);

    /// <summary>Adds channels to the group, so that they are dimmed or blinked with it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such channel.</exception>
    public void JoinGroup(ReadOnlySpan<int> channels) => SetMembership(channels, all: false, inGroup: true);

    /// <summary>Takes channels out of the group, back to their own steady brightness.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such channel.</exception>
    public void LeaveGroup(ReadOnlySpan<int> channels) => SetMembership(channels, all: false, inGroup: false);

    /// <summary>Takes every channel out of the group, which ends dimming and blinking.</summary>
    [Command]
    public void LeaveGroup() => SetMembership([], all: true, inGroup: false);

    /// <summary>Stops the oscillator, which saves power and puts the LEDs out. Changes made meanwhile show after <see cref="Wake"/>.</summary>
    [Command]
    public void Sleep()
    {
        using Edit edit = Begin();
        Array.ForEach(_chips, chip => chip.IsAsleep = true);
        Send(together: false);
    }

    /// <summary>Sends the current, starts the oscillator, waits for it, and shows the levels again.</summary>
    [Command]
    public void Wake()
    {
        using Edit edit = Begin();
        Array.ForEach(_chips, chip => chip.IsAsleep = false);
        Send(together: true);
    }

    /// <summary>Checks the chips, and sends everything again to one that differs, as it does after losing power.</summary>
    /// <returns>Whether any chip had to be restored.</returns>
    [Command]
    public bool Restore()
    {
        using Edit edit = Begin();
        FirstFailure failure = default;
        bool anyIsLost = false;
        foreach (ChipOutputs chip in _chips)
        {
            try
            {
                anyIsLost |= chip.Wanted.Verify();
                chip.Wanted.Send(together: true);
            }
            catch (Exception exception)
            {
                failure.Note(exception);
            }
        }

        failure.ThrowIfAny();
        return anyIsLost;
    }

    /// <summary>Three channels as one colour LED.</summary>
    /// <exception cref="ArgumentException">There is no such channel, or one is given twice.</exception>
    public ColorLed CreateRgbLed(int red, int green, int blue) =>
        new(this, [Check(red, nameof(red)), Check(green, nameof(green)), Check(blue, nameof(blue))]);

    /// <summary>Four channels as one colour LED. The fourth, often amber or white, follows the colour's alpha.</summary>
    /// <exception cref="ArgumentException">There is no such channel, or one is given twice.</exception>
    public ColorLed CreateRgbaLed(int red, int green, int blue, int alpha) =>
        new(this, [Check(red, nameof(red)), Check(green, nameof(green)), Check(blue, nameof(blue)), Check(alpha, nameof(alpha))]);

    /// <summary>A channel as a running <see cref="PwmChannel"/>, at the chip's fixed 97 kHz and with no gamma correction.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such channel.</exception>
    public PwmChannel CreatePwmChannel(int channel) => new LedPwmChannel(this, Check(channel));

    /// <summary>The channels as on/off outputs, for dotnet/iot's multiplexing classes. Disposing it leaves this open.</summary>
    public IOutputSegment CreateOutputSegment() => new LedOutputSegment(this);

    /// <summary>Disposes the chips. It sends nothing, so the LEDs stay as they are.</summary>
    public void Dispose()
    {
        _disposed = true;
        Array.ForEach(_chips, chip => chip.Chip.Dispose());
        ReleaseGroup();
        GC.SuppressFinalize(this);
    }

    internal int GetSteps(int channel)
    {
        using Edit edit = Begin();
        return _channels[channel].Chip.GetLevel(_channels[channel].Channel);
    }

    internal void SetSteps(int channel, int steps)
    {
        using Edit edit = Begin();
        _channels[channel].Chip.SetLevel(_channels[channel].Channel, steps);
        Send(together: false);
    }

    /// <summary>Sets the given channels at once, or with none given, those from 0 on.</summary>
    internal void SetLevels(ReadOnlySpan<int> channels, ReadOnlySpan<double> levels, double gamma, string paramName)
    {
        foreach (double level in levels)
        {
            Levels.Check(level, paramName);
        }

        using Edit edit = Begin();
        for (int i = 0; i < levels.Length; i++)
        {
            (ChipOutputs chip, int channel) = _channels[channels.IsEmpty ? i : channels[i]];
            chip.SetLevel(channel, Levels.ToSteps(levels[i], gamma));
        }

        Send(together: true);
    }

    private protected Edit Begin()
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        return new Edit(_chips);
    }

    private protected void Check(ReadOnlySpan<int> channels)
    {
        foreach (int channel in channels)
        {
            Check(channel, nameof(channels));
        }
    }

    /// <summary>Brings the chips to their wanted states.</summary>
    private protected void Send(bool together)
    {
        Exception? jointFailure = SendTogether(together);
        FirstFailure failure = default;
        foreach (ChipOutputs chip in _chips)
        {
            try
            {
                chip.Wanted.Send(together);
            }
            catch (Exception exception)
            {
                failure.Note(exception);
            }
        }

        failure.Note(jointFailure);
        failure.ThrowIfAny();
    }

    /// <summary>Sends what several chips can get in one transfer. It returns a failure, and does not throw it.</summary>
    private protected virtual Exception? SendTogether(bool together) => null;

    private protected virtual void ReleaseGroup() { }

    private int Check(int channel, string paramName = "channel") => Levels.CheckChannel(channel, ChannelCount, paramName);

    private void SetGroup(int steps, int? blinkCode, ReadOnlySpan<int> channels, bool all)
    {
        Check(channels);
        using Edit edit = Begin();
        foreach (ChipOutputs chip in _chips)
        {
            chip.SetGroup(steps, blinkCode);
        }

        for (int i = 0; i < _channels.Length; i++)
        {
            _channels[i].Chip.SetInGroup(_channels[i].Channel, all || channels.Contains(i));
        }

        Send(together: true);
    }

    private void SetMembership(ReadOnlySpan<int> channels, bool all, bool inGroup)
    {
        Check(channels);
        using Edit edit = Begin();
        for (int i = 0; i < _channels.Length; i++)
        {
            if (all || channels.Contains(i))
            {
                _channels[i].Chip.SetInGroup(_channels[i].Channel, inGroup);
            }
        }

        Send(together: true);
    }
}
