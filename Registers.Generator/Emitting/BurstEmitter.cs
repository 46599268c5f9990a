using Registers.Schemas.Model;

namespace Registers.Generator.Emitting;

/// <summary>Writes <c>Burst</c>, and for a chip with both buses <c>SpiBurst</c>. Their methods take a mode, a page or pins only if the chip has such.</summary>
internal static class BurstEmitter
{
    private const string Bytes = "global::System.ReadOnlySpan<byte>";

    public static void Emit(CodeWriter code, ChipModel chip)
    {
        bool hasBoth = chip is { I2c: not null, Spi: not null };
        Emit(code, chip, "Burst", hasBoth ? " for I2C" : "", chip.Bus, "RegisterMap");
        if (hasBoth)
        {
            Emit(code, chip, "SpiBurst", " for SPI", chip.Spi!.Bus, "Support::SpiSupport.MapOf(RegisterMap)");
        }
    }

    private static void Emit(CodeWriter code, ChipModel chip, string name, string forBus, BusModel bus, string map)
    {
        if (chip.Registers.Count == 0 || bus.Checksum is not null)
        {
            return;
        }

        bool hasModes = bus.Increment.Modes.Count > 0;
        string parameters = $"global::System.Span<byte> destination, {(hasModes ? "AutoIncrement mode, " : "")}Register start";
        string arguments = $"{map}, destination, {(hasModes ? "(int)mode" : "0")}, (int)start";
        (string pinsParameter, string pins) = bus.Patterns?.HasPins == true ? (", int pins = 0", ", pins") : ("", "");
        (string pageParameter, string page) = chip.PageSelector is not null ? (", int page", ", page") : ("", "");

        code.Doc(
            $"Turns bursts{forBus} into bytes and back, with no device and no allocation.{(page.Length > 0 ? " It selects no page." : "")}"
        );
        code.Open($"public static class {name}");

        Method(
            "Puts the pointer and the data of a write into a buffer, for WriteRaw, and returns their length.",
            "The mode is reserved, the start is undefined, the buffer is too short, or a byte would not land on a whole writable register.",
            $"int Write({parameters}, {Bytes} data{pinsParameter})",
            $"Write({arguments}, data{pins})"
        );
        Method(
            "Puts the pointer for a read of so many bytes into a buffer, for ReadRaw, and returns its length.",
            "The mode is reserved, the start is undefined, the buffer is too short, or the read would pass a register that is write-only or that reading clears.",
            $"int Read({parameters}, int length{pinsParameter})",
            $"Read({arguments}, length{pins})"
        );
        Method(
            "Decodes a write, pointer first, into (register, value) pairs.",
            "The mode is reserved, the start is undefined, or the bytes are not whole registers.",
            $"Runtime::BurstDecoder<Register> Decode({Bytes} wire{pageParameter})",
            $"Decode<Register>({map}, wire{page})"
        );
        Method(
            "Decodes the reply to a read into (register, value) pairs.",
            "The mode is reserved, the start is undefined, or the bytes are not whole registers.",
            $"Runtime::BurstDecoder<Register> Decode({Bytes} request, {Bytes} reply{pageParameter})",
            $"Decode<Register>({map}, request, reply{page})"
        );
        code.Close();

        void Method(string summary, string refusal, string signature, string call)
        {
            code.Doc(summary);
            code.Throws("ArgumentException", refusal);
            code.Line($"public static {signature} =>");
            code.Line($"    Support::BurstSerializer.{call};");
        }
    }
}
