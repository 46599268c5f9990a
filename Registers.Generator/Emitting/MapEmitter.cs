using System.Globalization;
using Registers.CompilerServices;
using Registers.Schemas.Describing;
using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes the calls that describe the chip to the runtime.</summary>
internal static class MapEmitter
{
    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers)
    {
        code.Gap();
        code.Open($"file static class {chip.Name}__Map");
        code.Open("public static Runtime::RegisterMap Build()");
        foreach ((string method, object[] arguments) in MapWalk.CallsFor(chip))
        {
            if (method is "Register" or "Layout")
            {
                code.Gap();
            }

            code.Line(
                $"{(method == MapCall.Constructor ? "var map = new Support::RegisterMapBuilder" : $"map.{method}")}({ListOf(arguments, numbers)});"
            );
        }

        code.Gap();
        code.Line("return map.Build();");
        code.Close();
        numbers.EmitFields(code);
        code.Close();
    }

    private static string ListOf(Array arguments, Numbers numbers) =>
        string.Join(", ", arguments.Cast<object>().Select(argument => TextOf(argument, numbers)));

    private static string TextOf(object argument, Numbers numbers) =>
        argument switch
        {
            NamedArgument named => $"{named.Name}: {TextOf(named.Value, numbers)}",
            HexArgument hex => Hex(hex.Value, hex.Bits),
            FormatArgument format => numbers.Format(format.Number, format.Name),
            Array items => $"[{ListOf(items, numbers)}]",
            string text => Literal(text),
            bool truth => Literal(truth),
            Access access => $"Runtime::Access.{access}",
            IncrementStyle style => $"Support::IncrementStyle.{style}",
            _ => ((IFormattable)argument).ToString(null, CultureInfo.InvariantCulture),
        };
}
