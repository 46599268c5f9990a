namespace Registers.Schemas.Model;

/// <summary>When a register may be written, or if it is read-only read. Other registers and their fields are named by key.</summary>
internal sealed record OrderModel(IReadOnlyList<string> Before, IReadOnlyList<ConditionModel> WriteWhile, string? LatchedBy)
{
    public static readonly OrderModel None = new([], [], null);
}

internal sealed record ConditionModel(string Register, string Field, ulong Bits);
