using System.ComponentModel;
using System.Runtime.InteropServices;
using Registers.CompilerServices;

namespace Registers;

/// <summary>A value for every register of a chip. It is mutable, reusable and tied to no device.</summary>
public abstract class ChipState : IScaleSource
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
                .Select(register => $"{register.Symbol} = {(Lacks(register) ? "unknown" : register.Describe(this[register], Print))}")
        );

    ulong? IScaleSource.RawOf(ScaleTable table) => KnownRawOf(table);

    InvalidOperationException IScaleSource.Lacking(ScaleTable table) =>
        new($"A scale follows {table.Key}, for which this state has no value. Assign that first, or read the state from the chip.");

    internal static ChipState Checked(ChipState state, RegisterMap map)
    {
        ArgumentNullException.ThrowIfNull(state);
        return state.Map == map.Declared
            ? state
            : throw new ArgumentException($"This is a state of the {state.Map}, not of the {map}.", nameof(state));
    }

    internal bool Lacks(RegisterInfo register) => register.Slot.Get(Missing) != 0;

    /// <summary>The struct of a register with fields whose scales follow settings, which keeps those that the state has now.</summary>
    internal T GetScaled<T>(RegisterInfo register)
        where T : unmanaged
    {
        T value = Stored.To<T>(register.Slot.Get(Words));
        Span<Scaled> slots = Stored.SlotsIn(Stored.MemoryOf(ref value), register.Scaled.Count);
        register.Scaled.NoteSettings(slots, this[register]);
        register.Scaled.NoteSettings(slots, this);
        return value;
    }

    internal void SetScaled<T>(RegisterInfo register, T value)
        where T : unmanaged
    {
        RegisterShape shape = register.Shape;
        register.Slot.Set(Words, shape.ToStored(register.RawOf(value, this), read: Stored.From(value) ^ shape.Bias));
        NoteAssigned(register);
    }

    /// <summary>Used by generated code: a format under this state's own setting.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected NumberFormat FormatHere(NumberFormat format) => format.In(this);

    /// <summary>Used by generated code: the struct of a register with fields whose scales follow settings.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected T ScaledAt<T>(int index)
        where T : unmanaged => GetScaled<T>(Map.All[index]);

    /// <summary>Used by generated code: sets such a struct.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void AssignScaled<T>(int index, T value)
        where T : unmanaged => SetScaled(Map.All[index], value);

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

    private ulong? KnownRawOf(ScaleTable table) =>
        Map.All[table.Register] is var register && (Lacks(register) || (register.Slot.Get(StandIns) & table.Mask) != 0)
            ? null
            : this[register];

    private string Print(NumberFormat format, ulong bits) =>
        format.Describe(bits, KnownRawOf(format.Scales!) is { } raw ? format.Scales!.In(raw) : null);

    private void NoteAssigned(RegisterInfo register)
    {
        register.Slot.Set(Missing, 0);
        register.Slot.Set(StandIns, 0);
        Assignments?.Note(register, Words);
    }
}
