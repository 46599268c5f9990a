namespace Registers;

/// <summary>A chip as its schema describes it. Every generated chip has one, as its static <c>RegisterMap</c>.</summary>
public sealed class RegisterMap
{
    private readonly Dictionary<string, RegisterInfo[]> _byKey = [];
    private readonly AddressIndex _byAddress;

    internal RegisterMap(MapDraft draft)
    {
        ChipName = draft.ChipName;
        var all = new List<RegisterInfo>();
        foreach (RegisterShape shape in draft.Shapes)
        {
            shape.Complete();
            var elements = new RegisterInfo[Math.Max(shape.Count, 1)];
            for (int i = 0; i < elements.Length; i++)
            {
                all.Add(elements[i] = new RegisterInfo(this, shape, i, all.Count, draft.AddressPerRegister));
            }

            _byKey.Add(shape.Key, elements);
        }

        All = [.. all];
        Registers = Array.AsReadOnly(All);
        ShapeCount = draft.Shapes.Count;
        draft.BuildOrder(this);
        _byAddress = new AddressIndex(All);
        Pointer = draft.BuildPointer(all.Max(register => register.LastAddress));
        IncrementEnable = draft.BuildIncrementEnable(this);
        Groups = draft.BuildGroups(this);
        SoftwareReset = draft.Reset;
        Addresses = new AddressRules(
            ChipName,
            draft.WiredAddresses,
            SoftwareReset?.Address ?? -1,
            [.. Groups.Where(group => group.IsEnabledAtReset).Select(group => group.AddressAtReset).OfType<int>()]
        );
        State = new StateLayout(All);
        Writable = new RegisterSequence(Pointer.For(writing: true), All.Where(register => register.CanWrite));
        Readable = new RegisterSequence(Pointer, All.Where(register => register.IsBulkReadable));
        Wraps = Wrap.FindAll(Pointer, Writable);
        foreach (RegisterInfo register in Writable.Registers)
        {
            register.NeedsCare = register.Shape is not { Settling: [], Order.HasRule: false, VolatileLevels: 0 };
        }

        foreach (RegisterInfo[] array in _byKey.Values.Where(IsRunOfBytes))
        {
            array[0].RunPointer = Pointer.Encode(ModeFor(array[0], array[^1]), array[0].Address);
        }
    }

    /// <summary>The part number.</summary>
    public string ChipName { get; }

    /// <summary>Every register, in the schema's order, with arrays expanded.</summary>
    public IReadOnlyList<RegisterInfo> Registers { get; }

    /// <summary>The 7-bit addresses that a chip of this kind can have as its own.</summary>
    public IEnumerable<int> I2cAddresses => Addresses.Allowed;

    internal RegisterInfo[] All { get; }

    internal int ShapeCount { get; }

    internal PointerLayout Pointer { get; }

    internal RegisterBit? IncrementEnable { get; }

    internal GroupInfo[] Groups { get; }

    internal SoftwareReset? SoftwareReset { get; }

    internal AddressRules Addresses { get; }

    internal StateLayout State { get; }

    internal RegisterSequence Writable { get; }

    /// <summary>The registers that can be read without harm.</summary>
    internal RegisterSequence Readable { get; }

    internal Wrap[] Wraps { get; }

    /// <summary>The register with this schema key, or the elements of the array with it. Empty if there is none.</summary>
    public IReadOnlyList<RegisterInfo> Find(string key) =>
        _byKey.TryGetValue(key, out RegisterInfo[]? found) ? Array.AsReadOnly(found) : [];

    /// <summary>The 7-bit address for a setting of the address pins.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The pins cannot be set so, or give an address that is never a chip's own.</exception>
    public int I2cAddress(int pins) =>
        Addresses.RefusePins(pins) is { } reason
            ? throw new ArgumentOutOfRangeException(nameof(pins), $"{reason}.")
            : Addresses.Wired[pins];

    /// <inheritdoc/>
    public override string ToString() => ChipName;

    /// <summary>The register that a write or a read meets at an address. It may be one that cannot be accessed that way.</summary>
    internal RegisterInfo? At(int address, bool writing) => _byAddress.Find(address, writing);

    internal void CheckAddress(int address, string paramName)
    {
        if (Addresses.Refuse(address) is { } reason)
        {
            throw new ArgumentOutOfRangeException(paramName, $"{reason}.");
        }
    }

    internal void CheckOwns(RegisterInfo register)
    {
        ArgumentNullException.ThrowIfNull(register);
        if (register.Map != this)
        {
            throw new ArgumentException($"{register} is a register of the {register.Map}, not of the {this}.", nameof(register));
        }
    }

    /// <summary>The mode for a transfer from one register up to another, with no wrap between.</summary>
    internal IncrementMode ModeFor(RegisterInfo first, RegisterInfo last)
    {
        if (Pointer.Stay is { } stay && (first.Address == last.LastAddress || last.LastAddress > Pointer.Top))
        {
            return stay;
        }

        // Of the modes that get there, the narrowest is the one that the datasheet means for these registers.
        IncrementMode? best = null;
        foreach (IncrementMode mode in Pointer.Modes)
        {
            if (mode.Last >= last.LastAddress && (best is null || Rank(mode) < Rank(best)))
            {
                best = mode;
            }
        }

        return best!;

        int Rank(IncrementMode mode) => mode.First <= first.Address ? mode.Last - mode.First : int.MaxValue;
    }

    private bool IsRunOfBytes(RegisterInfo[] array) =>
        array[0].Shape is { IsByteArray: true, Order: { Conditions: [], Latch: null } }
        && array[^1].Address <= Pointer.For(writing: true).Top
        && Pointer.Length == 1
        && IncrementEnable is null;
}
