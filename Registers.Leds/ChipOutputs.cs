using Registers.Leds.Family;

namespace Registers.Leds;

/// <summary>
/// One chip's channels as levels and group membership, which it renders into PWM and LEDOUT values. It sends nothing.
/// Levels are in steps, and <see cref="LedLayout.Steps"/> is fully on.
/// </summary>
internal sealed class ChipOutputs
{
    private const int Full = LedLayout.Steps;

    private readonly LedLayout _layout;
    private readonly ChipState _state;
    private readonly Channel[] _channels;

    /// <summary>The group's level. Its register holds neither end: 0 is reported to leave a TLC59108 lit, and 256 does not fit.</summary>
    private GroupGate _gate = GroupGate.Partial;

    public ChipOutputs(Chip chip, LedLayout layout, WantedState wanted)
    {
        (Chip, _layout, Wanted) = (chip, layout, wanted);
        _state = Wanted.State;
        _channels = new Channel[layout.Channels];
        Refresh();
    }

    private enum GroupGate
    {
        Shut,
        Partial,
        Open,
    }

    public Chip Chip { get; }

    public WantedState Wanted { get; }

    public LedLayout Layout => _layout;

    public int Count => _channels.Length;

    public bool IsAsleep
    {
        get => _layout.Sleep.Get(_state) != 0;
        set => _layout.Sleep.Set(_state, value);
    }

    public bool ChangeOnAck
    {
        get => _layout.ChangeOnAck.Get(_state) != 0;
        set => _layout.ChangeOnAck.Set(_state, value);
    }

    /// <summary>Takes over each channel whose registers no longer show what was rendered into them.</summary>
    public void Refresh()
    {
        for (int i = 0; i < _channels.Length; i++)
        {
            ref Channel channel = ref _channels[i];
            (Drive drive, int pwm) = (DriveOf(i), (int)_state[_layout.Pwm[i]]);
            if ((drive, pwm) != (channel.Drive, channel.Pwm))
            {
                channel.InGroup = drive == channel.Drive ? channel.InGroup : drive == Drive.PwmAndGroup;
                channel.Level =
                    drive == Drive.On ? Full
                    : drive == Drive.Off && !channel.InGroup ? 0
                    : pwm;
                (channel.Drive, channel.Pwm) = (drive, pwm);
            }
        }
    }

    public Drive DriveOf(int channel) => _layout.Decode(_layout.Outputs[channel].Get(_state));

    public int GetLevel(int channel) => _channels[channel].Level;

    public void SetLevel(int channel, int steps)
    {
        _channels[channel].Level = steps;
        Render(channel);
    }

    public void SetInGroup(int channel, bool inGroup)
    {
        if (_channels[channel].InGroup != inGroup)
        {
            _channels[channel].InGroup = inGroup;
            Render(channel);
        }

        if (inGroup && _layout.Blink.Get(_state) == 0)
        {
            _state[_layout.GroupFrequency] = 0; // The F part needs this while dimming, and the others are reported to.
        }
    }

    /// <summary>Dims the group, or with a blink code blinks it.</summary>
    public void SetGroup(int steps, int? blinkCode)
    {
        _gate =
            steps == 0 ? GroupGate.Shut
            : steps == Full ? GroupGate.Open
            : GroupGate.Partial;
        if (steps > 0)
        {
            _state[_layout.GroupPwm] = (ulong)Math.Min(steps, Full - 1);
        }

        _layout.Blink.Set(_state, blinkCode is not null);
        _state[_layout.GroupFrequency] = (ulong)(blinkCode ?? 0);
        for (int channel = 0; channel < _channels.Length; channel++)
        {
            if (_channels[channel].InGroup)
            {
                Render(channel);
            }
        }
    }

    /// <summary>A dark channel stays on PWM, so that an animation changes only duty cycles.</summary>
    private void Render(int index)
    {
        ref Channel channel = ref _channels[index];
        channel.Pwm = Math.Min(channel.Level, Full - 1);
        channel.Drive = (channel.InGroup ? _gate : GroupGate.Open) switch
        {
            GroupGate.Shut => Drive.Off,
            GroupGate.Partial => Drive.PwmAndGroup,
            _ => channel.Level == Full ? Drive.On : Drive.Pwm,
        };
        _state[_layout.Pwm[index]] = (ulong)channel.Pwm;
        _layout.Outputs[index].Set(_state, _layout.Encode(channel.Drive));
    }

    private struct Channel
    {
        public int Level;
        public bool InGroup;

        /// <summary>What the registers showed when the level was last rendered or taken over.</summary>
        public Drive Drive;
        public int Pwm;
    }
}
