using System.ComponentModel;

namespace Registers;

/// <summary>The elements of an array in a state, if they have fields whose scales follow the state's settings.</summary>
/// <typeparam name="T">The generated struct of one element.</typeparam>
public sealed class StateStructs<T>
    where T : unmanaged
{
    private readonly ChipState _state;
    private readonly RegisterInfo _first;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public StateStructs(ChipState state, int index) => (_state, _first) = (state, state.Map.All[index]);

    /// <summary>The number of elements.</summary>
    public int Length => _first.Shape.Count;

    /// <summary>One element. Setting it takes the nearest code for each value.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is outside the array, or a value outside its range.</exception>
    public T this[int index]
    {
        get => _state.GetScaled<T>(Element(index));
        set => _state.SetScaled(Element(index), value);
    }

    private RegisterInfo Element(int index) => _state.Map.All[_first.Index + Ranges.Index(index, Length, _first.Shape.Name)];
}
