using System.ComponentModel;

namespace Registers.CompilerServices;

/// <summary>Turns bits into the C# type of a number, and back.</summary>
/// <typeparam name="T">That type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Conversion<T>
{
    private readonly NumberFormat _format;
    private readonly Func<NumberFormat, ulong, T> _decode;
    private readonly Func<NumberFormat, T, ulong> _encode;

    /// <summary>For a number with one scale.</summary>
    public Conversion(Func<ulong, T> decode, Func<T, ulong> encode)
        : this(default, (_, bits) => decode(bits), (_, value) => encode(value)) { }

    /// <summary>For a number whose scale follows a setting. The functions are given its format under the present one.</summary>
    public Conversion(NumberFormat format, Func<NumberFormat, ulong, T> decode, Func<NumberFormat, T, ulong> encode) =>
        (_format, _decode, _encode) = (format, decode, encode);

    internal bool FollowsSetting => _format.Scales is not null;

    /// <summary>The value of the setting that the scale follows, or null if it follows none.</summary>
    internal int? SettingIn(IScaleSource source) => _format.Scales?.In(source);

    internal T Decode(ulong bits, int? setting) => _decode(_format.At(setting), bits);

    internal ulong Encode(T value, int? setting) => _encode(_format.At(setting), value);
}
