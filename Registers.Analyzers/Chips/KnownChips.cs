using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;

namespace Registers.Analyzers.Chips;

/// <summary>The chips of one compilation, each read when code first mentions it.</summary>
internal sealed class KnownChips
{
    private readonly ConcurrentDictionary<ITypeSymbol, ChipFacts?> _chips = new(SymbolEqualityComparer.Default);
    private readonly SymbolCache<ITypeSymbol, bool> _isOurs;
    private readonly SymbolCache<ITypeSymbol, DeviceKind> _deviceKind;
    private readonly SymbolCache<ITypeSymbol, ChipFacts?> _chipOf;
    private readonly SymbolCache<ISymbol, BusFacts?> _targets;
    private readonly INamedTypeSymbol _chip;
    private readonly INamedTypeSymbol? _i2cDevice;
    private readonly INamedTypeSymbol? _spiDevice;
    private readonly INamedTypeSymbol? _bus;
    private readonly bool _hasMarks;

    private KnownChips(INamedTypeSymbol chip, IAssemblySymbol? gpio, bool hasMarks)
    {
        (_chip, _hasMarks) = (chip, hasMarks);
        (_isOurs, _chipOf, _targets) = (new(Belongs), new(ReadChip), new(ReadTarget));
        _deviceKind = new(type =>
            Derives(type, _i2cDevice) ? DeviceKind.I2c
            : Derives(type, _spiDevice) ? DeviceKind.Spi
            : DeviceKind.None
        );
        _i2cDevice = gpio?.GetTypeByMetadataName("System.Device.I2c.I2cDevice");
        _spiDevice = gpio?.GetTypeByMetadataName("System.Device.Spi.SpiDevice");
        _bus = gpio?.GetTypeByMetadataName("System.Device.I2c.I2cBus");
    }

    private enum DeviceKind
    {
        None,
        I2c,
        Spi,
    }

    /// <summary>Null if the compilation cannot reach any chip.</summary>
    public static KnownChips? In(Compilation compilation)
    {
        // Asking the compilation for a type would have it load the namespaces of every reference.
        IAssemblySymbol? Reference(string name) =>
            compilation.SourceModule.ReferencedAssemblySymbols.FirstOrDefault(assembly => assembly.Name == name);

        return
            Reference("Registers.Runtime") is { } runtime
            && Reach.HasChips(compilation)
            && runtime.GetTypeByMetadataName("Registers.Chip") is { } chip
            ? new(chip, Reference("System.Device.Gpio"), Reach.HasMarks(compilation))
            : null;
    }

    public ChipFacts? Chip(ITypeSymbol? type) => type is null ? null : _chipOf[type];

    /// <summary>The chip in whose class a type is nested.</summary>
    public ChipFacts? Around(ITypeSymbol? type) => Chip(type?.ContainingType);

    /// <summary>The register of which this is the value struct.</summary>
    public RegisterFacts? RegisterOf(ITypeSymbol? type) => type?.TypeKind == TypeKind.Struct ? Around(type)?.WithValue(type) : null;

    /// <summary>The register behind a property of a chip, of its state or of its group writer.</summary>
    public RegisterFacts? RegisterOf(IPropertySymbol property) =>
        (property.ContainingType is { Name: "State" or "GroupWriter" } nested ? Around(nested) : Chip(property.ContainingType))?.Named(
            property.Name
        );

    /// <summary>The bus of the chip that an <c>[I2cTarget]</c> or an <c>[SpiTarget]</c> on a symbol names.</summary>
    public BusFacts? TargetOf(ISymbol? symbol) => symbol is null ? null : _targets[symbol];

    public bool IsDevice(ITypeSymbol? type) => type is not null && _deviceKind[type] != DeviceKind.None;

    /// <summary>The bus of a device with a mark of its own kind, or of a chip object.</summary>
    public BusFacts? BusOf(ISymbol symbol, ITypeSymbol type) =>
        _deviceKind[type] switch
        {
            DeviceKind.None => Chip(type) is { } chip ? TargetOf(symbol) ?? chip.OnlyBus : null,
            var kind => TargetOf(symbol) is { } bus && bus.IsSpi == (kind == DeviceKind.Spi) ? bus : null,
        };

    public bool IsBus(ITypeSymbol? type) => Derives(type, _bus);

    /// <summary>Whether bytes that can be judged may be sent through it: it is a chip, or a device that may have a mark.</summary>
    public bool IsTarget(ITypeSymbol? type) => CanBeJudged(type) && (IsDevice(type) || Chip(type) is not null);

    /// <summary>Whether a use of a type is a reason to trace. In a project with no mark, that of a device or a bus alone is none.</summary>
    public bool CanBeJudged(ITypeSymbol? type) => IsOurs(type) && (_hasMarks || !IsPlainBusType(type!));

    /// <summary>Whether a type is generated for a chip, or belongs to the runtime, the simulator or the buses under them.</summary>
    public bool IsOurs(ITypeSymbol? type) => type is not null && _isOurs[type];

    /// <summary>Facts are compared by identity, so a chip has only one set.</summary>
    private ChipFacts? ReadChip(ITypeSymbol type) =>
        type is INamedTypeSymbol named && SymbolEqualityComparer.Default.Equals(type.BaseType?.BaseType, _chip)
            ? _chips.GetOrAdd(type, _ => type.Generated("ChipAttribute") is { } attribute ? new ChipFacts(named, attribute) : null)
            : null;

    private BusFacts? ReadTarget(ISymbol symbol)
    {
        foreach (AttributeData attribute in symbol.GetAttributes())
        {
            if (
                attribute.AttributeClass is { Name: "I2cTargetAttribute" or "SpiTargetAttribute", TypeArguments: [var chip] } type
                && IsOurs(type)
            )
            {
                return type.Name == "SpiTargetAttribute" ? Chip(chip)?.Spi : Chip(chip)?.Bus;
            }
        }

        return null;
    }

    private bool Belongs(ITypeSymbol type) =>
        type is INamedTypeSymbol && (IsInOurLibraries(type) || IsPlainBusType(type) || Chip(type) is not null || Around(type) is not null);

    private bool IsPlainBusType(ITypeSymbol type) =>
        !IsInOurLibraries(type)
        && (type is { Name: "I2cConnectionSettings", ContainingAssembly.Name: "System.Device.Gpio" } || IsDevice(type) || IsBus(type));

    private static bool IsInOurLibraries(ITypeSymbol type) =>
        type.ContainingAssembly?.Name is "Registers.Runtime" or "Registers.Simulation";

    private static bool Derives(ITypeSymbol? type, INamedTypeSymbol? from)
    {
        for (; type is { TypeKind: TypeKind.Class }; type = type.BaseType)
        {
            if (SymbolEqualityComparer.Default.Equals(type, from))
            {
                return true;
            }
        }

        return false;
    }
}
