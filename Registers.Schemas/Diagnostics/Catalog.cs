namespace Registers.Schemas.Diagnostics;

internal sealed record ProblemKind(string Id, string Title, bool IsError = true)
{
    /// <summary>Whether the schema may well be right. Only <c>regs check</c> shows it, and it changes no exit status.</summary>
    public bool IsSuggestion { get; init; }

    /// <summary>Whether it is about a key at the top, which every schema needs, even one that only serves as a base.</summary>
    public bool IsOfHeader { get; init; }
}

/// <summary>Every diagnostic of a schema. Each message is composed where the fault is found, because it says what to write instead.</summary>
internal static class Catalog
{
    public static readonly ProblemKind Syntax = new("REG001", "The schema is not valid YAML or JSON");
    public static readonly ProblemKind UnknownKey = new("REG002", "Unknown key");
    public static readonly ProblemKind RepeatedKey = new("REG003", "Repeated key");
    public static readonly ProblemKind MissingKey = new("REG004", "Missing key");
    public static readonly ProblemKind BadValue = new("REG005", "Invalid value");
    public static readonly ProblemKind NewerFormat = new("REG006", "The schema's format is newer than the package");
    public static readonly ProblemKind UnknownReference = new("REG007", "A name refers to nothing");
    public static readonly ProblemKind Cycle = new("REG008", "Cycle in 'extends' or 'like'");
    public static readonly ProblemKind Overlap = new("REG009", "Registers or fields overlap");
    public static readonly ProblemKind DoesNotFit = new("REG010", "A number does not fit");
    public static readonly ProblemKind BadName = new("REG011", "A name is invalid or taken");
    public static readonly ProblemKind Limit = new("REG012", "The schema is over a limit");
    public static readonly ProblemKind Contradiction = new("REG013", "Settings contradict each other");
    public static readonly ProblemKind Garbled = new("REG014", "Text was garbled by the file's encoding", IsError: false);
    public static readonly ProblemKind RemovesNothing = new("REG015", "A null removes nothing", IsError: false);
    public static readonly ProblemKind NoValue = new("REG016", "A key has no value", IsError: false);
    public static readonly ProblemKind CanTear = new("REG018", "A value or a block can tear", IsError: false) { IsSuggestion = true };
    public static readonly ProblemKind Internal = new("REG099", "The generator failed on a schema");
}
