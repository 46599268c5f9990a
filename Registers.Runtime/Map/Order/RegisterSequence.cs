namespace Registers;

/// <summary>The registers that a write can pass, by page and then by address. Those on every page come first.</summary>
internal sealed class RegisterSequence
{
    private readonly int[] _positions;

    public RegisterSequence(PointerLayout pointer, IEnumerable<RegisterInfo> registers)
    {
        Registers = [.. registers.OrderBy(register => (register.Page, register.Address))];
        Offsets = new int[Registers.Length + 1];
        Reach = new int[Registers.Length];
        _positions = new int[Registers.Select(register => register.Index + 1).DefaultIfEmpty().Max()];
        for (int i = 0; i < Registers.Length; i++)
        {
            RegisterInfo register = Registers[i];
            _positions[register.Index] = i;
            Offsets[i + 1] = Offsets[i] + register.Shape.Length;
            Reach[i] =
                i == 0 || !Follows(pointer, Registers[i - 1], register) ? i
                : Registers[i - 1].IsPassive ? Reach[i - 1]
                : i - 1;
        }
    }

    public RegisterInfo[] Registers { get; }

    /// <summary>For each position, the bytes of all the registers before it.</summary>
    public int[] Offsets { get; }

    /// <summary>For each position, the lowest from which a counting pointer gets there and passes only registers that merely hold their value.</summary>
    public int[] Reach { get; }

    /// <summary>Whether a counting pointer goes straight from one register to the other.</summary>
    public static bool Follows(PointerLayout pointer, RegisterInfo register, RegisterInfo next) =>
        next.Address == register.LastAddress + 1
        && next.LastAddress <= pointer.Top
        && pointer.JoinsRegisters
        && next.Page == register.Page
        && pointer.SharesWritePage(register.Address, next.LastAddress);

    public int PositionOf(RegisterInfo register) => _positions[register.Index];
}
