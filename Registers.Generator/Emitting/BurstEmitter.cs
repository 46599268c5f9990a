using Registers.Generator.Model;

namespace Registers.Generator.Emitting;

/// <summary>Writes <c>Burst</c>. Its methods take a mode only on a chip that has modes.</summary>
internal static class BurstEmitter
{
    private const string Bytes = "global::System.ReadOnlySpan<byte>";

    public static void Emit(CodeWriter code, ChipModel chip)
    {
        bool hasModes = chip.I2c.Increment.Modes.Count > 0;
        string parameters = $"global::System.Span<byte> destination, {(hasModes ? "AutoIncrement mode, " : "")}Register start";
        string arguments = $"RegisterMap, destination, {(hasModes ? "(int)mode" : "0")}, (int)start";

        code.Doc("Turns bursts into bytes and back, with no device and no allocation.");
        code.Open("public static class Burst");

        Method(
            "Puts the pointer and the data of a write into a buffer, for WriteRaw, and returns their length.",
            "The mode is reserved, the start is undefined, the buffer is too short, or a byte would not land on a whole writable register.",
            $"int Write({parameters}, {Bytes} data)",
            $"Write({arguments}, data)"
        );
        Method(
            "Puts the pointer for a read of so many bytes into a buffer, for ReadRaw, and returns its length.",
            "The mode is reserved, the start is undefined, the buffer is too short, or the read would pass a register that is write-only or that reading clears.",
            $"int Read({parameters}, int length)",
            $"Read({arguments}, length)"
        );
        Method(
            "Decodes a write, pointer first, into (register, value) pairs.",
            "The mode is reserved, the start is undefined, or the bytes are not whole registers.",
            $"Runtime::BurstDecoder<Register> Decode({Bytes} wire)",
            "Decode<Register>(RegisterMap, wire)"
        );
        Method(
            "Decodes the reply to a read into (register, value) pairs.",
            "The mode is reserved, the start is undefined, or the bytes are not whole registers.",
            $"Runtime::BurstDecoder<Register> Decode({Bytes} request, {Bytes} reply)",
            "Decode<Register>(RegisterMap, request, reply)"
        );
        code.Close();

        void Method(string summary, string refusal, string signature, string call)
        {
            code.Doc(summary);
            code.Line($"/// <exception cref=\"global::System.ArgumentException\">{refusal}</exception>");
            code.Line($"public static {signature} =>");
            code.Line($"    Support::BurstSerializer.{call};");
        }
    }
}
