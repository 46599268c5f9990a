using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Reads a value that a schema gives for a field: a member of its enum, a truth value for a single bit, or a number.</summary>
internal static class FieldValues
{
    /// <summary>The field's bits, or null if the value is none that it can hold.</summary>
    public static ulong? FieldValue(
        this Reporter reporter,
        Node node,
        string what,
        IEnumerable<EnumMemberModel> members,
        int width,
        bool isSigned
    )
    {
        string text = (node as Scalar)?.Text ?? "";
        (decimal min, decimal max) = BitMask.Range(width, isSigned);
        decimal? value =
            members.FirstOrDefault(member => member.Key == text)?.Value
            ?? (width == 1 && Scalars.Booleans.Find(text) is { } flag ? (flag ? 1 : 0) : reporter.Number(node, what, min, max));
        return value is null ? null : BitMask.FromNumber(value.Value) & BitMask.Of(0, width);
    }
}
