using System.Device.I2c;

namespace Registers.Tests.Leds.Datasheet;

/// <summary>A bus of <see cref="LedChipModel"/>s that can be made to fail, and that lets a test look at the LEDs after each transfer.</summary>
internal sealed class LedBusModel(params LedChipModel[] chips) : WatchedBus(new SilentBus())
{
    private (int Transfer, int Bytes, Exception Exception)? _fault;

    public int Transfers { get; private set; }

    public List<string> Violations { get; } = [];

    public Action? AfterTransfer { get; set; }

    /// <summary>Has a coming transfer end with an exception once so many of its bytes have arrived.</summary>
    public void Fail(int skipTransfers, int afterBytes, Exception? exception = null) =>
        _fault = (Transfers + skipTransfers, afterBytes, exception ?? new IOException("NACK"));

    public void CancelFailure() => _fault = null;

    protected override void Linger() { }

    protected override void Transfer(I2cDevice device, ReadOnlySpan<byte> written, Span<byte> read)
    {
        int address = device.ConnectionSettings.DeviceAddress;
        Exception? failure = _fault?.Transfer == Transfers++ ? _fault?.Exception : null;
        ReadOnlySpan<byte> arriving = failure is null ? written : written[..Math.Min(written.Length, _fault!.Value.Bytes)];
        bool isAnswered = false;
        foreach (LedChipModel chip in chips.Where(chip => chip.IsConnected))
        {
            if (chip.ResetAddress == address && arriving is [0xA5, 0x5A])
            {
                chip.Reset();
                isAnswered = true;
            }
            else if (chip.Address == address || chip.AnswersGroup(address))
            {
                if (chip.Address != address && chips.Any(other => other.Address == address))
                {
                    Violations.Add($"0x{chip.Address:X2} heard what was meant for 0x{address:X2}");
                }

                chip.Write(arriving, Violations.Add);
                chip.Read(failure is null ? read : [], Violations.Add);
                isAnswered = true;
            }
        }

        AfterTransfer?.Invoke();
        if (failure is not null || !isAnswered)
        {
            throw failure ?? new IOException("No acknowledge.");
        }
    }
}
