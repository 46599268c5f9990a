namespace Registers;

/// <summary>The registers that one direction of transfer can pass, in address order.</summary>
internal sealed class RegisterSequence
{
    private readonly int[] _positions;
    private readonly int[] _runs;

    public RegisterSequence(PointerLayout pointer, IEnumerable<RegisterInfo> registers)
    {
        Registers = [.. registers.OrderBy(register => register.Address)];
        Offsets = new int[Registers.Length + 1];
        _runs = new int[Registers.Length];
        _positions = new int[Registers.Select(register => register.Index + 1).DefaultIfEmpty().Max()];
        for (int i = 0; i < Registers.Length; i++)
        {
            RegisterInfo register = Registers[i];
            _positions[register.Index] = i;
            Offsets[i + 1] = Offsets[i] + register.Shape.Length;
            _runs[i] = i > 0 && Follows(pointer, Registers[i - 1], register) ? _runs[i - 1] : i;
        }
    }

    public RegisterInfo[] Registers { get; }

    /// <summary>For each position, the bytes of all the registers before it.</summary>
    public int[] Offsets { get; }

    /// <summary>Whether a counting pointer goes straight from one register to the other.</summary>
    public static bool Follows(PointerLayout pointer, RegisterInfo register, RegisterInfo next) =>
        next.Address == register.LastAddress + 1 && next.LastAddress <= pointer.Top;

    public int PositionOf(RegisterInfo register) => _positions[register.Index];

    /// <summary>Whether a counting pointer gets from one position to the other and meets nothing but these registers.</summary>
    public bool Connects(int from, int to) => _runs[from] == _runs[to];
}
