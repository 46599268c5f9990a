namespace Registers.Schemas.Model;

/// <param name="Name">The C# name.</param>
/// <param name="Subject">What the values are of, for the docs.</param>
/// <param name="Members">The named values.</param>
/// <param name="Min">The least value that it must hold, named or not.</param>
/// <param name="Max">The greatest.</param>
internal sealed record EnumModel(string Name, string Subject, IReadOnlyList<EnumMemberModel> Members, decimal Min, decimal Max);

internal sealed record EnumMemberModel(string Key, string Name, decimal Value, string? Description);
