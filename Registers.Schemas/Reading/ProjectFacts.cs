namespace Registers.Schemas.Reading;

/// <summary>What a schema's meaning takes from the project that it is in.</summary>
internal sealed record ProjectFacts(string RootNamespace, bool HasUnitsNet);
