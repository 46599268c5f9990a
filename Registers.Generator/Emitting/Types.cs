using Registers.Schemas.Model;

namespace Registers.Generator.Emitting;

/// <summary>The C# type of each part of a chip.</summary>
internal static class Types
{
    public static string Integer(int size, bool signed = false) =>
        size switch
        {
            8 => signed ? "sbyte" : "byte",
            16 => signed ? "short" : "ushort",
            <= 32 => signed ? "int" : "uint",
            _ => signed ? "long" : "ulong",
        };

    public static string Value(RegisterModel register) => register.ValueName ?? Integer(register.Size, register.IsSigned);

    /// <summary>An int wherever one will do, so that arithmetic on a field needs no cast.</summary>
    public static string Value(FieldModel field) =>
        field.EnumName
        ?? (
            field.IsFlag ? "bool"
            : field.Width < 32 ? "int"
            : Integer(field.Width, field.IsSigned)
        );

    public static string Underlying(EnumModel values) =>
        values.Min >= int.MinValue && values.Max <= int.MaxValue ? "int"
        : values.Min < 0 ? "long"
        : "ulong";
}
