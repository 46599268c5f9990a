using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Registers.Tests.Generator;

public sealed class QuantityTests
{
    private const string Schema = """
        format: 1
        chip: LOAD
        quantities: true
        i2c: { byteOrder: big }
        registers:
          POWER: { address: 0, size: 32, encoding: float, unit: W }
          PEAK: { address: 4, size: 32, fields: { P: { bits: 31:0, encoding: float, unit: W } } }
        blocks: { Both: [POWER, PEAK] }
        """;

    /// <summary>The shape of UnitsNet 6, in which <c>As</c> is an extension method and a value is a struct of its own.</summary>
    private const string Version6 = """
        #pragma warning disable CS1591
        namespace UnitsNet.Units { public enum PowerUnit { Watt } }
        namespace UnitsNet
        {
            public readonly record struct QuantityValue(double Number)
            {
                public static implicit operator QuantityValue(double number) => new(number);
                public static explicit operator double(QuantityValue value) => value.Number;
            }
            public readonly record struct Power(QuantityValue Value)
            {
                public static Power From(QuantityValue value, Units.PowerUnit unit) => new(value);
            }
            public static class QuantityExtensions
            {
                public static QuantityValue As(this Power power, Units.PowerUnit unit) => power.Value;
            }
        }
        """;

    [Theory]
    [InlineData(float.NaN, "NaN W")]
    [InlineData(float.PositiveInfinity, "Infinity W")]
    [InlineData(4e37f, "4E+37 W")]
    public void A_reading_that_its_quantity_cannot_hold_is_invalid_data_and_still_prints(float reading, string printed)
    {
        const string Program = """
            internal static class Program
            {
                public static (string, Action[]) Run(uint bits)
                {
                    var bus = new SimulatedBus();
                    SimulatedChip model = bus.Add<App.Load>(0x10);
                    model[App.Load.Register.Power] = model[App.Load.Register.Peak] = bits;
                    var chip = new App.Load(bus.CreateDevice(0x10));
                    return (
                        $"{chip.Both.Read()}",
                        [() => chip.Power.Read(), () => _ = chip.Peak.Read().P, () => _ = chip.Both.Read().Power, () => _ = chip.ReadState().Power]
                    );
                }
            }
            """;
        (string text, Action[] reads) = UserProject
            .Load(new UserProject([Schema], Program).Compilation)
            .GetType("Program")!
            .GetMethod("Run")!
            .CreateDelegate<Func<uint, (string, Action[])>>()(BitConverter.SingleToUInt32Bits(reading));
        Assert.Equal($"{{ Power = {printed}, Peak = {{ P = {printed} }} }}", text);
        Assert.All(
            reads,
            read => Assert.Contains($"is {printed}, which Power cannot hold", Assert.Throws<InvalidDataException>(read).Message)
        );
    }

    [Fact]
    public void Generated_code_suits_the_shape_of_UnitsNet_6()
    {
        Compilation compilation = UserProject.Of(Schema).Clean().Compilation;
        UserProject.Load(
            compilation
                .RemoveReferences(
                    compilation.References.Where(reference => reference.Display!.EndsWith("UnitsNet.dll", StringComparison.Ordinal))
                )
                .AddSyntaxTrees(CSharpSyntaxTree.ParseText(Version6, UserProject.Language))
        );
    }
}
