using Microsoft.CodeAnalysis;

namespace Registers.Analyzers;

/// <summary>Every diagnostic of C# code. Each message is composed where the fault is found, because it says what to write instead.</summary>
internal static class Usage
{
    public static readonly DiagnosticDescriptor FixedBits = Rule("REG101", "A write changes read-only or reserved bits");
    public static readonly DiagnosticDescriptor NoAccess = Rule("REG102", "The register cannot be accessed this way");
    public static readonly DiagnosticDescriptor ReservedMode = Rule("REG103", "Reserved auto-increment mode");
    public static readonly DiagnosticDescriptor StrayBurst = Rule("REG104", "A burst leaves the registers of its mode");
    public static readonly DiagnosticDescriptor OutOfRange = Rule("REG105", "A value or an index is out of range");
    public static readonly DiagnosticDescriptor BadAddress = Rule("REG106", "The chip cannot have this I2C address");
    public static readonly DiagnosticDescriptor DiscardedCopy = Rule("REG107", "A changed copy is thrown away");
    public static readonly DiagnosticDescriptor ReadThenWrite = Rule(
        "REG108",
        "A read and a write should be one Modify",
        DiagnosticSeverity.Info
    );
    public static readonly DiagnosticDescriptor ZeroedState = Rule(
        "REG110",
        "A new state zeroes registers that have no reset value",
        DiagnosticSeverity.Info
    );

    private static DiagnosticDescriptor Rule(string id, string title, DiagnosticSeverity severity = DiagnosticSeverity.Warning) =>
        new(id, title, "{0}", "Registers.Usage", severity, isEnabledByDefault: true);
}
