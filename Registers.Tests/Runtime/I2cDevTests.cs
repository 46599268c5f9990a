using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Registers.Tests.Runtime;

/// <summary>The bus that talks to Linux, over a stand-in for the kernel that reads its structs by the offsets of the C headers.</summary>
public sealed class I2cDevTests : IDisposable
{
    private readonly Kernel _kernel = new();
    private readonly ChipBus _bus;

    public I2cDevTests() => _bus = new ChipBus(new I2cDevBus(_kernel, busId: 1));

    public void Dispose()
    {
        _bus.Dispose();
        _kernel.Dispose();
    }

    [Fact]
    public void A_write_is_one_message_and_a_read_two()
    {
        Tlc59116 chip = _bus.Open<Tlc59116>(0x60);
        chip.Pwm[1].Write(7);
        Assert.Equal(0xA5, chip.GroupPwm.Read());
        Assert.Equal(["w60:0307", "w60:12 r60:1"], _kernel.Calls);
    }

    [Fact]
    public void A_chain_is_one_call_for_up_to_42_messages_and_allocates_nothing()
    {
        Far[] chips = [.. Enumerable.Range(0x10, 50).Select(_bus.Open<Far>)];
        Far.State[] states = Array.ConvertAll(chips, chip => chip.ReadState());
        _kernel.Calls.Clear();
        void Step()
        {
            Array.ForEach(states, static state => state.Away++);
            _bus.Apply(chips, states);
        }

        Step();
        Assert.Equal([42, 8], _kernel.Calls.Select(call => call.Split(' ').Length));
        Assert.StartsWith("w3A:0415A6 w3B:0415A6", _kernel.Calls[1]);
        _kernel.IsQuiet = true;
        Assert.Equal(0, Wiretap.Allocations(Step));
    }

    [Theory]
    [InlineData(6, TransferFailure.NoAcknowledge, "does not answer")]
    [InlineData(121, TransferFailure.NoAcknowledge, "does not answer")]
    [InlineData(110, TransferFailure.BusStuck, "bus 1 is stuck")]
    [InlineData(5, TransferFailure.Unknown, "a missing answer on some adapters, and a clock held low on others")]
    [InlineData(22, TransferFailure.Unknown, "refuses the transfer")]
    public void An_error_number_says_what_is_wrong(int errno, TransferFailure cause, string text)
    {
        _kernel.Error = errno;
        RegisterTransferException failure = Assert.Throws<RegisterTransferException>(() => _bus.Open<Tlc59116>(0x60).Mode1.Read());
        Assert.Equal(cause, failure.Cause);
        Assert.Contains(text, failure.Message);
    }

    [Theory]
    [InlineData(95, "may know only SMBus")]
    [InlineData(19, "has lost its adapter")]
    [InlineData(5, "a clock held low")]
    public void A_scan_takes_no_other_error_for_an_empty_bus(int errno, string cause)
    {
        _kernel.Error = errno;
        RegisterTransferException failure = Assert.Throws<RegisterTransferException>(() => _bus.Scan<Tlc59116>());
        Assert.Equal(TransferFailure.Unknown, failure.Cause);
        Assert.Contains(cause, failure.Message);
    }

    [Fact]
    public void An_adapter_that_gives_EIO_for_a_NACK_is_believed_while_some_chip_answers()
    {
        _kernel.ErrorAt = address => address == 0x61 ? 0 : 5;
        Assert.Equal([0x61], _bus.Scan<Tlc59116>());

        bool isHeldLow = false;
        _kernel.ErrorAt = address => (isHeldLow |= address == 0x62) ? 5 : 0;
        Assert.Throws<RegisterTransferException>(() => _bus.Scan<Tlc59116>());

        _kernel.ErrorAt = address =>
            address switch
            {
                0x61 => 0,
                0x62 => 5,
                _ => 121,
            };
        Assert.Equal(0x62, Assert.Throws<RegisterTransferException>(() => _bus.Scan<Tlc59116>()).DeviceAddress);
    }

    [Fact]
    public void A_write_of_no_bytes_asks_the_address()
    {
        _kernel.Error = 6;
        Assert.Throws<IOException>(() => _bus.CreateDevice(0x50).Write([]));
        Assert.Equal(["w50:"], _kernel.Calls);

        using var simulated = new SimulatedBus();
        simulated.Add<Tlc59116>(0x60);
        simulated.CreateDevice(0x60).Write([]);
        Assert.Throws<IOException>(() => simulated.CreateDevice(0x61).Write([]));
        Assert.Equal([(true, 11), (false, 11)], simulated.Transfers.Select(transfer => (transfer.Acknowledged, transfer.Clocks)));
        Assert.StartsWith("0x60 write", simulated.Transfers[0].ToString());
    }

    [Fact]
    public void An_address_that_a_kernel_driver_holds_is_neither_opened_nor_scanned()
    {
        Assert.Contains("kernel driver holds address 0x6F", Assert.ThrowsAny<IOException>(() => _bus.Open<Tlc59116>(Kernel.Held)).Message);
        Assert.Equal(13, _bus.Scan<Tlc59116>().Count);
        Assert.DoesNotContain("r6F:1", _kernel.Calls);
    }

    [Fact]
    public void A_bus_that_cannot_be_opened_says_why()
    {
        Assert.Contains("Join the group", Assert.IsType<UnauthorizedAccessException>(I2cDevFile.CannotOpen("/dev/i2c-1", 13)).Message);
        Exception missing = Assert.ThrowsAny<Exception>(() => new ChipBus(busId: 9999));
        Assert.True(
            !OperatingSystem.IsLinux()
                || (missing is IOException && missing.Message.StartsWith("There is no /dev/i2c-9999", StringComparison.Ordinal)),
            missing.Message
        );
    }

    private sealed class Kernel() : I2cDevFile(new SafeFileHandle())
    {
        public const int Held = 0x6F;

        public List<string> Calls { get; } = [];

        public int Error { get; set; }

        public Func<int, int>? ErrorAt { get; set; }

        public bool IsQuiet { get; set; }

        public override int Control(nuint request, nuint argument)
        {
            if (request == 0x0703)
            {
                return argument == Held ? -16 : 0;
            }

            // i2c_rdwr_ioctl_data is a pointer and a 32-bit count. i2c_msg is three 16-bit numbers, and a pointer at offset 8.
            (nint messages, int count) = (Marshal.ReadIntPtr((nint)argument), Marshal.ReadInt32((nint)argument, nint.Size));
            if (!IsQuiet)
            {
                Assert.Equal(0x0707u, request);
                Log(messages, count);
            }

            int error = ErrorAt?.Invoke(Marshal.ReadInt16(messages)) ?? Error;
            return error != 0 ? -error : count;
        }

        private static string Take(nint message)
        {
            (int address, int flags, int length) = (
                Marshal.ReadInt16(message),
                Marshal.ReadInt16(message, 2),
                Marshal.ReadInt16(message, 4)
            );
            (nint buffer, byte[] bytes) = (Marshal.ReadIntPtr(message, 8), [.. Enumerable.Repeat((byte)0xA5, length)]);
            if (flags == 1)
            {
                Marshal.Copy(bytes, 0, buffer, length);
                return $"r{address:X2}:{length}";
            }

            if (length > 0)
            {
                Marshal.Copy(buffer, bytes, 0, length);
            }

            return $"w{address:X2}:{Convert.ToHexString(bytes)}";
        }

        private void Log(nint messages, int count) =>
            Calls.Add(string.Join(' ', Enumerable.Range(0, count).Select(i => Take(messages + (i * (8 + nint.Size))))));
    }
}
