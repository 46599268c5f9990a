using System.Device.I2c;
using System.Device.Spi;
using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Live;

/// <summary>A chip on a bus, driven by the runtime as a generated one is.</summary>
internal sealed class LiveChip : IDisposable
{
    private readonly Chip _chip;

    public LiveChip(ChipSchema schema, I2cDevice device) =>
        (Schema, _chip, Origin) = (schema, new AnyChip(schema.Map, device), new(device.ConnectionSettings.DeviceAddress, schema));

    public LiveChip(ChipSchema schema, SpiDevice device, int pins) =>
        (Schema, _chip, Origin) = (
            schema,
            new AnyChip(schema.Map.Declared, device, pins),
            new(schema.Map.ReadPointer.Pattern.Pins.Width > 0 ? pins : null, schema)
        );

    public ChipSchema Schema { get; }

    public Origin Origin { get; }

    /// <summary>The bus that was opened for it, if any.</summary>
    public IDisposable? Bus { get; init; }

    /// <summary>What a simulated bus has seen that the schema forbids.</summary>
    public Func<IReadOnlyList<string>> Violations { get; init; } = () => [];

    public Connection Connection => _chip.Connection;

    /// <summary>The content of the register with a setting that a scale follows, or null if that cannot be read. The caller holds the bus.</summary>
    public ulong? RawOf(ScaleTable table)
    {
        OtherBits.MustSurviveReaching(Schema, Schema.Map.All[table.Register]);
        return Connection.Settings.RawOf(table);
    }

    public void Forget() => _chip.ForgetState();

    public void Dispose()
    {
        _chip.Dispose();
        Bus?.Dispose();
    }

    private sealed class AnyState(RegisterMap map) : ChipState(map);

    private sealed class AnyChip : Chip<AnyState>
    {
        public AnyChip(RegisterMap map, I2cDevice device)
            : base(map, device, () => new(map)) { }

        public AnyChip(RegisterMap map, SpiDevice device, int pins)
            : base(map, device, pins, () => new(map)) { }
    }
}
