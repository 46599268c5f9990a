using System.Globalization;
using System.Reflection;
using Registers.CompilerServices;
using Registers.Schemas.Describing;
using Registers.Schemas.Model;

namespace Registers.Schemas.Loading;

/// <summary>Makes a chip's map with no compiler, by the very calls that its generated code makes.</summary>
internal static class MapLoader
{
    public static RegisterMap Load(ChipModel chip)
    {
        List<MapCall> calls = MapWalk.CallsFor(chip);
        ConstructorInfo constructor = typeof(RegisterMapBuilder).GetConstructors().Single();
        var builder = (RegisterMapBuilder)constructor.Invoke(Bind(calls[0], constructor));
        foreach (MapCall call in calls.Skip(1))
        {
            MethodInfo method = typeof(RegisterMapBuilder).GetMethod(call.Method)!;
            method.Invoke(builder, Bind(call, method));
        }

        return builder.Build();
    }

    public static NumberFormat FormatOf(NumberModel number, string name)
    {
        NumberFormat format = number.Scale is var (factor, offset, divisor, unit, _)
            ? new(name, number.Width, number.IsSigned, number.Encoding, factor, offset, divisor, unit)
            : new(name, number.Width, number.IsSigned, number.Encoding);
        format = number.Range is var (lowest, highest) ? format.Within(lowest, highest) : format;
        return number.Choice is { } choice
            ? format.Following(
                choice.Key,
                choice.Register,
                choice.Shift,
                choice.Width,
                [.. choice.Scales.Select(entry => (entry.Setting, entry.Scale.Factor, entry.Scale.Offset, entry.Scale.Divisor))]
            )
            : format;
    }

    private static object?[] Bind(MapCall call, MethodBase method)
    {
        ParameterInfo[] parameters = method.GetParameters();
        object?[] values = Array.ConvertAll(parameters, parameter => parameter.DefaultValue);
        for (int i = 0; i < call.Arguments.Length; i++)
        {
            ParameterInfo parameter = call.Arguments[i] is NamedArgument(var name, _)
                ? parameters.Single(one => one.Name == name)
                : parameters[i];
            values[parameter.Position] = ValueOf(call.Arguments[i], parameter.ParameterType);
        }

        return values;
    }

    private static object ValueOf(object argument, Type type) =>
        argument switch
        {
            NamedArgument named => ValueOf(named.Value, type),
            HexArgument hex => Convert.ChangeType(hex.Value, type, CultureInfo.InvariantCulture),
            FormatArgument format => FormatOf(format.Number, format.Name),
            HexArgument[] numbers => ArrayOf(numbers, type.GetElementType()!),
            _ => argument,
        };

    private static Array ArrayOf(HexArgument[] numbers, Type element)
    {
        var array = Array.CreateInstance(element, numbers.Length);
        Array.Copy(Array.ConvertAll(numbers, number => ValueOf(number, element)), array, numbers.Length);
        return array;
    }
}
