using Registers.Schemas.Loading;
using Registers.Schemas.Model;

namespace Registers.Tool.Chips;

/// <summary>A kind of chip on one bus: the runtime's map, which knows its rules, joined with the schema's keys and texts.</summary>
internal sealed class ChipSchema
{
    private ChipSchema? _onSpi;

    public ChipSchema(ChipModel model)
        : this(model, MapLoader.Load(model)) { }

    private ChipSchema(ChipModel model, RegisterMap map)
    {
        (Model, Map) = (model, map);
        Registers =
        [
            .. from item in model.Indexed()
            let fields = item.Register.IsBytes
                ? []
                : NamedNumber.FieldsOf(item.Register).OrderByDescending(number => number.Shift + number.Model.Width).ToArray()
            let whole = NamedNumber.WholeOf(item.Register)
            from element in Enumerable.Range(0, item.Register.Elements)
            select new NamedRegister(map.All[item.Index + element], item.Register, fields, whole),
        ];
        Layouts = [.. model.Layouts.Select((layout, i) => new NamedLayout(layout, map.Layouts[i], map.Blocks[i], model))];
        foreach (NamedLayout layout in Layouts)
        {
            if (layout.Model.IsValue)
            {
                Array.ForEach(layout.Block!.PassedRegisters, register => this[register].Values.Add(layout));
            }
            else if (layout.Block?.First is { Shape.IsBytes: true } wide)
            {
                this[wide].Layout = layout;
            }
        }
    }

    public ChipModel Model { get; }

    public RegisterMap Map { get; }

    /// <summary>In the order of the map's.</summary>
    public NamedRegister[] Registers { get; }

    public NamedLayout[] Layouts { get; }

    /// <exception cref="ToolException">The chip has no SPI.</exception>
    public ChipSchema OnSpi =>
        Map.IsSpi ? this : _onSpi ??= new(Model, Map.OnSpi ?? throw new ToolException($"The schema of the {this} has no SPI."));

    public NamedRegister this[RegisterInfo register] => Registers[register.Index];

    public NamedLayout this[ByteLayout layout] => Layouts[Array.IndexOf(Map.Layouts, layout)];

    public override string ToString() => Map.ChipName;
}
