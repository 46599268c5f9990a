using System.Diagnostics;

namespace Registers.Tests.Leds.Datasheet;

/// <summary>A TLC591xx as its datasheet describes it. It knows no schema, so it also catches a mistake in one.</summary>
internal sealed class LedChipModel
{
    private const int Asleep = 0x10;

    private readonly byte[] _registers = new byte[0x20];

    /// <summary>What the outputs follow. The F part's do not take in what is written while it sleeps.</summary>
    private readonly byte[] _outputs = new byte[0x20];
    private readonly int _groupPwm;
    private readonly int _ledOut;
    private readonly int _subAddress;
    private readonly int _iref;
    private (int Mode, int Address) _pointer;
    private long _wokeAt;

    public LedChipModel(int address, bool isOpenDrain = false)
    {
        (Address, IsOpenDrain, Channels) = (address, isOpenDrain, address < 0x60 ? 8 : 16);
        (_groupPwm, _ledOut, _subAddress, _iref) = Channels == 8 ? (0x0A, 0x0C, 0x0E, 0x12) : (0x12, 0x14, 0x18, 0x1C);
        Reset();
    }

    public int Address { get; }

    public int Channels { get; }

    public bool IsOpenDrain { get; }

    public bool IsConnected { get; set; } = true;

    /// <summary>Whether EFCLR has been set since power-up.</summary>
    public bool HasClearedFlags { get; private set; }

    public int ResetAddress => (Address & 0x70) + 0x0B;

    public bool IsAsleep => (_registers[0] & Asleep) != 0;

    public IEnumerable<double> Duties => Enumerable.Range(0, Channels).Select(Duty);

    /// <summary>The current of a lit channel with REXT = 180 ohms, or 0 if none is lit or resistors set it.</summary>
    public double LitMilliamperes => !IsOpenDrain && Duties.Any(duty => duty > 0) ? MilliamperesOf(_registers[_iref]) : 0;

    public byte this[int register] => _registers[register];

    public static double MilliamperesOf(int iref) =>
        1260.0 / 180 * 15 * (1 + (iref >> 6 & 1)) * (1 + ((iref & 63) / 64.0)) / 4 / (iref >= 0x80 ? 1 : 3);

    public void Reset()
    {
        Array.Clear(_registers);
        (_registers[0], _registers[_groupPwm], _registers[_iref]) = (0x11, 0xFF, 0xFF);
        byte[] addresses = Channels == 8 ? [0x92, 0x94, 0x98, 0x90] : [0xD2, 0xD4, 0xD8, 0xD0];
        addresses.CopyTo(_registers, _subAddress);
        _registers.CopyTo(_outputs, 0);
        (_pointer, _wokeAt, HasClearedFlags) = (default, 0, false);
    }

    public bool AnswersGroup(int address) =>
        Enumerable.Range(0, 4).Any(group => (_registers[0] & (8 >> group)) != 0 && _registers[_subAddress + group] >> 1 == address);

    public void Write(ReadOnlySpan<byte> bytes, Action<string> complain)
    {
        _pointer = bytes.IsEmpty ? _pointer : (bytes[0] >> 5, bytes[0] & 0x1F);
        foreach (byte value in bytes[Math.Min(1, bytes.Length)..])
        {
            int register = Next(complain);
            if (register > _iref - (IsOpenDrain ? 1 : 0))
            {
                complain($"0x{register:X2} cannot be written");
            }

            _wokeAt = register == 0 && IsAsleep && (value & Asleep) == 0 ? Stopwatch.GetTimestamp() : _wokeAt;
            _outputs[register] = IsOpenDrain && IsAsleep ? _outputs[register] : value;
            _registers[register] = value;
            HasClearedFlags |= register == 1 && value >= 0x80;
        }
    }

    public void Read(Span<byte> bytes, Action<string> complain)
    {
        foreach (ref byte value in bytes)
        {
            int register = Next(complain);
            value =
                register > _iref ? (byte)Enumerable.Range(0, 8).Sum(bit => Duty((8 * (register - _iref - 1)) + bit) == 1 ? 1 << bit : 0)
                : register == 0 ? (byte)(_registers[0] | (_pointer.Mode << 5))
                : _registers[register];
        }
    }

    private double Duty(int channel) =>
        (IsAsleep && !IsOpenDrain ? 0 : (_outputs[_ledOut + (channel / 4)] >> (channel % 4 * 2)) & 3) switch
        {
            0 => 0,
            1 => 1,
            2 => _outputs[2 + channel] / 256.0,
            _ => _outputs[2 + channel] / 256.0 * _outputs[_groupPwm] / 256,
        };

    private int Next(Action<string> complain)
    {
        (int mode, int register) = _pointer;
        if (register >= 2 && register < _ledOut && _wokeAt != 0 && Stopwatch.GetElapsedTime(_wokeAt).TotalMicroseconds < 500)
        {
            complain("a PWM register was accessed within 500 us of starting the oscillator");
        }

        (int first, int last) = mode switch
        {
            0b100 => (0, _iref - 1),
            0b101 => (2, _groupPwm - 1),
            0b110 => (_groupPwm, _groupPwm + 1),
            0b111 => (2, _groupPwm + 1),
            _ => (register, register),
        };
        _pointer.Address =
            register == last ? first
            : register == _iref - 1 ? 0
            : register + 1;
        return register;
    }
}
