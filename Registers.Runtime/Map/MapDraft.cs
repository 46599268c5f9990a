namespace Registers;

/// <summary>A chip's description while its registers are still named by key. A <see cref="RegisterMap"/> is made from it for each bus.</summary>
internal sealed class MapDraft(string chip, BusRules i2c)
{
    public string ChipName => chip;

    /// <summary>Null for a chip that has only SPI.</summary>
    public BusRules? I2c { get; set; } = i2c;

    public BusRules? Spi { get; set; }

    public List<RegisterShape> Shapes { get; } = [];

    public List<(string Name, string Register, string EnableRegister, int EnableBit)> Groups { get; } = [];

    public List<(string Register, string Later, bool IsLatch)> Orders { get; } = [];

    public List<(string Register, string Owner, string Field, ulong Value)> Conditions { get; } = [];

    public List<ByteLayout> Layouts { get; } = [];

    public List<CommandInfo> Commands { get; } = [];

    public List<IdentityRule> Identity { get; } = [];

    public (string Register, int Shift, int Width)? PageSelector { get; set; }

    public int[] WiredAddresses { get; set; } = [];

    public SoftwareReset? Reset { get; set; }

    public void BuildOrder(RegisterMap map)
    {
        foreach ((string key, string laterKey, bool isLatch) in Orders)
        {
            (RegisterShape shape, RegisterInfo later) = (map.Find(key)[0].Shape, map.Find(laterKey)[0]);
            if (!shape.Roles.CanWrite)
            {
                later.Shape.ReadAfter.Add(shape);
                Array.ForEach(map.ElementsOf(shape), element => element.Shape.IsReadEarly = true);
                continue;
            }

            shape.Order.Later.Add(later.Shape);
            later.Shape.Order.Earlier.Add(shape);
            if (isLatch)
            {
                (shape.Order.Latch, later.Shape.Order.GovernsAnother) = (later, true);
            }
        }

        foreach ((string key, string ownerKey, string field, ulong value) in Conditions)
        {
            (RegisterShape shape, RegisterInfo owner) = (map.Find(key)[0].Shape, map.Find(ownerKey)[0]);
            shape.Order.Add(new WriteCondition(owner, owner.Fields.First(found => found.Key == field), value));
            owner.Shape.Order.GovernsAnother = true;
            if (owner.Shape.Order.Guarded is not [.., var last] || last != shape)
            {
                owner.Shape.Order.Guarded.Add(shape);
            }
        }
    }

    public PageSelector? BuildPageSelector(RegisterMap map)
    {
        if (PageSelector is not var (key, shift, width))
        {
            return null;
        }

        map.Find(key)[0].Shape.Order.GovernsAnother = true;
        return new(map.Find(key)[0], shift, width);
    }

    public GroupInfo[] BuildGroups(RegisterMap map) =>
        [
            .. Groups.Select(group => new GroupInfo(
                group.Name,
                map.Find(group.Register)[0],
                new(map.Find(group.EnableRegister)[0], 1UL << group.EnableBit)
            )),
        ];
}
