using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks the keys that only the <c>i2c</c> section has.</summary>
internal sealed class I2cChecker(Reporter reporter, Section? section)
{
    public const string PecNeedsOneTransfer =
        "'pec' covers a read and what asks for it as one transfer, so no STOP can come between; remove it, or the 'readDelay' or 'repeatedStart'";

    public I2cModel Check(BusModel bus, RegisterSet registers)
    {
        var model = new I2cModel(bus, CheckAddresses(), CheckReadDelay(), CheckGroups(registers), CheckSoftwareReset());
        if (
            model.Addresses.Length > 0
            && !new AddressRules("", model.Addresses, model.SoftwareReset?.Address ?? -1, model.GroupAddressesAtReset).Allowed.Any()
        )
        {
            reporter.Report(
                section!["address"]!,
                Catalog.Contradiction,
                "this leaves the chip no address of its own, because the software reset or a group has it; correct one of them"
            );
        }

        if (model is { ReadDelay: not null, Bus.Checksum.Kind: ChecksumKind.Pec })
        {
            reporter.Report(
                reporter.Later(section!["checksum"], section["readDelay"], section["repeatedStart"]),
                Catalog.Contradiction,
                PecNeedsOneTransfer
            );
        }

        return model;
    }

    private TimeSpan? CheckReadDelay()
    {
        (TimeSpan? delay, bool? repeatedStart) = (reporter.Time(section?["readDelay"], "'readDelay'"), section?.Flag("repeatedStart"));
        if (delay is not null && repeatedStart == true)
        {
            reporter.Report(
                reporter.Later(section!["readDelay"], section["repeatedStart"]),
                Catalog.Contradiction,
                "a 'readDelay' follows a STOP, so there can be no repeated start; remove one of the two"
            );
        }

        return delay ?? (repeatedStart == false ? TimeSpan.Zero : null);
    }

    private int[] CheckAddresses()
    {
        Node? node = section?["address"];
        if (node is Sequence { Items.Count: 0 })
        {
            reporter.Report(node, Catalog.BadValue, "the list of addresses is empty; leave 'address' out to allow any");
        }

        if (node is not Mapping)
        {
            return [.. Sequence.OneOrMany(node).Select(CheckAddress).OfType<int>()];
        }

        Section range = section!.Open("address", Keys.Address)!;
        int? first = CheckAddress(range.Require("base", "0x20"));
        int? pins = range.Require("pins", "4") is null ? null : range.Integer("pins", 0, 7);
        if (first + (1 << pins) - 1 > AddressRules.Highest)
        {
            reporter.Report(
                reporter.Later(range["base"], range["pins"]),
                Catalog.DoesNotFit,
                $"{pins} pins take the address from 0x{first:X2} past 0x7F; correct 'base' or 'pins'"
            );
        }

        return first is null || pins is null ? [] : [.. Enumerable.Range(first.Value, 1 << pins.Value)];
    }

    private int? CheckAddress(Node? node)
    {
        decimal? address = node is null ? null : reporter.Number(node, "an I2C address");
        if (address is < 0 or > AddressRules.Highest)
        {
            string advice = address is > 0 and <= 0xFF
                ? $"0x{(int)address:X2} is the 8-bit form, so write 0x{(int)address >> 1:X2}"
                : "write 0x00 to 0x7F";
            reporter.Report(node!, Catalog.DoesNotFit, $"an I2C address has 7 bits; {advice}");
            return null;
        }

        return (int?)address;
    }

    private List<GroupModel> CheckGroups(RegisterSet registers)
    {
        var groups = new List<GroupModel>();
        var names = new NameScope(reporter, ["Groups", .. Names.InObject]);
        foreach (Entry entry in section?.Named("groups") ?? [])
        {
            if (Section.Open(reporter, entry.Key, entry.Value, $"group {Problem.Quote(entry.Key.Text)}", Keys.Group) is not { } group)
            {
                continue;
            }

            string name = names.Claim(WantedName.Of(reporter, entry.Key, group["name"]), "Group");
            string? description = group.Text("description");
            RegisterModel? register = registers.Find(group.Require("register", "GROUP"), "'register'");
            BitModel? enable = registers.FindBit(group.Require("enable", "CTRL.EN"));
            if (register is not (null or { Size: 8, Count: 0, Roles.CanWrite: true }))
            {
                reporter.Report(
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
        if (section?.Open("softwareReset", Keys.SoftwareReset) is not { } reset)
        {
            return null;
        }

        int? address = CheckAddress(reset.Require("address", "0x00"));
        Node? bytes = reset.Require("bytes", "[0x06]");
        if (bytes is Sequence { Items.Count: 0 or > 256 })
        {
            reporter.Report(bytes, Catalog.BadValue, "a software reset has 1 to 256 bytes");
        }

        byte[] message = [.. Sequence.OneOrMany(bytes).Select(item => (byte)(reporter.Number(item, "a byte", 0, 255) ?? 0))];
        return address is null ? null : new SoftwareResetModel(address.Value, message);
    }
}
