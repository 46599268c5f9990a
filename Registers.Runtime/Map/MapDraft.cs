using Registers.CompilerServices;

namespace Registers;

/// <summary>A chip's description while its registers are still named by key. A <see cref="RegisterMap"/> is made from it.</summary>
internal sealed class MapDraft(
    string chip,
    int pointerBits,
    bool addressPerRegister,
    IncrementStyle increment,
    int modeShift,
    int modeWidth
)
{
    public string ChipName => chip;

    public bool AddressPerRegister => addressPerRegister;

    public List<RegisterShape> Shapes { get; } = [];

    public List<IncrementMode> Modes { get; } = [];

    public List<(string Name, string Register, string EnableRegister, int EnableBit)> Groups { get; } = [];

    public List<(RegisterShape Shape, string Later, bool IsLatch)> Orders { get; } = [];

    public List<(RegisterShape Shape, string Register, string Field, ulong Value)> Conditions { get; } = [];

    public (string Register, int Bit)? Enable { get; set; }

    public int[] WiredAddresses { get; set; } = [];

    public SoftwareReset? Reset { get; set; }

    public PointerLayout BuildPointer(int lastAddress) =>
        new(pointerBits, addressPerRegister, increment, modeShift, modeWidth, Modes, lastAddress);

    public void BuildOrder(RegisterMap map)
    {
        foreach ((RegisterShape shape, string key, bool isLatch) in Orders)
        {
            RegisterInfo later = map.Find(key)[0];
            shape.Order.Later.Add(later.Shape);
            later.Shape.Order.Earlier.Add(shape);
            if (isLatch)
            {
                (shape.Order.Latch, later.Shape.Order.GovernsAnother) = (later, true);
            }
        }

        foreach ((RegisterShape shape, string key, string field, ulong value) in Conditions)
        {
            RegisterInfo owner = map.Find(key)[0];
            shape.Order.Conditions = [.. shape.Order.Conditions, new(owner, owner.Fields.First(found => found.Key == field), value)];
            owner.Shape.Order.GovernsAnother = true;
        }
    }

    public RegisterBit? BuildIncrementEnable(RegisterMap map) =>
        Enable is var (register, bit) ? new(map.Find(register)[0], 1UL << bit) : null;

    public GroupInfo[] BuildGroups(RegisterMap map) =>
        [
            .. Groups.Select(group => new GroupInfo(
                group.Name,
                map.Find(group.Register)[0],
                new(map.Find(group.EnableRegister)[0], 1UL << group.EnableBit)
            )),
        ];
}
