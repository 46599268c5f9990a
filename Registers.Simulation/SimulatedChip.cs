using System.Globalization;

namespace Registers.Simulation;

/// <summary>
/// A chip on a <see cref="SimulatedBus"/>. Its indexers are the chip's own side: they see and set any bit,
/// read-only ones too, with no transfer and no side effect.
/// </summary>
public sealed class SimulatedChip
{
    internal SimulatedChip(SimulatedBus bus, RegisterMap map, int address)
    {
        (Bus, Map, Address) = (bus, map, address);
        Cells = new Cells(map);
        Port = new Port(this);
    }

    /// <summary>Raised when a write has reached a register's last byte, with the value as it was sent, pulse bits included.</summary>
    public event Action<RegisterInfo, ulong>? Written;

    /// <summary>Raised before a register's first byte is read, so that a test can put a fresh value there.</summary>
    public event Action<RegisterInfo>? Reading;

    /// <summary>Raised after a power cycle or a software reset.</summary>
    public event Action? WasReset;

    /// <summary>The chip as its schema describes it.</summary>
    public RegisterMap Map { get; }

    /// <summary>The chip's own 7-bit address.</summary>
    public int Address { get; }

    /// <summary>Whether the chip answers at all. Unplugged, it keeps its registers.</summary>
    public bool IsConnected { get; set; } = true;

    internal SimulatedBus Bus { get; }

    internal Cells Cells { get; }

    internal Port Port { get; private set; }

    /// <summary>A register's raw value.</summary>
    /// <exception cref="ArgumentException">The register is another chip's, or the value does not fit it.</exception>
    public ulong this[RegisterInfo register]
    {
        get
        {
            Map.CheckOwns(register);
            lock (Bus.Gate)
            {
                return Cells.Get(register);
            }
        }
        set
        {
            Map.CheckOwns(register);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, register.Shape.Roles.All);
            lock (Bus.Gate)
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
        lock (Bus.Gate)
        {
            Cells.Reset();
            Port = new Port(this);
            WasReset?.Invoke();
        }
    }

    /// <summary>The part number and the address.</summary>
    public override string ToString() => $"{Map} at 0x{Address:X2}";

    internal bool IsSet(RegisterBit bit) => (Cells.Get(bit.Register) & bit.Mask) != 0;

    internal bool Answers(int address) =>
        address == Address
        || Map.Groups.Any(group => IsSet(group.Enable) && GroupInfo.AddressIn(Cells.Get(group.AddressRegister)) == address);

    internal void OnWritten(RegisterInfo register, ulong raw) => Written?.Invoke(register, raw);

    internal void OnReading(RegisterInfo register) => Reading?.Invoke(register);

    private RegisterInfo Find(Enum register)
    {
        ArgumentNullException.ThrowIfNull(register);
        int address = Convert.ToInt32(register, CultureInfo.InvariantCulture);
        RegisterInfo? found = Map.At(address, writing: false);
        return found?.Overlapping.Prepend(found).FirstOrDefault(candidate => candidate.Address == address)
            ?? throw new ArgumentException($"The {Map} has no register at 0x{address:X2}.", nameof(register));
    }
}
