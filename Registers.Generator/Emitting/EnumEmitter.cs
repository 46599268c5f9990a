using System.Globalization;
using Registers.Schemas.Model;
using static Registers.Generator.Emitting.CodeWriter;

namespace Registers.Generator.Emitting;

/// <summary>Writes <c>Register</c>, <c>AutoIncrement</c> and the schema's own enums.</summary>
internal static class EnumEmitter
{
    public static void Emit(CodeWriter code, ChipModel chip)
    {
        EmitRegisters(code, chip);
        EmitModes(code, chip.Bus.Increment.Modes);
        foreach (EnumModel values in chip.Enums)
        {
            string underlying = Types.Underlying(values);
            code.Doc($"The named values of {values.Subject}. A value with no name reads back intact.");
            code.Open($"public enum {values.Name}{(underlying == "int" ? "" : $" : {underlying}")}");
            foreach (EnumMemberModel member in values.Members)
            {
                decimal value = underlying == "long" ? (long)BitMask.FromNumber(member.Value) : member.Value;
                code.Doc(member.Description.Or($"{member.Key}."));
                code.Line($"{member.Name} = {value.ToString(CultureInfo.InvariantCulture)},");
            }

            code.Close();
        }
    }

    private static void EmitRegisters(CodeWriter code, ChipModel chip)
    {
        code.Doc(
            chip.PageSelector is null
                ? "The address of each register."
                : "The address of each register, with its page above the low 16 bits."
        );
        code.Open("public enum Register");
        foreach (RegisterModel register in chip.Registers)
        {
            for (int i = 0; i < register.Elements; i++)
            {
                string index = register.Count > 0 ? $"{i}" : "";
                code.Doc($"{register.Key}{index}, at {Hex(register.AddressOf(i))}{Docs.OfPage(register)}.");
                code.Line($"{register.Name}{index} = {Hex(PagedAddress.Of(register.Page, register.AddressOf(i)))},");
            }
        }

        code.Close();
    }

    private static void EmitModes(CodeWriter code, IReadOnlyList<ModeModel> modes)
    {
        if (modes.Count == 0)
        {
            return;
        }

        code.Doc("How the register pointer moves during a burst. Other values are reserved.");
        code.Open("public enum AutoIncrement");
        foreach ((IncrementMode mode, string? description) in modes)
        {
            string movement = mode.Counts
                ? $"The pointer counts up, and wraps from {Hex(mode.Last)} to {Hex(mode.First)}."
                : "The pointer stays.";
            code.Doc(description.Or(movement), description is null ? null : movement);
            if (mode.Counts)
            {
                code.Line($"[Support::ModeAttribute({Hex(mode.First)}, {Hex(mode.Last)})]");
            }

            code.Line($"{mode.Name} = {mode.Value},");
        }

        code.Close();
    }
}
