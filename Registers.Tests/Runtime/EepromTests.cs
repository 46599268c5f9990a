using System.Device.I2c;
using System.Diagnostics;

namespace Registers.Tests.Runtime;

/// <summary>Write pages and write delays, on a model that uses nothing of the product.</summary>
public sealed class EepromTests : IDisposable
{
    private const int Page = 8;

    private readonly Eeprom _model = new();
    private readonly ChipBus _bus;
    private readonly Diary _chip;

    public EepromTests()
    {
        _bus = new ChipBus(_model);
        _chip = _bus.Open<Diary>(0x50);
    }

    public void Dispose() => _bus.Dispose();

    [Fact]
    public void Random_writes_of_every_kind_read_back_whole()
    {
        var random = new Random(20);
        byte[] expected = new byte[_model.Cells.Length];
        for (int round = 0; round < 60; round++)
        {
            int start = random.Next(96),
                length = random.Next(1, Math.Min(40, 96 - start) + 1);
            random.NextBytes(expected.AsSpan(start, length));
            if (round % 2 == 0)
            {
                _chip.Cell.Write(start, expected.AsSpan(start, length));
            }
            else
            {
                Diary.State state = _chip.ReadState();
                expected.AsSpan(0, 96).CopyTo(state.Cell);
                _chip.Apply(state);
            }
        }

        random.NextBytes(expected.AsSpan(102, 24));
        _chip.Stamp.Write(BitConverter.ToUInt32(expected, 102));
        _chip.Note.Write(expected.AsSpan(106, 20));
        byte[] read = new byte[96];
        _chip.Cell.Read(read);
        Assert.Equal(expected, _model.Cells);
        Assert.Equal(expected[..96], read);
    }

    [Fact]
    public void A_state_takes_one_write_for_each_page_that_changes()
    {
        Diary.State state = _chip.ReadState();
        state.Cell[0] = state.Cell[7] = state.Cell[8] = 1;
        _model.Log.Clear();
        _chip.Apply(state);
        Assert.Equal(["50:000100000000000001", "50:0801"], _model.Log);
    }

    [Fact]
    public void The_delay_holds_after_a_failure_a_raw_write_and_a_chain_and_for_the_next_chip_object()
    {
        _model.FailsAfterStoring = true;
        Assert.Throws<RegisterTransferException>(() => _chip.Cell[0].Write(1));
        Assert.Contains(0x50, _bus.Scan<Diary>());
        _chip.WriteRaw([1, 2]);
        _bus.Apply([_chip, _bus.Open<Far>(0x10)], [new Diary.State { Stamp = 0x06050403 }, new Far.State()]);
        _chip.Dispose();
        Assert.Equal((2, 0x06050403u), (_bus.Open<Diary>(0x50).Cell[1].Read(), BitConverter.ToUInt32(_model.Cells, 102)));
    }

    [Theory]
    [InlineData("array")]
    [InlineData("state")]
    [InlineData("wide")]
    public async Task Other_chips_use_the_bus_between_two_pages_and_other_callers_of_this_chip_wait(string kind)
    {
        Far other = _bus.Open<Far>(0x10);
        byte[] ones = [.. Enumerable.Repeat((byte)1, 20)];
        Diary.State state = _chip.ReadState();
        var handlers = new HashSet<int>();
        _chip.Untyped.Written += (_, _) => handlers.Add(Environment.CurrentManagedThreadId);
        using var stop = new CancellationTokenSource();
        Task[] bystanders =
        [
            Repeat(() => other.Near.Write(7), stop.Token),
            Repeat(
                () =>
                {
                    byte[] read = new byte[20];
                    (kind == "wide" ? (Action)(() => _chip.Note.Read(read)) : () => _chip.Cell.Read(read))();
                    Assert.Single(read.Distinct());
                },
                stop.Token
            ),
        ];
        bool CameBetween() =>
            _model
                .Log.SkipWhile(line => !line.StartsWith('5'))
                .Reverse()
                .SkipWhile(line => !line.StartsWith('5'))
                .Any(line => line.StartsWith('1'));

        for (bool isShown = false; !isShown;)
        {
            Assert.InRange(ones[0], 1, 250);
            lock (_bus.SyncRoot)
            {
                _model.Log.Clear();
            }

            ones.CopyTo(state.Cell);
            (
                kind switch
                {
                    "array" => () => _chip.Cell.Write(ones),
                    "state" => () => _chip.Apply(state),
                    _ => (Action)(() => _chip.Note.Write(ones)),
                }
            )();
            lock (_bus.SyncRoot)
            {
                isShown = CameBetween() && ones[0] >= 5;
            }

            Array.Fill(ones, (byte)(ones[0] + 1));
        }

        Assert.Subset(new HashSet<int> { Environment.CurrentManagedThreadId }, handlers);
        await stop.CancelAsync();
        await Task.WhenAll(bystanders);
    }

