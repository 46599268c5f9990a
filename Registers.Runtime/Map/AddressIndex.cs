namespace Registers;

/// <summary>Finds registers by address, and tells each what sharing an address means for it.</summary>
internal sealed class AddressIndex
{
    private readonly Dictionary<int, (RegisterInfo Read, RegisterInfo Written)> _registers = [];

    public AddressIndex(RegisterInfo[] registers)
    {
        ILookup<int, RegisterInfo> covering = registers
            .SelectMany(AddressesOf, (register, address) => (register, address))
            .ToLookup(item => item.address, item => item.register);
        foreach (IGrouping<int, RegisterInfo> place in covering)
        {
            _registers[place.Key] = (
                place.MaxBy(register => (register.CanRead, register.Size))!,
                place.MaxBy(register => (register.CanWrite, register.Size))!
            );
        }

        foreach (RegisterInfo register in registers)
        {
            RegisterInfo[] others =
            [
                .. AddressesOf(register).SelectMany(address => covering[address]).Distinct().Where(other => other != register),
            ];
            BitRoles roles = register.Shape.Roles;
            register.Overlapping = others;
            register.IsAliased = register.CanWrite && others.Any(other => other.CanWrite);
            register.IsBulkReadable = register.CanRead && roles.ReadClears == 0 && others.All(other => other.Shape.Roles.ReadClears == 0);
            register.IsPassive =
                register is { CanWrite: true, IsAliased: false, IsBulkReadable: true, Shape: { Settling: [], Order.HasRule: false } }
                && (roles.Actions | roles.Volatile | roles.WriteOnly) == 0;
        }
    }

    public RegisterInfo? Find(int address, bool writing) =>
        _registers.TryGetValue(address, out (RegisterInfo Read, RegisterInfo Written) found)
            ? (writing ? found.Written : found.Read)
            : null;

    private static IEnumerable<int> AddressesOf(RegisterInfo register) =>
        Enumerable.Range(register.Address, register.LastAddress - register.Address + 1);
}
