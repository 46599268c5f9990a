using System.ComponentModel;
using System.Device.I2c;

namespace Registers;

/// <summary>One of the group addresses that a kind of chip can answer. Pass it to <see cref="ChipBus.OpenGroup"/>.</summary>
/// <typeparam name="TGroup">The chip's generated <c>GroupWriter</c>.</typeparam>
public sealed class GroupSlot<TGroup>
    where TGroup : ChipGroup
{
    private readonly RegisterMap _map;
    private readonly int _index;
    private readonly Func<I2cDevice, int, TGroup> _create;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public GroupSlot(RegisterMap map, int index, Func<I2cDevice, int, TGroup> create) => (_map, _index, _create) = (map, index, create);

    private GroupInfo Group => _map.Groups[_index];

    /// <summary>The group's name.</summary>
    public override string ToString() => Group.Name;

    internal TGroup Create(I2cDevice device) => _create(device, _index);

    internal int CheckAddress(int? address)
    {
        int chosen =
            address
            ?? Group.AddressAtReset
            ?? throw new ArgumentException(
                $"{Group.AddressRegister} of the {_map} has no reset value, so {this} needs an address.",
                nameof(address)
            );
        return GroupMembers.Refuse(_map, Group, chosen) is { } reason
            ? throw new ArgumentOutOfRangeException(nameof(address), reason)
            : chosen;
    }
}
