using Registers.Generator.Model;

namespace Registers.Generator.Emitting;

/// <summary>Writes <c>State</c>. A register that can neither be read in bulk nor written has no place in it.</summary>
internal static class StateEmitter
{
    public static void Emit(CodeWriter code, ChipModel chip)
    {
        code.Doc("A value for every register, for ReadState and Apply. It is mutable and reusable.");
        code.Open("public sealed class State : Runtime::ChipState");
        code.Doc("Makes a state with every register at its reset value.");
        code.Line("public State()");
        code.Open("    : base(RegisterMap)");
        code.Close();
        foreach (
            (RegisterModel register, int index) in chip.Indexed()
                .Where(item => item.Register.Roles is { CanWrite: true } or { ReadClears: 0 })
        )
        {
            string type = Types.Value(register);
            code.Doc(register);
            if (register.Count > 0)
            {
                code.Line(
                    $"public global::System.{(register.Roles.CanWrite ? "" : "ReadOnly")}Span<{type}> {register.Name} => base.ValuesAt<{type}>({index}, {register.Count});"
                );
            }
            else if (register.Roles.CanWrite)
            {
                code.Open($"public {type} {register.Name}");
                code.Line($"get => base.ValuesAt<{type}>({index})[0];");
                code.Line(
                    (register.Roles.Levels & register.Roles.Volatile) != 0
                        ? $"set => base.SetVolatile({index}, value);"
                        : $"set => base.ValuesAt<{type}>({index})[0] = value;"
                );
                code.Close();
            }
            else
            {
                code.Line($"public {type} {register.Name} => base.ValuesAt<{type}>({index})[0];");
            }
        }

        code.Close();
    }
}
