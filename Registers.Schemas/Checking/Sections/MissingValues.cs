using Registers.Schemas.Diagnostics;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Warns of a key that counts as not set although its writer meant something by it. A new key needs no entry here.</summary>
internal static class MissingValues
{
    /// <summary>Text for the docs, and sections: with nothing in them, they mean what they seem to.</summary>
    private static readonly string[] MayBeEmpty =
    [
        "description",
        "datasheet",
        "i2c",
        "enums",
        "groups",
        "registers",
        "fields",
        "values",
        "blocks",
        "commands",
        "arguments",
        "reply",
    ];

    private static readonly string[] Flags =
    [
        "abstract",
        "volatile",
        "signed",
        "overlaps",
        "repeatedStart",
        "quantities",
        "port",
        "resets",
    ];

    /// <summary>Under these, <c>NULL</c> cannot have been meant as a name.</summary>
    private static readonly string[] TakeNoName =
    [
        .. Flags,
        "access",
        "address",
        "addressUnit",
        "autoIncrement",
        "bits",
        "byteOrder",
        "count",
        "frequency",
        "mode",
        "modes",
        "page",
        "pages",
        "pointer",
        "pointerBits",
        "readDelay",
        "reset",
        "settle",
        "size",
        "softwareReset",
        "spi",
        "stride",
    ];

    public static void Check(Reporter reporter, Scalar key, Null nothing)
    {
        if (MayBeEmpty.Contains(key.Text) && !nothing.IsOmitted)
        {
            return;
        }

        bool isFlag = Flags.Contains(key.Text);
        string noValue =
            $"{Problem.Quote(key.Text)} has no value, so it counts as not set; "
            + $"{(isFlag ? $"write '{key.Text}: true'" : "write one after a colon")}, or null if that is what you mean";
        switch (nothing)
        {
            // Even if it removes something: in { like: A, signed }, it does the opposite of what it says.
            case { IsOmitted: true }:
            // An abstract schema may leave a blank for its variants to fill in. One that does not fill it in gets the warning.
            case { Text: "", Overrides: false } when isFlag || !reporter.IsAbstract:
                reporter.Report(key, Catalog.NoValue, noValue);
                break;
            case { Text.Length: > 0, Overrides: false } when !TakeNoName.Contains(key.Text) && LooksLikeName(reporter, nothing):
                reporter.Report(
                    nothing,
                    Catalog.NoValue,
                    $"without quotes, {nothing.Text} means no value, so {Problem.Quote(key.Text)} counts as not set; "
                        + $"write \"{nothing.Text}\" for the name, or delete the key"
                );
                break;
        }
    }

    private static bool LooksLikeName(Reporter reporter, Null nothing) =>
        nothing.Text is "NULL" or "Null" || (!nothing.Position.File.IsJson && reporter.Defines(nothing.Text));
}
