using System.Runtime.CompilerServices;

namespace Registers;

/// <summary>The registers that a write can pass, by page and then by address. Those on every page come first.</summary>
internal sealed class RegisterSequence
{
    private readonly int[] _positions;

    public RegisterSequence(PointerLayout pointer, IEnumerable<RegisterInfo> registers, int stateWords)
    {
        Registers = [.. registers.OrderBy(register => (register.Page, register.Address))];
        (Offsets, Places, PositionAtByte) = (new int[Registers.Length + 1], new Place[Registers.Length], new int[8 * stateWords]);
        _positions = new int[Registers.Select(register => register.Index + 1).DefaultIfEmpty().Max()];
        for (int i = 0; i < Registers.Length; i++)
        {
            RegisterInfo register = Registers[i];
            _positions[register.Index] = i;
            Offsets[i + 1] = Offsets[i] + register.Shape.Length;
            int reach =
                i == 0 || !Follows(pointer, Registers[i - 1], register) ? i
                : Registers[i - 1].IsPassive ? Places[i - 1].Reach
                : i - 1;
            Places[i] = new Place(register, reach);
            PositionAtByte.AsSpan((8 * register.Slot.Word) + (register.Slot.Shift / 8), register.Shape.StorageLength).Fill(i);
        }
    }

    public RegisterInfo[] Registers { get; }

    /// <summary>For each position, the bytes of all the registers before it.</summary>
    public int[] Offsets { get; }

    public Place[] Places { get; }

    /// <summary>For each byte of a state's words, from the low end of each, the position of the register that it belongs to.</summary>
    public int[] PositionAtByte { get; }

    /// <summary>Whether a counting pointer goes straight from one register to the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Follows(PointerLayout pointer, RegisterInfo register, RegisterInfo next) =>
        next.Address == register.LastAddress + 1 && next.LastAddress <= pointer.Top && pointer.JoinsRegisters && next.Page == register.Page;

    public int PositionOf(RegisterInfo register) => _positions[register.Index];

    /// <summary>What <c>Apply</c> needs of a register for each change, side by side so that it follows no references.</summary>
    /// <param name="register">The register.</param>
    /// <param name="reach">The lowest position from which a counting pointer gets here and passes only registers that merely hold their value.</param>
    public readonly struct Place(RegisterInfo register, int reach)
    {
        public ulong Mask { get; } = register.Slot.Mask;

        public int Word { get; } = register.Slot.Word;

        public int Reach { get; } = reach;

        public bool IsPassive { get; } = register.IsPassive;

        public bool NeedsCare { get; } = register.NeedsCare;
    }
}
