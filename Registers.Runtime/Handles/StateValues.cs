using System.ComponentModel;
using Registers.CompilerServices;

namespace Registers;

/// <summary>The elements of an array in a state, in their unit.</summary>
/// <typeparam name="T">The type of one element.</typeparam>
public sealed class StateValues<T>
{
    private readonly ChipState _state;
    private readonly RegisterInfo _first;
    private readonly Conversion<T> _conversion;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public StateValues(ChipState state, int index, Conversion<T> conversion) =>
        (_state, _first, _conversion) = (state, state.Map.All[index], conversion);

    /// <summary>The number of elements.</summary>
    public int Length => _first.Shape.Count;

    /// <summary>One element. Setting it takes the nearest code.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The index is outside the array, or the value outside the range.</exception>
    public T this[int index]
    {
        get => _conversion.Decode(_state[Element(index)], _conversion.SettingIn(_state));
        set => _state[Element(index)] = _conversion.Encode(value, _conversion.SettingIn(_state));
    }

    /// <summary>Sets every element.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is outside the range.</exception>
    public void Fill(T value)
    {
        for (int i = 0; i < Length; i++)
        {
            this[i] = value;
        }
    }

    private RegisterInfo Element(int index) => _state.Map.All[_first.Index + Ranges.Index(index, Length, _first.Shape.Name)];
}