    [Fact]
    public async Task A_caller_that_holds_the_bus_comes_between_two_pages_and_spoils_neither_call()
    {
        Diary.State first = _chip.ReadState(),
            second = new() { Stamp = 0x09090909 };
        first.Cell.Fill(5);
        Task writing = Task.Run(() => _chip.Apply(first));
        SpinWait.SpinUntil(() => _model.Cells[0] == 5 || writing.IsCompleted);
        lock (_bus.SyncRoot)
        {
            _chip.Apply(second);
        }

        await writing;
        Assert.All(_model.Cells[..96], cell => Assert.Equal(5, cell));
        Assert.All(_model.Cells[102..106], cell => Assert.Equal(9, cell));
    }

    [Fact]
    public void The_sample_EEPROMs_can_be_written_on_the_simulator()
    {
        using var bus = new SimulatedBus();
        (SampleChips.At24C32 chip, _) = bus.Connect<SampleChips.At24C32>();
        chip.Bytes.Write(0x11E, [1, 2, 3]);
        Assert.Equal(["01 1E 01 02", "01 20 03"], bus.Take());
    }

    [Fact]
    public void The_simulator_reports_an_access_within_the_delay()
    {
        using var bus = new SimulatedBus();
        bus.Add(Loaded.Map("format: 1\nchip: SLOW\ni2c: { writeDelay: 60s }\nregisters: { A: { address: 0 } }"), 0x50);
        I2cDevice device = bus.CreateDevice(0x50);
        device.WriteRead([0], new byte[1]);
        device.Write([0, 1]);
        Assert.Empty(bus.Violations);
        device.WriteRead([0], new byte[1]);
        Assert.EndsWith("within 60000000 us of a write", Assert.Single(bus.Violations));
    }

    private static Task Repeat(Action action, CancellationToken stop) =>
        Task.Factory.StartNew(
            () =>
            {
                for (; !stop.IsCancellationRequested; Thread.Sleep(1))
                {
                    action();
                }
            },
            TaskCreationOptions.LongRunning
        );

    /// <summary>At 50h, a memory that wraps in its page and gives a NACK for 3 ms after a write. Any other address takes all.</summary>
    private sealed class Eeprom : I2cBus, IChainingBus
    {
        private long _wroteAt;
        private int _pointer;

        public byte[] Cells { get; } = new byte[128];

        /// <summary>The writes that had data.</summary>
        public List<string> Log { get; } = [];

        public bool FailsAfterStoring { get; set; }

        public override I2cDevice CreateDevice(int deviceAddress) => new Device(this, deviceAddress);

        public override void RemoveDevice(int deviceAddress) { }

        /// <summary>Only a STOP starts a write cycle, so a chained write would be lost.</summary>
        public void Write(ReadOnlySpan<(int Address, int Length)> messages, ReadOnlySpan<byte> bytes) =>
            Assert.DoesNotContain(messages.ToArray(), message => message.Address == 0x50);

        private void Carry(int address, ReadOnlySpan<byte> written, Span<byte> read)
        {
            Log.AddRange(written.Length > 1 ? [$"{address:X2}:{Convert.ToHexString(written)}"] : []);
            if (address != 0x50)
            {
                return;
            }

            if (Stopwatch.GetElapsedTime(_wroteAt).TotalMilliseconds < 3)
            {
                throw new IOException("No acknowledge.", 121);
            }

            _pointer = written.IsEmpty ? _pointer : written[0];
            foreach (byte value in written.IsEmpty ? [] : written[1..])
            {
                Cells[_pointer] = value;
                _pointer = (_pointer / Page * Page) + ((_pointer + 1) % Page);
                _wroteAt = Stopwatch.GetTimestamp();
            }

            for (int i = 0; i < read.Length; i++)
            {
                read[i] = Cells[_pointer++ % Cells.Length];
            }

            if (FailsAfterStoring)
            {
                FailsAfterStoring = false;
                throw new IOException("No acknowledge.", 121);
            }
        }

        private sealed class Device(Eeprom bus, int address) : I2cDevice
        {
            public override I2cConnectionSettings ConnectionSettings => new(0, address);

            public override void Read(Span<byte> buffer) => bus.Carry(address, [], buffer);

            public override void Write(ReadOnlySpan<byte> buffer) => bus.Carry(address, buffer, []);

            public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
                bus.Carry(address, writeBuffer, readBuffer);
        }
    }
}
