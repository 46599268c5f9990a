using Registers.Schemas.Checking;
using Registers.Schemas.Diagnostics;
using Registers.Tool.Output;

namespace Registers.Tool.Chips;

/// <summary>What CHIP@ADDRESS names. On SPI the address is the setting of the chip's address pins.</summary>
internal sealed record ChipChoice(ChipSchema Schema, int? Address)
{
    /// <summary>The I2C address, as far as it can be told without asking the user.</summary>
    public int? LikelyAddress => Address ?? (Schema.Map.I2cAddresses.ToArray() is [var only] ? only : null);

    /// <summary>The address, which may be left out for a chip that has only one.</summary>
    /// <exception cref="ToolException">There is none, or the chip cannot have it.</exception>
    public int I2cAddress()
    {
        int[] allowed = [.. Schema.Map.I2cAddresses];
        if (Schema.Map.IsSpi)
        {
            throw new ToolException($"The schema of the {Schema} has no I2C.");
        }

        if (LikelyAddress is not { } address)
        {
            throw new ToolException(
                $"Give the address of the {Schema} after its name, such as @0x{allowed.FirstOrDefault(found => found >= 8):X2}."
            );
        }

        // i2cdetect prints addresses in hex, with no 0x.
        string hint = address < 80 && allowed.Contains((address / 10 * 16) + (address % 10)) ? $" For hex, write 0x{address}." : "";
        return Schema.Map.Addresses.Refuse(address) is { } reason ? throw new ToolException($"{reason}.{hint}") : address;
    }

    /// <exception cref="ArgumentException">The chip has no such pins.</exception>
    public int SpiPins()
    {
        Schema.OnSpi.Map.CheckPins(Address ?? 0);
        return Address ?? 0;
    }

    public static ChipChoice Parse(string text, TextWriter errors) => ParseAll([text], errors)[0];

    /// <summary>Chips of one kind share their schema.</summary>
    public static ChipChoice[] ParseAll(string[] texts, TextWriter errors)
    {
        var schemas = new Dictionary<string, ChipSchema>();
        return
        [
            .. texts
                .Select(Split)
                .Select(item => new ChipChoice(
                    schemas.GetValueOrDefault(item.Chip) ?? (schemas[item.Chip] = Find(item.Chip, errors)),
                    item.Address
                )),
        ];
    }

    private static (string Chip, int? Address) Split(string text)
    {
        int at = File.Exists(text) ? -1 : text.LastIndexOf('@');
        if (at < 0 || text.AsSpan(at).ContainsAny('/', '\\'))
        {
            return (text, null);
        }

        return Notation.Number(text[(at + 1)..]) is >= 0 and <= ushort.MaxValue and var address
            ? (text[..at], (int)address)
            : throw new ToolException($"{Problem.Quote(text[(at + 1)..])} is no address; write one such as {text[..at]}@0x60.");
    }

    private static ChipSchema Find(string chip, TextWriter errors)
    {
        if (
            SchemaFiles.Shipped.FirstOrDefault(shipped => shipped.Map.ChipName.Equals(chip, StringComparison.OrdinalIgnoreCase)) is
            { } found
        )
        {
            return found;
        }

        if (!File.Exists(chip))
        {
            throw new ToolException(
                chip.AsSpan().ContainsAny('/', '\\', '.')
                    ? $"There is no schema file {chip}."
                    : $"{Problem.Quote(chip)} is neither a schema file nor a shipped chip{Suggestion.For(chip, SchemaFiles.Shipped.Select(shipped => shipped.Map.ChipName))}"
            );
        }

        var files = new SchemaFiles();
        CheckedSchema schema = files.Check([chip], SchemaFiles.Beside(chip))[0];
        var text = new Terminal(errors, usesColour: false);
        foreach (Problem problem in schema.AllProblems)
        {
            ProblemText.Write(text, problem, files.Read);
        }

        return schema.Chip is { } model
            ? new ChipSchema(model)
            : throw new ToolException(
                schema.AllProblems.Any(problem => problem.IsError)
                    ? $"{chip} has errors."
                    : $"{chip} is abstract; name a schema that extends it."
            );
    }
}
