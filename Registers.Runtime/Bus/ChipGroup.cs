using System.Device.I2c;

namespace Registers;

/// <summary>An address that several chips answer at once. It can only be written, because they would all reply to a read.</summary>
public abstract class ChipGroup : IDisposable
{
    private readonly string _name;
    private readonly GroupMembers _members;
    private readonly ChipList _chips;
    private CommonChange? _commonChange;

    /// <summary>Used by generated code.</summary>
    protected ChipGroup(RegisterMap map, I2cDevice device, int index)
    {
        ArgumentNullException.ThrowIfNull(map);
        _name = map.Groups[index].Name;
        BusDevice onBus = device as BusDevice ?? throw new ArgumentException("Open a group through ChipBus.OpenGroup.", nameof(device));
        Connection = onBus.Connect(map, isGroup: true);
        _members = new GroupMembers(Connection, onBus.Bus);
        _chips = new ChipList(onBus.Bus);
    }

    /// <summary>The group's 7-bit I2C address.</summary>
    public int DeviceAddress => Connection.Transport.Address;

    internal Connection Connection { get; }

    internal CommonChange CommonChange => _commonChange ??= new CommonChange(_members);

    /// <summary>Gives a chip this group's address and has it answer there. Relatives with the same layout can share a group.</summary>
    /// <exception cref="ArgumentException">The chip is not open on this bus, or cannot be in this group.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Join(Chip chip)
    {
        using (Connection.Begin())
        {
            GroupInfo group = GroupOf(chip);
            if (GroupMembers.Refuse(chip.Connection.Map, group, DeviceAddress) is { } reason)
            {
                throw new ArgumentException(reason, nameof(chip));
            }

            chip.Connection.Writer.Write(group.AddressRegister, group.Encode(DeviceAddress)!.Value);
            Enable(chip.Connection, group.Enable, on: true);
        }
    }

    /// <summary>Has a chip stop answering this group. A chip that uses the same slot for another address is left as it is.</summary>
    /// <exception cref="ArgumentException">The chip is not open on this bus, or cannot be in this group.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Leave(Chip chip)
    {
        using (Connection.Begin())
        {
            GroupInfo group = GroupOf(chip);

            // After a reset, the chip's driver may be all that knows of the group, and would have it join again.
            if (
                GroupInfo.AddressIn(chip.Connection.Reader.Current(group.AddressRegister)) == DeviceAddress
                || Array.Exists(
                    chip.Connection.Listeners.Owners,
                    owner => GroupInfo.AddressIn(owner.State[group.AddressRegister]) == DeviceAddress
                )
            )
            {
                Enable(chip.Connection, group.Enable, on: false);
            }
        }
    }

    /// <summary>
    /// Brings each chip to its state. If the group reaches exactly these of the open chips, and the change is the same for all,
    /// it goes out once. Otherwise it is as <see cref="ChipBus.Apply"/>.
    /// </summary>
    /// <param name="chips">Chips that are open on this bus.</param>
    /// <param name="states">A state for each.</param>
    /// <param name="singleTransfer">Turns <see cref="TransferOptions.SingleTransfer"/> on for this call.</param>
    /// <exception cref="ArgumentException">A chip is not open on this bus, or the states do not match the chips.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed. The other chips got their states, and calling again finishes the job.</exception>
    public void Apply(ReadOnlySpan<Chip> chips, ReadOnlySpan<ChipState> states, bool singleTransfer = false)
    {
        using BusLock.Scope scope = Connection.Begin();
        JointApply.Apply(_members.Bus, CommonChange, _chips.Check(chips, states), states, singleTransfer);
    }

    /// <summary>Frees the address on the bus. The chips stay in the group.</summary>
    public void Dispose()
    {
        lock (Connection.Lock.SyncRoot)
        {
            Connection.Transport.Close();
        }

        GC.SuppressFinalize(this);
    }

    /// <summary>The group's name and address.</summary>
    public override string ToString() => $"{_name} at 0x{DeviceAddress:X2}";

    private static void Enable(Connection chip, RegisterBit enable, bool on) =>
        chip.Writer.WriteBits(enable.Register, chip.Reader.Current(enable.Register), enable.Mask, on ? enable.Mask : 0);

    private GroupInfo GroupOf(Chip chip)
    {
        RegisterMap map = _members.Bus.Checked(Chip.ConnectionOf(chip)).Map;
        return Array.Find(map.Groups, group => group.Name == _name && Likeness.MovesAlike(Connection.Map, map))
            ?? throw new ArgumentException(
                $"The {chip} cannot be in {this}, which is for chips laid out like the {Connection.Map}.",
                nameof(chip)
            );
    }
}
