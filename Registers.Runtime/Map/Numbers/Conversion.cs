using System.ComponentModel;

namespace Registers.CompilerServices;

/// <summary>Turns bits into the C# type of a number, and back.</summary>
/// <typeparam name="T">That type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Conversion<T>(Func<ulong, T> decode, Func<T, ulong> encode)
{
    internal T Decode(ulong bits) => decode(bits);

    internal ulong Encode(T value) => encode(value);
}
