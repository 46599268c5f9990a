using Registers.Schemas.Model;

namespace Registers.Schemas.Checking;

/// <summary>Lays out the bytes of the registers that a value or a block touches, by page and address.</summary>
internal sealed class RegisterBytes
{
    private readonly Dictionary<(string Key, int Element), int> _offsets = [];

    public RegisterBytes(IEnumerable<BitsModel> bits)
    {
        Covers =
        [
            .. from same in bits.GroupBy(item => item.Register.Key)
            let register = same.First().Register
            from element in Enumerable.Range(0, register.Elements)
            orderby register.Page, register.AddressOf(element)
            select new CoverModel(register, element, same.Aggregate(0UL, (mask, item) => mask | item.Mask)),
        ];
        foreach (CoverModel cover in Covers)
        {
            _offsets[(cover.Register.Key, cover.Element)] = Length;
            Length += cover.Register.Size / 8;
        }
    }

    public CoverModel[] Covers { get; }

    public int Length { get; }

    /// <summary>Only what can be written has a <c>new()</c> that matters.</summary>
    public byte[] Idle(bool canWrite) =>
        canWrite ? [.. Covers.SelectMany(cover => cover.Register.IdleBytes(cover.Element))] : new byte[Length];

    public int OffsetOf(RegisterModel register, int element) => _offsets[(register.Key, element)];

    public PartModel[] PartsOf(IEnumerable<BitsModel> parts) =>
        [
            .. parts.Select(part => new PartModel(
                OffsetOf(part.Register, 0),
                part.Register.Size / 8,
                part.Register.IsLittleEndian,
                part.Shift,
                part.Width
            )),
        ];

    /// <summary>The layout of a register over 64 bits, whose members are its fields.</summary>
    public static LayoutModel OfWide(RegisterModel register)
    {
        PartModel Part(int shift, int width)
        {
            (int low, int high) = (shift / 8, (shift + width - 1) / 8);
            return new(
                register.IsLittleEndian ? low : (register.Size / 8) - 1 - high,
                high - low + 1,
                register.IsLittleEndian,
                shift % 8,
                width
            );
        }

        // A field that starts inside a byte can touch nine.
        PartModel[] Parts(int shift, int width) =>
            (shift % 8) + width <= 64 ? [Part(shift, width)] : [Part(shift + 32, width - 32), Part(shift, 32)];

        var bytes = new RegisterBytes([new(register, 0, 64)]);
        MemberModel[] members =
        [
            .. register.Fields.Select(field =>
                MemberModel.Of(field, shift => Parts(shift, field.Width)) with
                {
                    IsReadOnlyField = !field.CanWrite,
                }
            ),
        ];
        return new(register.Key, register.Name, register.Description, bytes.Idle(register.Roles.CanWrite), members)
        {
            StructName = register.ValueName,
            Covers = bytes.Covers,
            CanRead = register.Roles.CanRead,
            CanWrite = register.Roles.CanWrite,
        };
    }
}
