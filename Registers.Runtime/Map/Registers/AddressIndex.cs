namespace Registers;

/// <summary>Finds registers by page and address, and tells each what sharing an address means for it.</summary>
internal sealed class AddressIndex
{
    private const int EveryPage = -1;

    private readonly (RegisterInfo? Read, RegisterInfo? Written)[] _onEveryPage;
    private readonly Dictionary<(int Page, int Address), (RegisterInfo? Read, RegisterInfo? Written)> _onPages = [];

    public AddressIndex(RegisterInfo[] registers)
    {
        ILookup<int, RegisterInfo> covering = registers
            .SelectMany(AddressesOf, (register, address) => (register, address))
            .ToLookup(item => item.address, item => item.register);
        _onEveryPage = new (RegisterInfo?, RegisterInfo?)[covering.Select(place => place.Key + 1).DefaultIfEmpty().Max()];
        foreach (IGrouping<int, RegisterInfo> place in covering)
        {
            ILookup<int, RegisterInfo> byPage = place.ToLookup(register => register.Page ?? EveryPage);
            foreach (IGrouping<int, RegisterInfo> page in byPage)
            {
                RegisterInfo[] here = [.. page.Union(byPage[EveryPage])];
                (RegisterInfo?, RegisterInfo?) found = (
                    here.MaxBy(register => (register.CanRead, register.Size)),
                    here.MaxBy(register => (register.CanWrite, register.Size))
                );
                if (page.Key == EveryPage)
                {
                    _onEveryPage[place.Key] = found;
                }
                else
                {
                    _onPages[(page.Key, place.Key)] = found;
                }
            }
        }

        foreach (RegisterInfo register in registers)
        {
            RegisterInfo[] others =
            [
                .. AddressesOf(register)
                    .SelectMany(address => covering[address])
                    .Distinct()
                    .Where(other => other != register && (other.Page == register.Page || other.Page is null || register.Page is null)),
            ];
            BitRoles roles = register.Shape.Roles;
            register.Overlapping = others;
            register.IsAliased = register.CanWrite && others.Any(other => other.CanWrite);
            register.IsHarmlessToRead = register.CanRead && !ReadingChanges(register) && !others.Any(ReadingChanges);
            register.IsBulkReadable = register.IsHarmlessToRead && !register.Shape.IsBytes;
            register.IsPassive =
                register is { CanWrite: true, IsAliased: false, IsBulkReadable: true, Shape: { Settling: [], Order.HasRule: false } }
                && (roles.Actions | roles.Volatile | roles.WriteOnly | roles.Constant) == 0;
        }
    }

    public RegisterInfo? Find(int? page, int address, bool writing)
    {
        if (page is null || !_onPages.TryGetValue((page.Value, address), out (RegisterInfo? Read, RegisterInfo? Written) found))
        {
            found = (uint)address < _onEveryPage.Length ? _onEveryPage[address] : default;
        }

        return writing ? found.Written : found.Read;
    }

    private static bool ReadingChanges(RegisterInfo register) =>
        register.Shape.Roles.ReadClears != 0 || register is { IsPort: true, CanRead: true };

    private static IEnumerable<int> AddressesOf(RegisterInfo register) =>
        Enumerable.Range(register.Address, register.LastAddress - register.Address + 1);
}
