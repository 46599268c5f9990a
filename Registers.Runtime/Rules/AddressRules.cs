namespace Registers;

/// <summary>Which I2C addresses a chip can have.</summary>
/// <param name="chip">The part number.</param>
/// <param name="wired">The address for each setting of the pins. Empty allows any.</param>
/// <param name="resetAddress">The software reset's address, or -1.</param>
/// <param name="groupAddresses">The addresses of the groups that are enabled at reset.</param>
internal sealed class AddressRules(string chip, int[] wired, int resetAddress, int[] groupAddresses)
{
    public const int Highest = 0x7F;

    public IReadOnlyList<int> Wired => wired;

    public IEnumerable<int> Allowed => (wired.Length > 0 ? wired : Enumerable.Range(0, Highest + 1)).Where(Allows);

    public bool Allows(int address) =>
        address is >= 0 and <= Highest
        && address != resetAddress
        && !IsGroup(address)
        && (wired.Length == 0 || Array.IndexOf(wired, address) >= 0);

    public bool IsGroup(int address) => Array.IndexOf(groupAddresses, address) >= 0;

    /// <summary>The allowed address of which this is the 8-bit form, if any.</summary>
    public int? SevenBitForm(int address) => !Allows(address) && Allows(address >> 1) ? address >> 1 : null;

    /// <summary>Why the chip cannot have this address, or null if it can.</summary>
    public string? Refuse(int address)
    {
        if (Allows(address))
        {
            return null;
        }

        string reason =
            address == resetAddress ? "it is the software reset address"
            : IsGroup(address) ? "it is a group address, which every such chip answers after a reset"
            : SevenBitForm(address) is { } sevenBit ? $"that is the 8-bit form; use 0x{sevenBit:X2}"
            : address is < 0 or > Highest ? "it is not a 7-bit address"
            : "its address pins cannot select that";
        return $"The {chip} cannot have I2C address 0x{address:X2}: {reason}. It can have {Ranges()}";
    }

    /// <summary>Why a group cannot have this address, or null if it can.</summary>
    /// <param name="group">The group's name.</param>
    /// <param name="address">The address.</param>
    /// <param name="ruledOutBy">The register whose read-only bits do not allow it, if any.</param>
    public string? RefuseGroup(string group, int address, string? ruledOutBy)
    {
        string? reason =
            address is < 0 or > Highest ? "it is not a 7-bit address"
            : address == resetAddress ? "it is the software reset address"
            : ruledOutBy is not null ? $"the read-only bits of {ruledOutBy} rule it out"
            : null;
        return reason is null ? null : $"{group} of the {chip} cannot have address 0x{address:X2}: {reason}";
    }

    /// <summary>Why the address pins cannot be set so, or null if they can.</summary>
    public string? RefusePins(int pins) =>
        pins < 0 || pins >= wired.Length ? $"The address pins of the {chip} give 0 to {wired.Length - 1}, not {pins}" : Refuse(wired[pins]);

    /// <summary>The allowed addresses, as in "0x60-0x67, 0x69".</summary>
    public string Ranges() =>
        string.Join(
            ", ",
            Allowed
                .Distinct()
                .OrderBy(address => address)
                .Select((address, index) => (address, run: address - index))
                .GroupBy(item => item.run, item => item.address)
                .Select(run => run.Count() == 1 ? $"0x{run.First():X2}" : $"0x{run.First():X2}-0x{run.Last():X2}")
        );
}
