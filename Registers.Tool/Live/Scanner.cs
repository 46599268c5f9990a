using System.Device.I2c;
using Registers.Tool.Chips;

namespace Registers.Tool.Live;

/// <summary>An address that is in use, or that was not asked.</summary>
/// <param name="Address">The 7-bit address.</param>
/// <param name="State">"answers", "held" by a kernel driver, or "skipped".</param>
/// <param name="Chips">The known chips that can have it as their own.</param>
/// <param name="Groups">The groups that have it after a reset, of the chips that may have been found.</param>
internal sealed record Occupant(int Address, string State, string[] Chips, string[] Groups);

/// <summary>Finds out who answers on an I2C bus, by reading one byte from each address that I2C itself does not reserve.</summary>
internal sealed class Scanner(I2cBus bus, IReadOnlyList<ChipChoice> known)
{
    public const string Answers = "answers",
        Held = "held",
        Skipped = "skipped";

    private const int Lowest = 0x08,
        Highest = 0x77;

    /// <summary>A group's address is asked last, and not at all if several chips may answer it at once.</summary>
    public IEnumerable<Occupant> Scan()
    {
        var found = new List<Occupant>();
        var probe = new AddressProbe(Read);
        foreach (
            int address in Enumerable
                .Range(Lowest, Highest - Lowest + 1)
                .OrderBy(address => known.Any(chip => GroupsAt(chip, address).Any()))
        )
        {
            ChipChoice[] owners =
            [
                .. known.Where(chip => GroupsAt(chip, address).Any() && found.Exists(other => CanBeAt(chip, other.Address))),
            ];
            if ((found.Count(other => owners.Any(chip => CanBeAt(chip, other.Address))) > 1 ? Skipped : Ask(probe, address)) is { } state)
            {
                found.Add(
                    new(
                        address,
                        state,
                        [.. known.Where(chip => CanBeAt(chip, address)).Select(chip => $"{chip.Schema}").Distinct()],
                        [.. owners.SelectMany(chip => GroupsAt(chip, address).Select(group => $"{chip.Schema}.{group.Name}")).Distinct()]
                    )
                );
            }
        }

        probe.Conclude();
        return found.OrderBy(occupant => occupant.Address);
    }

    /// <summary>A schema that allows any address says nothing about one.</summary>
    private static bool CanBeAt(ChipChoice chip, int address) =>
        chip.Address == address || (chip.Schema.Map is { IsSpi: false, Addresses: { Wired.Count: > 0 } rules } && rules.Allows(address));

    private static IEnumerable<GroupInfo> GroupsAt(ChipChoice chip, int address) =>
        chip.Schema.Map.Groups.Where(group => group.IsEnabledAtReset && group.AddressAtReset == address);

    /// <summary>Null if nothing answers.</summary>
    private static string? Ask(AddressProbe probe, int address)
    {
        try
        {
            return probe.Answers(address) ? Answers : null;
        }
        catch (AddressHeldException)
        {
            return Held;
        }
    }

    private void Read(int address)
    {
        using I2cDevice device = bus.CreateDevice(address);
        device.ReadByte();
    }
}
