using System.Globalization;

namespace Registers.Simulation;

/// <summary>
/// A chip on a simulated bus. Its indexers are the chip's own side: they see and set any bit,
/// read-only ones too, with no transfer and no side effect.
/// </summary>
public sealed partial class SimulatedChip
{
    internal SimulatedChip(Wires wires, RegisterMap map, int address)
    {
        (Wires, Layout, Map, Address) = (wires, map, map.Declared, address);
        Cells = new Cells(map);
        Interface = new BusInterface(this);
    }

    /// <summary>Raised when a write has reached a register's last byte, with the value as it was sent, pulse bits included.</summary>
    public event Action<RegisterInfo, ulong>? Written;

    /// <summary>Raised before a register's first byte is read, so that a test can put a fresh value there.</summary>
    public event Action<RegisterInfo>? Reading;

    /// <summary>Raised with a command's key when it has arrived, so that a test can look at its arguments and set its reply.</summary>
    public event Action<string>? CommandReceived;

    /// <summary>Raised after a power cycle or a software reset.</summary>
    public event Action? WasReset;

    /// <summary>Raised before a written byte reaches a register.</summary>
    internal event Action<RegisterInfo>? Writing;

    /// <summary>Raised at each STOP on the bus.</summary>
    internal event Action? Stopped;

    /// <summary>The chip as its schema describes it.</summary>
    public RegisterMap Map { get; }

    /// <summary>The chip's own 7-bit address, or on SPI the setting of its address pins.</summary>
    public int Address { get; }

    /// <summary>Whether the chip answers at all. Unplugged, it keeps its registers.</summary>
    public bool IsConnected { get; set; } = true;

    internal Wires Wires { get; }

    /// <summary>The map for the bus that the chip is on.</summary>
    internal RegisterMap Layout { get; }

    internal Cells Cells { get; }

    internal BusInterface Interface { get; }

    /// <summary>A register's raw value.</summary>
    /// <exception cref="ArgumentException">The register is another chip's, or the value does not fit it.</exception>
    public ulong this[RegisterInfo register]
    {
        get
        {
            register = Layout.Own(register);
            lock (Wires.SyncRoot)
            {
                return Cells.Get(register);
            }
        }
        set
        {
            register = Layout.Own(register);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, register.Shape.Roles.All);
            lock (Wires.SyncRoot)
            {
                Cells.Set(register, value);
            }
        }
    }

    /// <summary>A register's raw value, by its member of the chip's <c>Register</c> enum.</summary>
    /// <exception cref="ArgumentException">The chip has no such register, or the value does not fit it.</exception>
    public ulong this[Enum register]
    {
        get => this[Find(register)];
        set => this[Find(register)] = value;
    }

    /// <summary>Returns every register to its reset value, as losing power or a pulse on RESET does. One with none becomes 0.</summary>
    public void PowerCycle()
    {
        lock (Wires.SyncRoot)
        {
            Cells.Reset();
            Interface.Restart();
            foreach (PortQueues port in _ports.Values)
            {
                port.ToRead.Clear();
            }

            WasReset?.Invoke();
        }
    }

    /// <summary>The part number and the address.</summary>
    public override string ToString() => Layout.IsSpi ? $"{Map}{(Address > 0 ? $" with pins {Address}" : "")}" : $"{Map} at 0x{Address:X2}";

    internal bool IsSet(RegisterBit bit) => (Cells.Get(bit.Register) & bit.Mask) != 0;

    internal bool Answers(int address)
    {
        foreach (GroupInfo group in address == Address ? [] : Map.Groups)
        {
            if (GroupInfo.AddressIn(Cells.Get(group.AddressRegister)) == address && IsSet(group.Enable))
            {
                return true;
            }
        }

        return address == Address;
    }

    internal void OnWritten(RegisterInfo register, ulong raw) => Written?.Invoke(register.Declared, raw);

    internal void OnWriting(RegisterInfo register) => Writing?.Invoke(register.Declared);

    internal void Complain(string violation) => Wires.Complain($"{this}: {violation}");

    internal void OnCommand(CommandInfo command) => CommandReceived?.Invoke(command.Message.Key);

    internal void OnStop() => Stopped?.Invoke();

    internal void OnReading(RegisterInfo register) => Reading?.Invoke(register.Declared);

    private RegisterInfo Find(Enum register)
    {
        ArgumentNullException.ThrowIfNull(register);
        (int page, int address) = PagedAddress.Split(Convert.ToInt32(register, CultureInfo.InvariantCulture));
        RegisterInfo? found = Map.At(address, writing: false, page);
        return found?.Overlapping.Prepend(found).FirstOrDefault(candidate => candidate.Address == address)
            ?? throw new ArgumentException($"The {Map} has no register at 0x{address:X2}.", nameof(register));
    }
}
