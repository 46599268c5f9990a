using Registers.CompilerServices;
using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks the <c>checksum</c> of a bus or a command.</summary>
/// <param name="reporter">Takes the problems.</param>
/// <param name="owner">The bus or the command.</param>
/// <param name="isOnSpi">Whether the checksum would be sent over SPI.</param>
internal sealed class ChecksumChecker(Reporter reporter, Section? owner, bool isOnSpi)
{
    private static readonly Keywords<ChecksumKind> Kinds = new((ChecksumKind.Pec, ["pec"]), (ChecksumKind.None, ["none"]));

    /// <summary>Null if the key is not there.</summary>
    public ChecksumModel? Check() =>
        owner?["checksum"] is Scalar word ? CheckWord(word)
        : owner?.Open("checksum", Keys.Checksum) is { } section ? CheckCrc(section)
        : null;

    /// <summary>Null if the bus has none.</summary>
    public ChecksumModel? CheckOfBus(RegisterSet registers, IncrementStyle style)
    {
        ChecksumModel? checksum = Check();
        if (
            checksum is { Every: > 0 and var every }
            && style is not (IncrementStyle.None or IncrementStyle.Never)
            && registers.Models.Find(register => !register.IsPort && register.Size / 8 % every != 0) is { } odd
        )
        {
            reporter.Report(
                ((Mapping)owner!["checksum"]!)["every"]!,
                Catalog.Contradiction,
                $"in a burst, a group of {every} bytes would end inside or after {Problem.Quote(odd.Key)}, which has {odd.Size / 8}; correct its 'size', or set 'autoIncrement: none'"
            );
        }

        return checksum?.Kind == ChecksumKind.None ? null : checksum;
    }

    private static ChecksumModel? CheckCrc(Section section)
    {
        // Datasheets write the polynomial with and without its ninth bit.
        int? polynomial = section.Require("polynomial", "0x31") is null ? null : section.Integer("polynomial", 1, 0x1FF);
        (int initial, int every) = (section.Integer("initial", 0, 0xFF) ?? 0, section.Integer("every", 1, 255) ?? 0);
        return polynomial is null ? null : new(ChecksumKind.Data, polynomial.Value & 0xFF, initial, every);
    }

    private ChecksumModel? CheckWord(Scalar word)
    {
        ChecksumKind? kind = Kinds.Find(word.Text);
        if (kind is null)
        {
            reporter.Report(
                word,
                Catalog.BadValue,
                $"'checksum' is pec, none or a mapping such as {{ polynomial: 0x31 }}, and not {Scalars.Show(word)}"
            );
        }
        else if (kind == ChecksumKind.Pec && isOnSpi)
        {
            reporter.Report(
                word,
                Catalog.Contradiction,
                "'pec' covers the I2C address, which SPI does not have; give the CRC's 'polynomial' instead"
            );
        }

        return kind is null ? null : new(kind.Value);
    }
}
