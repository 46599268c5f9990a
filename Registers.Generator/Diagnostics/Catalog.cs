using Microsoft.CodeAnalysis;

namespace Registers.Generator.Diagnostics;

/// <summary>Every diagnostic. Each message is composed where the fault is found, because it says what to write instead.</summary>
internal static class Catalog
{
    private const string Schema = "Registers.Schema";
    private const string Usage = "Registers.Usage";

    public static readonly DiagnosticDescriptor Syntax = new(
        "REG001",
        "The schema is not valid YAML or JSON",
        "{0}",
        Schema,
        DiagnosticSeverity.Error,
        true
    );
    public static readonly DiagnosticDescriptor UnknownKey = new("REG002", "Unknown key", "{0}", Schema, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor RepeatedKey = new("REG003", "Repeated key", "{0}", Schema, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor MissingKey = new("REG004", "Missing key", "{0}", Schema, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor BadValue = new("REG005", "Invalid value", "{0}", Schema, DiagnosticSeverity.Error, true);
    public static readonly DiagnosticDescriptor NewerFormat = new(
        "REG006",
        "The schema's format is newer than the package",
        "{0}",
        Schema,
        DiagnosticSeverity.Error,
        true
    );
    public static readonly DiagnosticDescriptor UnknownReference = new(
        "REG007",
        "A name refers to nothing",
        "{0}",
        Schema,
        DiagnosticSeverity.Error,
        true
    );
    public static readonly DiagnosticDescriptor Cycle = new(
        "REG008",
        "Cycle in 'extends' or 'like'",
        "{0}",
        Schema,
        DiagnosticSeverity.Error,
        true
    );
    public static readonly DiagnosticDescriptor Overlap = new(
        "REG009",
        "Registers or fields overlap",
        "{0}",
        Schema,
        DiagnosticSeverity.Error,
        true
    );
    public static readonly DiagnosticDescriptor DoesNotFit = new(
        "REG010",
        "A number does not fit",
        "{0}",
        Schema,
        DiagnosticSeverity.Error,
        true
    );
    public static readonly DiagnosticDescriptor BadName = new(
        "REG011",
        "A name is invalid or taken",
        "{0}",
        Schema,
        DiagnosticSeverity.Error,
        true
    );
    public static readonly DiagnosticDescriptor Limit = new(
        "REG012",
        "The schema is over a limit",
        "{0}",
        Schema,
        DiagnosticSeverity.Error,
        true
    );
    public static readonly DiagnosticDescriptor Contradiction = new(
        "REG013",
        "Settings contradict each other",
        "{0}",
        Schema,
        DiagnosticSeverity.Error,
        true
    );
    public static readonly DiagnosticDescriptor Garbled = new(
        "REG014",
        "Text was garbled by the file's encoding",
        "{0}",
        Schema,
        DiagnosticSeverity.Warning,
        true
    );
    public static readonly DiagnosticDescriptor RemovesNothing = new(
        "REG015",
        "A null removes nothing",
        "{0}",
        Schema,
        DiagnosticSeverity.Warning,
        true
    );
    public static readonly DiagnosticDescriptor NoValue = new(
        "REG016",
        "A key has no value",
        "{0}",
        Schema,
        DiagnosticSeverity.Warning,
        true
    );
    public static readonly DiagnosticDescriptor Internal = new(
        "REG099",
        "The generator failed on a schema",
        "{0}",
        Schema,
        DiagnosticSeverity.Error,
        true
    );

    public static readonly DiagnosticDescriptor FixedBits = new(
        "REG101",
        "A write changes read-only or reserved bits",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true
    );
    public static readonly DiagnosticDescriptor NoAccess = new(
        "REG102",
        "The register cannot be accessed this way",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true
    );
    public static readonly DiagnosticDescriptor ReservedMode = new(
        "REG103",
        "Reserved auto-increment mode",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true
    );
    public static readonly DiagnosticDescriptor StrayBurst = new(
        "REG104",
        "A burst leaves the registers of its mode",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true
    );
    public static readonly DiagnosticDescriptor OutOfRange = new(
        "REG105",
        "A value or an index is out of range",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true
    );
    public static readonly DiagnosticDescriptor BadAddress = new(
        "REG106",
        "The chip cannot have this I2C address",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true
    );
    public static readonly DiagnosticDescriptor DiscardedCopy = new(
        "REG107",
        "A changed copy is thrown away",
        "{0}",
        Usage,
        DiagnosticSeverity.Warning,
        true
    );
}
