using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes a chip's constructor for each of its buses, and what it takes to open a device for it.</summary>
internal static class ConstructionEmitter
{
    private const string TakesOver = "Takes over a device, and disposes it in the end. Nothing is sent.";

    public static void Emit(CodeWriter code, ChipModel chip)
    {
        if (chip.I2c is not null)
        {
            code.Doc(TakesOver);
            code.Throws("ArgumentOutOfRangeException", "The chip cannot have the device's address.");
            code.Line($"public {chip.Name}(global::System.Device.I2c.I2cDevice device)");
            code.Open("    : base(RegisterMap, device, static () => new State())");
            code.Close();
        }

        if (chip.Spi is not null)
        {
            code.Doc(TakesOver, "The pins are the setting of the chip's address pins, if its pointer has any.");
            code.Throws("ArgumentException", "The chip cannot work with the device's mode, clock or word length, or has no such pins.");
            code.Line($"public {chip.Name}(global::System.Device.Spi.SpiDevice device, int pins = 0)");
            code.Open("    : base(RegisterMap, device, pins, static () => new State())");
            code.Close();
        }

        code.Doc("The chip as its schema describes it.");
        code.Line($"public static Runtime::RegisterMap RegisterMap {{ get; }} = {chip.Global()}__Map.Build();");
        if (chip.Spi is not null)
        {
            code.Doc("The settings for SpiDevice.Create, with the chip's mode and its highest clock.");
            code.Line(
                "public static global::System.Device.Spi.SpiConnectionSettings SpiSettings(int busId = 0, int chipSelectLine = 0) =>"
            );
            code.Line("    Support::SpiSupport.Settings(RegisterMap, busId, chipSelectLine);");
        }

        if (chip.I2c is { Addresses: [var first, ..] })
        {
            code.Doc("The 7-bit I2C address for a setting of the address pins.", $"With all pins low it is {Hex(first)}.");
            code.Throws("ArgumentOutOfRangeException", "That setting gives no address that the chip can have.");
            code.Line("public static int I2cAddress(int pins = 0) => RegisterMap.I2cAddress(pins);");
        }

        if (chip.I2c is not null)
        {
            code.Gap();
            code.Line(
                $"static {chip.Global()} Runtime::IChip<{chip.Global()}>.Create(global::System.Device.I2c.I2cDevice device) => new(device);"
            );
        }
    }
}
