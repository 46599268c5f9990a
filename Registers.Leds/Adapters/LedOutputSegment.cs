using System.Device.Gpio;
using Iot.Device.Multiplexing;

namespace Registers.Leds;

/// <summary>The channels as an <see cref="IOutputSegment"/>: writes gather in a buffer, and <c>Display</c> shows them.</summary>
internal sealed class LedOutputSegment(LedOutputs outputs) : IOutputSegment
{
    private readonly double[] _frame = new double[outputs.ChannelCount];

    public int Length => _frame.Length;

    public PinValue this[int index]
    {
        get => _frame[Levels.CheckChannel(index, Length, nameof(index))] > 0;
        set => Write(index, value);
    }

    public void Write(int index, PinValue value) =>
        _frame[Levels.CheckChannel(index, Length, nameof(index))] = value == PinValue.High ? 1 : 0;

    public void Write(byte value) => Write([value]);

    public void Write(ReadOnlySpan<byte> value)
    {
        if (value.Length > (Length + 7) / 8)
        {
            throw new ArgumentException($"{value.Length} bytes are too many for {Length} outputs.", nameof(value));
        }

        for (int i = 0; i < Math.Min(8 * value.Length, Length); i++)
        {
            _frame[i] = (value[i / 8] >> (i % 8)) & 1;
        }
    }

    public void TurnOffAll()
    {
        Array.Clear(_frame);
        outputs.SetBrightness(_frame);
    }

    public void Display(CancellationToken token)
    {
        outputs.SetBrightness(_frame);

        // The chip holds the picture by itself, so a token that can never end the wait is not waited for.
        if (token.CanBeCanceled)
        {
            token.WaitHandle.WaitOne();
        }
    }

    public async Task DisplayAsync(CancellationToken token)
    {
        outputs.SetBrightness(_frame);
        if (token.CanBeCanceled)
        {
            await Task.Delay(Timeout.Infinite, token).ConfigureAwait(false);
        }
    }

    public void Dispose()
    {
        // The driver is not this segment's to close.
    }
}
