using KernelCheck.Linux;
using Registers;

namespace KernelCheck.Checks;

/// <summary>Adapters that offer only some SMBus calls.</summary>
internal sealed class LimitedAdapters
{
    private const int Address = I2cStub.Address;

    public static void With_only_bytes_a_burst_goes_byte_by_byte()
    {
        using var stub = new I2cStub(SmbusFunctions.Bytes);
        using var bus = new ChipBus(stub.Bus.Id);
        Scratch chip = bus.Open<Scratch>(Address);
        string[] calls = ["0x20 BYTE_DATA", "0x21 BYTE_DATA", "0x22 BYTE_DATA"];

        Expect.Sequence(calls, Ftrace.SmbusCalls(() => chip.Data.Write([0x0A, 0x0B, 0x0C])));
        Expect.Sequence([0x0A, 0x0B, 0x0C], [stub.Bus.Get(Address, 0x20), stub.Bus.Get(Address, 0x21), stub.Bus.Get(Address, 0x22)]);

        byte[] read = new byte[3];
        Expect.Sequence(calls, Ftrace.SmbusCalls(() => chip.Data.Read(read)));
        Expect.Sequence<byte>([0x0A, 0x0B, 0x0C], read);
    }

    public static void With_only_bytes_a_word_is_refused_as_i2cget_refuses_it()
    {
        using var stub = new I2cStub(SmbusFunctions.Bytes);
        Expect.Contains("read word capability", Expect.Throws<CommandFailedException>(() => stub.Bus.Get(Address, 0x12, "w")).Message);

        using var bus = new ChipBus(stub.Bus.Id);
        Scratch chip = bus.Open<Scratch>(Address);
        Expect.Refusal("reads up to 1 byte", () => chip.Little.Read());
        Expect.Refusal("writes up to 2 bytes", () => chip.Little.Write(1));
    }

    public static void With_bytes_and_words_a_burst_goes_in_words()
    {
        using var stub = new I2cStub(SmbusFunctions.Bytes | SmbusFunctions.Words);
        using var bus = new ChipBus(stub.Bus.Id);
        Scratch chip = bus.Open<Scratch>(Address);

        Expect.Sequence(["0x20 WORD_DATA", "0x22 WORD_DATA", "0x24 BYTE_DATA"], Ftrace.SmbusCalls(() => chip.Data.Write([1, 2, 3, 4, 5])));
        Expect.Equal(
            (0x0201, 0x0403, 0x05),
            (stub.Bus.Get(Address, 0x20, "w"), stub.Bus.Get(Address, 0x22, "w"), stub.Bus.Get(Address, 0x24))
        );
    }

    public static void With_bytes_and_words_no_part_of_a_state_with_a_wider_register_is_sent()
    {
        using var stub = new I2cStub(SmbusFunctions.Bytes | SmbusFunctions.Words);
        using var bus = new ChipBus(stub.Bus.Id);
        Scratch chip = bus.Open<Scratch>(Address);
        Expect.Refusal("writes up to 3 bytes", () => chip.Apply(new Scratch.State { Level = 1, Wide = 2 }));
    }

    public static void With_only_blocks_a_byte_goes_as_a_block()
    {
        using var stub = new I2cStub(SmbusFunctions.I2cBlocks);
        using var bus = new ChipBus(stub.Bus.Id);
        Scratch chip = bus.Open<Scratch>(Address);

        Expect.Sequence(["0x10 I2C_BLOCK_DATA"], Ftrace.SmbusCalls(() => chip.Level.Write(0x77)));
        Expect.Sequence<byte>([0x77], stub.Bus.GetBlock(Address, 0x10, 1));
    }
}
