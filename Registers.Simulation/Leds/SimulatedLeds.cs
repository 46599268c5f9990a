using Registers.Leds.Family;

namespace Registers.Simulation;

/// <summary>
/// The LEDs on a simulated TLC591xx, or on a variant of one: how bright each is, and the faults that the chip reports.
/// Without this, the chip's error flags stay at their reset value.
/// </summary>
/// <remarks>An open-drain part's outputs hold while it sleeps, and follow a register again once that is written awake.</remarks>
public sealed class SimulatedLeds
{
    private readonly SimulatedChip _chip;
    private readonly LedLayout _layout;
    private readonly FaultLayout? _faults;
    private readonly bool[] _open;
    private readonly bool[] _hot;
    private readonly bool[] _tripped;

    /// <summary>On a chip that holds its outputs while asleep: what they show of each register that has not been written awake since.</summary>
    private readonly Dictionary<RegisterInfo, ulong> _held = [];

    /// <summary>What the outputs go on showing of the registers that this transfer has written, until its STOP.</summary>
    private readonly Dictionary<RegisterInfo, ulong> _beforeStop = [];

    /// <summary>Puts a sound LED on each channel of a chip.</summary>
    /// <exception cref="ArgumentException">The chip is no LED driver of this family.</exception>
    public SimulatedLeds(SimulatedChip chip)
    {
        ArgumentNullException.ThrowIfNull(chip);
        (_chip, _layout) = (chip, LedLayout.Of(chip.Map));
        _faults = FaultLayout.Find(new Requirements(chip.Map), _layout.Channels);
        (_open, _hot, _tripped) = (new bool[ChannelCount], new bool[ChannelCount], new bool[ChannelCount]);
        Hold(_layout.Sleep.Register);
        chip.Written += (register, _) =>
        {
            Hold(register);
            Latch();
        };
        chip.Writing += register =>
        {
            if (Get(_layout.ChangeOnAck) == 0 && _layout.Picture.Contains(register))
            {
                _beforeStop.TryAdd(register, Shown(register));
            }
        };
        chip.Stopped += () =>
        {
            if (_beforeStop.Count > 0)
            {
                _beforeStop.Clear();
                Latch();
            }
        };
        chip.WasReset += () =>
        {
            Array.Clear(_tripped);
            _held.Clear();
            Hold(_layout.Sleep.Register);
        };
        chip.Reading += _ => ShowFlags();
    }

    /// <summary>The number of channels.</summary>
    public int ChannelCount => _layout.Channels;

    /// <summary>The share of the time for which an LED is lit, from 0 to 1, averaged over a blink.</summary>
    public double GetDuty(int channel) => Duty(Checked(channel), Group() / (double)LedLayout.Steps);

    /// <summary>Like <see cref="GetDuty(int)"/>, but at one moment, so that a blinking LED is either lit or dark.</summary>
    /// <param name="channel">The channel.</param>
    /// <param name="time">The time since some blink began.</param>
    public double GetDuty(int channel, TimeSpan time)
    {
        if (Get(_layout.Blink) == 0)
        {
            return GetDuty(channel);
        }

        double blinks = time.TotalSeconds * LedLayout.BlinkStepsPerSecond / (Shown(_layout.GroupFrequency) + 1);
        return Duty(Checked(channel), blinks % 1 * LedLayout.Steps < Group() ? 1 : 0);
    }

    /// <summary>Takes the LED off a channel, or puts it back.</summary>
    public void SetOpen(int channel, bool open = true) => _open[Checked(channel)] = open;

    /// <summary>Overheats a channel, or lets it cool. Hot, it is dark. If it was driven meanwhile, its flag stays until it is cleared.</summary>
    public void SetOverheated(int channel, bool overheated = true)
    {
        _hot[Checked(channel)] = overheated;
        Latch();
    }

    private int Checked(int channel) => Ranges.Index(channel, ChannelCount, nameof(channel));

    private ulong Get(FieldLocation place) => place.Field.Get(Shown(place.Register));

    private ulong Shown(RegisterInfo register)
    {
        lock (_chip.Wires.SyncRoot)
        {
            return _held.TryGetValue(register, out ulong raw) || _beforeStop.TryGetValue(register, out raw) ? raw : _chip[register];
        }
    }

    private ulong Group() => Shown(_layout.GroupPwm);

    private void Hold(RegisterInfo written)
    {
        if (Get(_layout.Sleep) == 0)
        {
            _held.Remove(written);
        }
        else if (_layout.HoldsOutputsAsleep && written == _layout.Sleep.Register)
        {
            Array.ForEach(_layout.Picture, register => _held.TryAdd(register, _chip[register]));
        }
    }

    private Drive DriveOf(int channel) =>
        Get(_layout.Sleep) != 0 && !_layout.HoldsOutputsAsleep ? Drive.Off : _layout.Decode(Get(_layout.Outputs[channel]));

    private double Duty(int channel, double group)
    {
        double own = Shown(_layout.Pwm[channel]) / (double)LedLayout.Steps;
        return _open[channel] || _hot[channel]
            ? 0
            : DriveOf(channel) switch
            {
                Drive.On => 1,
                Drive.Pwm => own,
                Drive.PwmAndGroup => own * group,
                _ => 0,
            };
    }

    private void Latch()
    {
        for (int channel = 0; _faults is not null && channel < ChannelCount; channel++)
        {
            _tripped[channel] = Get(_faults.Clear) == 0 && (_tripped[channel] || (_hot[channel] && DriveOf(channel) != Drive.Off));
        }
    }

    private void ShowFlags()
    {
        for (int channel = 0; _faults is not null && channel < ChannelCount; channel++)
        {
            (RegisterInfo register, BitField flag) = _faults.Flags[channel];
            bool conducts = DriveOf(channel) == Drive.On && !_open[channel] && !_hot[channel] && !_tripped[channel];
            _chip[register] = flag.With(_chip[register], conducts ? 1UL : 0UL);
        }
    }
}
