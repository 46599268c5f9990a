using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Registers;

/// <summary>A value for every register of a chip. It is mutable, reusable and tied to no device.</summary>
public abstract class ChipState
{
    /// <summary>Makes a state with every register at its reset value.</summary>
    protected ChipState(RegisterMap map)
    {
        ArgumentNullException.ThrowIfNull(map);
        Map = map;
        Words = [.. map.State.Initial];
        Assignments = map.State.VolatileRegisters.Length > 0 ? new Assignments(map) : null;
    }

    internal RegisterMap Map { get; }

    internal ulong[] Words { get; }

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
            Assignments?.Note(register, Words);
        }
    }

    /// <summary>Copies every value to another state of the same chip.</summary>
    /// <exception cref="ArgumentException">The other state is for another kind of chip.</exception>
    public void CopyTo(ChipState destination)
    {
        Words.CopyTo(Checked(destination, Map).Words, 0);
        Assignments?.CopyTo(destination.Assignments!, Words);
    }

    /// <summary>Prints each register on a line, with its fields by name.</summary>
    public override string ToString() =>
        string.Join(
            Environment.NewLine,
            Map.All.Where(register => !register.Shape.IsBytes)
                .Select(register => $"{register.Symbol} = {register.Describe(this[register])}")
        );

    internal static ChipState Checked(ChipState state, RegisterMap map)
    {
        ArgumentNullException.ThrowIfNull(state);
        return state.Map == map.Declared
            ? state
            : throw new ArgumentException($"This is a state of the {state.Map}, not of the {map}.", nameof(state));
    }

    /// <summary>Used by generated code: the values of the register or array at an index of the map.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Span<T> ValuesAt<T>(int index, int count = 1)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(MemoryMarshal.AsBytes(Words.AsSpan())[Map.All[index].Slot.Offset..])[..count];

    /// <summary>Used by generated code: sets the volatile register at an index of the map, so that <c>Apply</c> sends it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void SetVolatile<T>(int index, T value)
        where T : unmanaged
    {
        ValuesAt<T>(index)[0] = value;
        Assignments?.Note(Map.All[index], Words);
    }
}
