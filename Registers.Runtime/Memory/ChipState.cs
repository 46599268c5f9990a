using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Registers;

/// <summary>A value for every register of a chip. It is mutable, reusable and tied to no device.</summary>
public abstract class ChipState
{
    /// <summary>Makes a state with every register at its reset value. One whose reset is unknown has no value yet.</summary>
    protected ChipState(RegisterMap map)
    {
        ArgumentNullException.ThrowIfNull(map);
        Map = map;
        Words = [.. map.State.Initial];
        Missing = [.. map.State.UnknownAtReset];
        StandIns = map.State.NewWords();
        Assignments = map.State.VolatileRegisters.Length > 0 ? new Assignments(map) : null;
    }

    internal RegisterMap Map { get; }

    internal ulong[] Words { get; }

    /// <summary>The places of the registers with <c>reset: unknown</c> that have been neither assigned nor read into this state.</summary>
    internal ulong[] Missing { get; }

    /// <summary>The unreadable bits that <c>ReadState</c> filled with reset values, and that have not been assigned since.</summary>
    internal ulong[] StandIns { get; }

    /// <summary>Null if the chip has no volatile register to set.</summary>
    internal Assignments? Assignments { get; }

    /// <summary>A register's raw value, for code that works on any chip.</summary>
    /// <exception cref="ArgumentException">The register is another chip's, or the value does not fit it.</exception>
    public ulong this[RegisterInfo register]
    {
        get
        {
            Map.Own(register);
            return StateLayout.Raw(Words, register);
        }
        set
        {
            Map.Own(register);
            StateLayout.SetRaw(Words, register, Ranges.Unsigned(value, register.Size, register.Shape.Name));
            NoteAssigned(register);
        }
    }

    /// <summary>Copies every value to another state of the same chip.</summary>
    /// <exception cref="ArgumentException">The other state is for another kind of chip.</exception>
    public void CopyTo(ChipState destination)
    {
        Words.CopyTo(Checked(destination, Map).Words, 0);
        Missing.CopyTo(destination.Missing, 0);
        StandIns.CopyTo(destination.StandIns, 0);
        Assignments?.CopyTo(destination.Assignments!, Words);
    }

    /// <summary>Prints each register on a line, with its fields by name.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine,
            Map.All.Where(register => !register.Shape.IsBytes)
                .Select(register => $"{register.Symbol} = {(Lacks(register) ? "unknown" : register.Describe(this[register]))}")
        );

    internal static ChipState Checked(ChipState state, RegisterMap map)
    {
        ArgumentNullException.ThrowIfNull(state);
        return state.Map == map.Declared
            ? state
            : throw new ArgumentException($"This is a state of the {state.Map}, not of the {map}.", nameof(state));
    }

    internal bool Lacks(RegisterInfo register) => register.Slot.Get(Missing) != 0;

    /// <summary>Used by generated code: the values of the register or array at an index of the map.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Span<T> ValuesAt<T>(int index, int count = 1)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(MemoryMarshal.AsBytes(Words.AsSpan())[Map.All[index].Slot.Offset..])[..count];

    /// <summary>Used by generated code: the values of an array whose reset is unknown, all of which count as assigned from now on.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Span<T> AssignedValuesAt<T>(int index, int count)
        where T : unmanaged
    {
        MemoryMarshal.Cast<byte, T>(MemoryMarshal.AsBytes(Missing.AsSpan())[Map.All[index].Slot.Offset..])[..count].Clear();
        return ValuesAt<T>(index, count);
    }

    /// <summary>Used by generated code: sets a register for which it matters to <c>Apply</c> that it was assigned, even to the same value.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void Assign<T>(int index, T value)
        where T : unmanaged
    {
        ValuesAt<T>(index)[0] = value;
        NoteAssigned(Map.All[index]);
    }

    /// <summary>What the code of release 0.2.0 calls <see cref="Assign"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void SetVolatile<T>(int index, T value)
        where T : unmanaged => Assign(index, value);

    private void NoteAssigned(RegisterInfo register)
    {
        register.Slot.Set(Missing, 0);
        register.Slot.Set(StandIns, 0);
        Assignments?.Note(register, Words);
    }
}
