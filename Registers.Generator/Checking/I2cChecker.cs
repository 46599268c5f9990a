using Registers.Generator.Diagnostics;
using Registers.Generator.Model;
using Registers.Generator.Reading;

namespace Registers.Generator.Checking;

/// <summary>Checks the <c>i2c</c> section: first what registers depend on, and in <see cref="Complete"/> what refers to them.</summary>
internal sealed class I2cChecker
{
    private static readonly Keywords<bool> AddressUnits = new((false, ["byte"]), (true, ["register"]));

    private readonly Reporter _reporter;
    private readonly Section? _section;

    /// <param name="reporter">Takes the problems.</param>
    /// <param name="section">The section, if there is one.</param>
    /// <param name="failed">Whether it is there but unreadable. Registers are then given the benefit of the doubt.</param>
    public I2cChecker(Reporter reporter, Section? section, bool failed)
    {
        (_reporter, _section) = (reporter, section);
        bool Failed(string key, object? result) => failed || section?.Failed(key, result) == true;

        decimal? bits = PointerBitsNode is { } node ? reporter.Number(node, "'pointerBits'") : null;
        if (bits is not (null or (>= 1 and <= 8) or 16))
        {
            reporter.Report(PointerBitsNode!, Catalog.BadValue, $"'pointerBits' is 1 to 8, or 16, and not {bits}");
            bits = null;
        }

        bool? perRegister = section?.Keyword("addressUnit", AddressUnits),
            littleEndian = section?.Keyword("byteOrder", Scalars.ByteOrders);
        PointerBits = Failed("pointerBits", bits) ? null : (int)(bits ?? 8);
        KnowsAddressUnit = !Failed("addressUnit", perRegister);
        AddressPerRegister = perRegister == true;
        IsLittleEndian = Failed("byteOrder", littleEndian) ? false : littleEndian;
        Increment = new IncrementChecker(reporter, section, PointerBits);
    }

    public int? PointerBits { get; }

    public Node? PointerBitsNode => _section?["pointerBits"];

    public bool KnowsAddressUnit { get; }

    public bool AddressPerRegister { get; }

    public bool? IsLittleEndian { get; }

    public IncrementChecker Increment { get; }

    public I2cModel Complete(RegisterSet registers)
    {
        var model = new I2cModel(
            CheckAddresses(),
            PointerBits ?? 8,
            AddressPerRegister,
            Increment.Complete(registers),
            CheckGroups(registers),
            CheckSoftwareReset()
        );
        if (
            model.Addresses.Length > 0
            && !new AddressRules("", model.Addresses, model.SoftwareReset?.Address ?? -1, model.GroupAddressesAtReset).Allowed.Any()
        )
        {
            _reporter.Report(
                _section!["address"]!,
                Catalog.Contradiction,
                "this leaves the chip no address of its own, because the software reset or a group has it; correct one of them"
            );
        }

        return model;
    }

    private int[] CheckAddresses()
    {
        Node? node = _section?["address"];
        if (node is Sequence { Items.Count: 0 })
        {
            _reporter.Report(node, Catalog.BadValue, "the list of addresses is empty; leave 'address' out to allow any");
        }

        if (node is not Mapping)
        {
            return [.. Sequence.OneOrMany(node).Select(CheckAddress).OfType<int>()];
        }

        Section range = _section!.Open("address", Keys.Address)!;
        int? first = CheckAddress(range.Require("base", "0x20"));
        int? pins = range.Require("pins", "4") is null ? null : range.Integer("pins", 0, 7);
        if (first + (1 << pins) - 1 > AddressRules.Highest)
        {
            _reporter.Report(
                _reporter.Later(range["base"], range["pins"]),
                Catalog.DoesNotFit,
                $"{pins} pins take the address from 0x{first:X2} past 0x7F; correct 'base' or 'pins'"
            );
        }

        return first is null || pins is null ? [] : [.. Enumerable.Range(first.Value, 1 << pins.Value)];
    }

    private int? CheckAddress(Node? node)
    {
        decimal? address = node is null ? null : _reporter.Number(node, "an I2C address");
        if (address is < 0 or > AddressRules.Highest)
        {
            string advice = address is > 0 and <= 0xFF
                ? $"0x{(int)address:X2} is the 8-bit form, so write 0x{(int)address >> 1:X2}"
                : "write 0x00 to 0x7F";
            _reporter.Report(node!, Catalog.DoesNotFit, $"an I2C address has 7 bits; {advice}");
            return null;
        }

        return (int?)address;
    }

    private List<GroupModel> CheckGroups(RegisterSet registers)
    {
        var groups = new List<GroupModel>();
        var names = new NameScope(_reporter, ["Groups", .. Names.InObject]);
        foreach (Entry entry in _section?.Named("groups") ?? [])
        {
            if (Section.Open(_reporter, entry.Key, entry.Value, $"group {Problem.Quote(entry.Key.Text)}", Keys.Group) is not { } group)
            {
                continue;
            }

            string name = names.Claim(WantedName.Of(_reporter, entry.Key, group["name"]), "Group");
            string? description = group.Text("description");
            RegisterModel? register = registers.Find(group.Require("register", "GROUP"), "'register'");
            BitModel? enable = registers.FindBit(group.Require("enable", "CTRL.EN"));
            if (register is not (null or { Size: 8, Count: 0, Roles.CanWrite: true }))
            {
                _reporter.Report(
                    group["register"]!,
                    Catalog.Contradiction,
                    $"a group's address needs a writable 8-bit register that is no array, and {Problem.Quote(register.Key)} is not one"
                );
            }
            else if (register is not null && enable is not null)
            {
                groups.Add(new GroupModel(name, description, register, enable));
            }
        }

        return groups;
    }

    private SoftwareResetModel? CheckSoftwareReset()
    {
        if (_section?.Open("softwareReset", Keys.SoftwareReset) is not { } reset)
        {
            return null;
        }

        int? address = CheckAddress(reset.Require("address", "0x00"));
        Node? bytes = reset.Require("bytes", "[0x06]");
        if (bytes is Sequence { Items.Count: 0 or > 256 })
        {
            _reporter.Report(bytes, Catalog.BadValue, "a software reset has 1 to 256 bytes");
        }

        byte[] message = [.. Sequence.OneOrMany(bytes).Select(item => (byte)(_reporter.Number(item, "a byte", 0, 255) ?? 0))];
        return address is null ? null : new SoftwareResetModel(address.Value, message);
    }
}
