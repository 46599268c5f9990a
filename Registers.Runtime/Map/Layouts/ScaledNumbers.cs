using Registers.CompilerServices;

namespace Registers;

/// <summary>The numbers in a generated struct whose scales follow settings, in the order of its <see cref="Scaled"/> slots.</summary>
internal sealed class ScaledNumbers
{
    private readonly Place[] _places;

    /// <param name="members">What the struct's bytes are.</param>
    /// <param name="words">The registers among those bytes, each with the bits that a write of the struct sets.</param>
    public ScaledNumbers(IEnumerable<Member> members, params (RegisterInfo Register, Part Bytes, ulong Written)[] words) =>
        _places = [
            .. from member in members
            from field in member.Numbers
            let table = field.Format?.Scales
            where table is not null
            let own = Array.Find(words, word => word.Register.Index == table.Register)
            let shape = own.Register?.Shape
            select new Place(member, field, table, own.Bytes)
            {
                IsSettingRead = shape?.Roles.CanRead == true && (table.Mask & shape.Unseen) == 0,
                WrittenSetting = table.Mask & own.Written & (shape?.Roles.Levels ?? 0),
            },
        ];

    public static ScaledNumbers None { get; } = new([]);

    public int Count => _places.Length;

    /// <summary>Those of a register with fields, whose bytes are its raw value with the low byte first.</summary>
    public static ScaledNumbers Of(RegisterInfo register)
    {
        var whole = new Part(0, sizeof(ulong), IsLittleEndian: true, 0, 64);
        return register.Shape.Fields.Exists(field => field.Format?.Scales is not null)
            ? new([new("", "") { Fields = register.Shape.Fields, Parts = { whole } }], (register, whole, ulong.MaxValue))
            : None;
    }

    /// <summary>Ahead of a read, notes the settings that it will not show, as far as they are known. One that several numbers follow is asked for once.</summary>
    public void NoteSettings(Span<Scaled> slots, IScaleSource source)
    {
        for (int i = 0; i < _places.Length; i++)
        {
            if (_places[i] is { IsSettingRead: false, Table: var table })
            {
                int first = FirstFollowing(table);
                slots[i] =
                    first < i ? slots[first]
                    : source.RawOf(table) is { } raw ? Scaled.ReadAt(table.In(raw))
                    : default;
            }
        }
    }

    /// <summary>After the read, notes the settings that came with it.</summary>
    public void NoteSettings(Span<Scaled> slots, ReadOnlySpan<byte> bytes)
    {
        for (int i = 0; i < _places.Length; i++)
        {
            slots[i] = _places[i] is { IsSettingRead: true } place ? Scaled.ReadAt(place.Table.In(place.Own.Get(bytes))) : slots[i];
        }
    }

    /// <summary>The same for a register's raw value.</summary>
    public void NoteSettings(Span<Scaled> slots, ulong raw)
    {
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        WireBytes.Put(raw, bytes, littleEndian: true);
        NoteSettings(slots, bytes);
    }

    /// <summary>Gives each number the code for its value, under the setting that its destination has once the bytes are written.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A value does not fit.</exception>
    public void Encode(Span<byte> bytes, ReadOnlySpan<Scaled> slots, IScaleSource source)
    {
        for (int i = 0; i < _places.Length; i++)
        {
            if (_places[i] is { Field.IsSettable: true, Member.IsReadOnly: false } place && slots[i].StandsForValue)
            {
                (Member member, BitField field, ScaleTable table, Part own) = place;
                ulong held = place.WrittenSetting == table.Mask ? 0 : source.RawOf(table) ?? throw source.Lacking(table),
                    word = member.Get(bytes);
                int setting = table.In(BitMask.Blend(place.WrittenSetting, own.Get(bytes), held));
                member.Set(bytes, field.With(word, slots[i].ToBits(field.Number, field.Get(word), setting)));
            }
        }
    }

    /// <summary>The same for a register's raw value.</summary>
    public ulong Encode(ulong raw, ReadOnlySpan<Scaled> slots, IScaleSource source)
    {
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        WireBytes.Put(raw, bytes, littleEndian: true);
        Encode(bytes, slots, source);
        return WireBytes.Take(bytes, littleEndian: true);
    }

    private int FirstFollowing(ScaleTable table)
    {
        int index = 0;
        while (!_places[index].Table.FollowsTheSameAs(table))
        {
            index++;
        }

        return index;
    }

    /// <summary>A number, and the bytes of its setting's register. Those are none if the struct does not have it.</summary>
    private sealed record Place(Member Member, BitField Field, ScaleTable Table, Part Own)
    {
        public bool IsSettingRead { get; init; }

        /// <summary>The bits of the setting that a write of the struct sets.</summary>
        public ulong WrittenSetting { get; init; }
    }
}
