using Registers.Schemas.Model;

namespace Registers.Generator.Emitting;

/// <summary>Writes <c>Groups</c> and <c>GroupWriter</c>, for a chip that has group addresses.</summary>
internal static class GroupEmitter
{
    public static void Emit(CodeWriter code, ChipModel chip, Numbers numbers)
    {
        if (chip.I2c is not { Groups.Count: > 0 })
        {
            return;
        }

        code.Doc("The group addresses that the chip can answer, for ChipBus.OpenGroup.");
        code.Open("public static class Groups");
        for (int i = 0; i < chip.I2c.Groups.Count; i++)
        {
            GroupModel group = chip.I2c.Groups[i];
            code.Doc(
                group.Description.Or($"The {group.Name} group."),
                $"Its address is in {group.Register.Key}, and bit {group.Enable.Bit} of {group.Enable.Register.Key} enables it."
            );
            code.Line($"[Support::GroupAttribute({CodeWriter.Literal(group.Register.Name)})]");
            code.Line($"public static Runtime::GroupSlot<GroupWriter> {group.Name} {{ get; }} =");
            code.Line($"    new({chip.Global()}.RegisterMap, {i}, static (device, index) => new GroupWriter(device, index));");
        }

        code.Close();

        code.Doc("The writable registers of all the chips that answer one group address.");
        code.Open("public sealed class GroupWriter : Runtime::ChipGroup");
        code.Line("internal GroupWriter(global::System.Device.I2c.I2cDevice device, int index)");
        code.Open("    : base(RegisterMap, device, index)");
        code.Close();
        foreach (
            (RegisterModel register, int index) in chip.Indexed().Where(item => item.Register is { Roles.CanWrite: true, IsBytes: false })
        )
        {
            code.Doc(register);
            HandleEmitter.Emit(code, numbers, register, index, writeOnly: true);
        }

        code.Close();
    }
}
