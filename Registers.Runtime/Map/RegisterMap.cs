namespace Registers;

/// <summary>A chip as its schema describes it. Every generated chip has one, as its static <c>RegisterMap</c>.</summary>
public sealed class RegisterMap
{
    private readonly Dictionary<string, RegisterInfo[]> _byKey = [];
    private readonly AddressIndex _byAddress;

    /// <summary>Makes the map that users see: that for I2C, if the chip has both buses.</summary>
    internal RegisterMap(MapDraft draft)
        : this(draft, draft.I2c ?? draft.Spi!, draft.Shapes, declared: null) =>
        OnSpi =
            draft.Spi is null ? null
            : draft.I2c is null ? this
            : new RegisterMap(draft, draft.Spi, draft.Shapes.ConvertAll(shape => shape.CopyForSpi()), this);

    private RegisterMap(MapDraft draft, BusRules bus, List<RegisterShape> shapes, RegisterMap? declared)
    {
        (ChipName, Bus, Declared, ShapeCount) = (draft.ChipName, bus, declared ?? this, shapes.Count);
        var all = new List<RegisterInfo>();
        foreach (RegisterShape shape in shapes)
        {
            shape.Complete();
            var elements = new RegisterInfo[Math.Max(shape.Count, 1)];
            for (int i = 0; i < elements.Length; i++)
            {
                all.Add(elements[i] = new RegisterInfo(this, shape.ForElement(i), i, all.Count, bus.Pointer.AddressPerRegister));
            }

            _byKey.Add(shape.Key, elements);
        }

        All = [.. all];
        Registers = Array.AsReadOnly(All);
        draft.BuildOrder(this);
        PageSelector = draft.BuildPageSelector(this);
        _byAddress = new AddressIndex(All);
        ReadPointer = new PointerLayout(bus.Pointer, bus.Modes, all.Select(register => register.LastAddress).DefaultIfEmpty().Max());
        WritePointer = ReadPointer.For(writing: true);
        IncrementEnable = bus.Enable is var (key, bit) ? new(Find(key)[0], 1UL << bit) : null;
        Groups = IsSpi ? [] : draft.BuildGroups(this);
        SoftwareReset = IsSpi ? null : draft.Reset;
        Addresses = new AddressRules(
            ChipName,
            draft.WiredAddresses,
            SoftwareReset?.Address ?? -1,
            [.. Groups.Where(group => group.IsEnabledAtReset).Select(group => group.AddressAtReset).OfType<int>()]
        );
        Layouts = [.. draft.Layouts];
        Blocks = Array.ConvertAll(Layouts, layout => layout.Registers.Count > 0 ? new Block(this, layout, declared is not null) : null);
        ScaleSettings = FindScaleSettings(shapes);
        State = new StateLayout(All, PageSelector, ScaleSettings);
        Writable = new RegisterSequence(WritePointer, All.Where(register => register.CanWrite && !register.Shape.IsBytes));
        Readable = ReadOrder.Sort(All.Where(register => register.IsBulkReadable));
        Preparing = Array.FindAll(
            All,
            register =>
                register == PageSelector?.Register || register == IncrementEnable?.Register || register.Shape.Order.Guarded.Count > 0
        );
        Wraps = PageSelector is null ? Wrap.FindAll(WritePointer, Writable) : [];
        (Commands, Identity) = ([.. draft.Commands.Select(command => command.On(bus))], [.. draft.Identity]);
    }

    /// <summary>The part number.</summary>
    public string ChipName { get; }

    /// <summary>Every register, in the schema's order, with arrays expanded.</summary>
    public IReadOnlyList<RegisterInfo> Registers { get; }

    /// <summary>The 7-bit addresses that a chip of this kind can have as its own. A chip that has only SPI has none.</summary>
    public IEnumerable<int> I2cAddresses => IsSpi ? [] : Addresses.Allowed;

    internal BusRules Bus { get; }

    internal bool IsSpi => Bus.Spi is not null;

    /// <summary>The same registers, in the same order, as they are reached over SPI. Null if they cannot be.</summary>
    internal RegisterMap? OnSpi { get; }

    /// <summary>The map that users see. It is this one, unless this is the <see cref="OnSpi"/> of a chip with both buses.</summary>
    internal RegisterMap Declared { get; }

    internal RegisterInfo[] All { get; }

    internal int ShapeCount { get; }

    internal PointerLayout ReadPointer { get; }

    internal PointerLayout WritePointer { get; }

    internal RegisterBit? IncrementEnable { get; }

