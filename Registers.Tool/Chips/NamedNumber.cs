using Registers.CompilerServices;
using Registers.Schemas.Loading;
using Registers.Schemas.Model;

namespace Registers.Tool.Chips;

/// <summary>A run of bits in a word, and what they stand for: a field, a whole register, a value or a command's member.</summary>
internal sealed record NamedNumber(string Key, string Name, int Shift, NumberModel Model, IReadOnlyList<EnumMemberModel> Members)
{
    public NumberFormat Format { get; } = MapLoader.FormatOf(Model, Key);

    public ulong Mask { get; } = BitMask.Of(Shift, Model.Width);

    public Access Access { get; init; }

    public string? Description { get; init; }

    public string Unit => Model.Scale?.Unit ?? "";

    /// <summary>Whether the bits stand for more than themselves.</summary>
    public bool HasMeaning => !(Model with { Range = null }).IsPlain || Model.IsSigned || Members.Count > 0;

    public bool IsFractional => Model.Scale is not null || Model.Encoding == NumberEncoding.FloatingPoint;

    public static NamedNumber[] FieldsOf(RegisterModel register) =>
        [
            .. from field in register.Fields
            from i in Enumerable.Range(0, field.Elements)
            let number = field.IsFlag ? new NumberModel(1, IsSigned: false) : field.Number
            select new NamedNumber(field.KeyOf(i), field.NameOf(i), field.ShiftOf(i), number, field.Members)
            {
                Access = field.Access,
                Description = field.Description,
            },
        ];

    public static NamedNumber WholeOf(RegisterModel register) =>
        new(
            register.Key,
            register.Name,
            0,
            register is { IsBytes: false, Fields: [] } ? register.Number : new(Math.Min(register.Size, 64), IsSigned: false),
            []
        )
        {
            Access = register.Access,
        };

    /// <summary>This number while the setting that its scale follows has a value. With no scale for that, it is only its code.</summary>
    public NamedNumber At(int? setting) =>
        new(
            Key,
            Name,
            Shift,
            Model.Choice!.Scales.Find(entry => entry.Setting == setting).Scale is { } scale
                ? Model with
                {
                    Scale = scale,
                    Choice = null,
                }
                : Model.AsCode,
            Members
        )
        {
            Access = Access,
            Description = Description,
        };

    public ulong In(ulong raw) => (raw & Mask) >> Shift;

    public ulong BitsOf(EnumMemberModel member) => BitMask.FromNumber(member.Value) & (Mask >> Shift);

    public string? MemberFor(ulong bits)
    {
        for (int i = 0; i < Members.Count; i++)
        {
            if (BitsOf(Members[i]) == bits)
            {
                return Members[i].Key;
            }
        }

        return null;
    }

    public bool IsValid(ulong bits) => Model.Encoding != NumberEncoding.Bcd || Encodings.IsBcd(bits);

    public string Show(ulong bits) => MemberFor(bits) ?? Format.Describe(bits);
}

/// <summary>A number and its bits, under the key by which it is reported.</summary>
internal readonly record struct Amount(string Key, NamedNumber Number, ulong Bits)
{
    /// <summary>What the bits were, if they are known to have been different.</summary>
    public ulong? Before { get; init; }
}
