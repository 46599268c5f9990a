using Registers.CompilerServices;
using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;

namespace Registers.Schemas.Checking;

/// <summary>Checks a bus's <c>checksum</c>.</summary>
internal sealed class ChecksumChecker(Reporter reporter, Section? bus)
{
    public ChecksumModel? Check(RegisterSet registers, IncrementStyle style)
    {
        if (bus?.Open("checksum", Keys.Checksum) is not { } section)
        {
            return null;
        }

        // Datasheets write the polynomial with and without its ninth bit.
        int? polynomial = section.Require("polynomial", "0x31") is null ? null : section.Integer("polynomial", 1, 0x1FF);
        (int initial, int every) = (section.Integer("initial", 0, 0xFF) ?? 0, section.Integer("every", 1, 255) ?? 0);
        if (
            every > 0
            && style is not (IncrementStyle.None or IncrementStyle.Never)
            && registers.Models.Find(register => !register.IsPort && register.Size / 8 % every != 0) is { } odd
        )
        {
            reporter.Report(
                section["every"]!,
                Catalog.Contradiction,
                $"in a burst, a group of {every} bytes would end inside or after {Problem.Quote(odd.Key)}, which has {odd.Size / 8}; correct its 'size', or set 'autoIncrement: none'"
            );
        }

        return polynomial is null ? null : new(polynomial.Value & 0xFF, initial, every);
    }
}