    internal PageSelector? PageSelector { get; }

    internal GroupInfo[] Groups { get; }

    internal SoftwareReset? SoftwareReset { get; }

    internal AddressRules Addresses { get; }

    internal StateLayout State { get; }

    internal RegisterSequence Writable { get; }

    /// <summary>The registers that can be read without harm, in their <see cref="ReadOrder"/>.</summary>
    internal RegisterInfo[] Readable { get; }

    /// <summary>The registers that prepare the chip for others: with the page, the enable bit of auto-increment, or a condition.</summary>
    internal RegisterInfo[] Preparing { get; }

    /// <summary>The registers with a setting that a scale follows.</summary>
    internal RegisterInfo[] ScaleSettings { get; }

    internal Wrap[] Wraps { get; }

    internal ByteLayout[] Layouts { get; }

    /// <summary>For each of the <see cref="Layouts"/>, its registers. Null for those of commands.</summary>
    internal Block?[] Blocks { get; }

    internal CommandInfo[] Commands { get; }

    internal IdentityRule[] Identity { get; }

    /// <summary>The register with this schema key or C# name, in any case, or the elements of the array with it. Empty if there is none.</summary>
    /// <param name="key">Such as <c>MODE1</c> or <c>Mode1</c>, or for an element <c>PWM3</c> or <c>Pwm[3]</c>.</param>
    public IReadOnlyList<RegisterInfo> Find(string key) =>
        _byKey.TryGetValue(key, out RegisterInfo[]? found) ? Array.AsReadOnly(found)
        : new NameResolver(this).Find(key) is [{ Member: null, Field: null } part] ? Array.AsReadOnly(part.Registers)
        : [];

    /// <summary>The 7-bit address for a setting of the address pins.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The pins cannot be set so, or give an address that is never a chip's own.</exception>
    public int I2cAddress(int pins) =>
        Addresses.RefusePins(pins) is { } reason
            ? throw new ArgumentOutOfRangeException(nameof(pins), $"{reason}.")
            : Addresses.Wired[pins];

    /// <inheritdoc/>
    public override string ToString() => ChipName;

    internal RegisterInfo[] ElementsOf(RegisterShape shape) => _byKey[shape.Key];

    internal PointerLayout PointerFor(bool writing) => writing ? WritePointer : ReadPointer;

    /// <summary>
    /// The register that a write or a read meets at an address. It may be one that cannot be accessed that way.
    /// Without a page, only the registers that are on every page are found.
    /// </summary>
    internal RegisterInfo? At(int address, bool writing, int? page = null) => _byAddress.Find(page, address, writing);

    internal void CheckAddress(int address, string paramName)
    {
        if ((IsSpi ? $"The {this} has no I2C" : Addresses.Refuse(address)) is { } reason)
        {
            throw new ArgumentOutOfRangeException(paramName, $"{reason}.");
        }
    }

    internal void CheckPins(int pins)
    {
        if (pins == 0)
        {
            return;
        }

        int highest = (1 << Math.Min(Math.Max(ReadPointer.Pattern.Pins.Width, WritePointer.Pattern.Pins.Width), 30)) - 1;
        if (pins < 0 || pins > highest)
        {
            throw new ArgumentOutOfRangeException(
                nameof(pins),
                highest == 0
                    ? $"The {this} has no address pins on SPI."
                    : $"The address pins of the {this} give 0 to {highest}, not {pins}."
            );
        }
    }

    /// <summary>This map's own element for a register that a user has given to get or set its raw value.</summary>
    internal RegisterInfo Own(RegisterInfo register)
    {
        ArgumentNullException.ThrowIfNull(register);
        return register.Map == Declared && !register.Shape.IsBytes ? All[register.Index] : throw NoRawValue(register);
    }

    private RegisterInfo[] FindScaleSettings(List<RegisterShape> shapes) =>
        [
            .. shapes
                .SelectMany(shape => shape.Fields.Append(shape.Whole))
                .Concat(Layouts.SelectMany(layout => layout.Members).SelectMany(member => member.Numbers))
                .Select(number => number?.Format?.Scales)
                .OfType<ScaleTable>()
                .Select(table => All[table.Register])
                .Distinct(),
        ];

    private ArgumentException NoRawValue(RegisterInfo register) =>
        register.Map == Declared
            ? new($"{register} is moved as bytes, and has no raw value.", nameof(register))
            : new($"{register} is a register of the {register.Map}, not of the {this}.", nameof(register));
}
