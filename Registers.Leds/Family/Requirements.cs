namespace Registers.Leds.Family;

/// <summary>A field and the register that it is in.</summary>
internal sealed record FieldLocation(RegisterInfo Register, BitField Field)
{
    public ulong Get(ChipState state) => Field.Get(state[Register]);

    public void Set(ChipState state, ulong value) => state[Register] = Field.With(state[Register], value);

    public void Set(ChipState state, bool value) => Set(state, value ? 1UL : 0UL);
}

/// <summary>
/// Looks up registers and fields by their datasheet symbols, and keeps a list of what a chip lacks.
/// What it returns for those is null, and must not be used before <see cref="ThrowIfUnmet"/>.
/// </summary>
internal sealed class Requirements(RegisterMap map)
{
    private readonly List<string> _lacking = [];

    public RegisterMap Map => map;

    public bool AreMet => _lacking.Count == 0;

    public void Lacks(string what) => _lacking.Add(what);

    /// <summary>The elements of an array of writable bytes, or such a register alone.</summary>
    public RegisterInfo[] Bytes(string key)
    {
        RegisterInfo[] found = [.. map.Find(key)];
        if (found is not [{ Size: 8, CanRead: true, CanWrite: true }, ..])
        {
            Lacks(found.Length == 0 ? key : $"an 8-bit read/write {key}");
            return [];
        }

        return found;
    }

    public RegisterInfo Byte(string key) => Bytes(key).FirstOrDefault()!;

    public FieldLocation[] Fields(string registerKey, string key, int width)
    {
        FieldLocation[] found =
        [
            .. FieldsOf(map.Find(registerKey), key).Where(place => place.Field.Access == Access.ReadWrite && place.Field.Width == width),
        ];
        if (found.Length == 0)
        {
            Lacks($"{registerKey}.{key}");
        }

        return found;
    }

    public FieldLocation Field(string registerKey, string key, int width = 1) => Fields(registerKey, key, width).FirstOrDefault()!;

    public static IEnumerable<FieldLocation> FieldsOf(IEnumerable<RegisterInfo> registers, string key) =>
        registers.SelectMany(
            register => register.Fields.Where(field => field.Key == key),
            (register, field) => new FieldLocation(register, field)
        );

    public void ThrowIfUnmet(string kind, string paramName)
    {
        if (!AreMet)
        {
            throw new ArgumentException($"The {map} is not {kind}: its schema lacks {string.Join(", ", _lacking)}.", paramName);
        }
    }
}
