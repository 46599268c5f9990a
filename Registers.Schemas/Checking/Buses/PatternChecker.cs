using Registers.Schemas.Diagnostics;
using Registers.Schemas.Model;
using Registers.Schemas.Reading;

namespace Registers.Schemas.Checking;

/// <summary>Checks a <c>pointer</c>: first its letters, and in <see cref="CheckRegisters"/> that it can tell the registers apart.</summary>
internal sealed class PatternChecker(Reporter reporter, Section bus, bool isSpi)
{
    private const int MostAddressBits = 32;

    /// <summary>Null if the pointer is faulty.</summary>
    public PatternsModel? Check()
    {
        if (bus["pointer"] is Scalar text && text.Text.Trim().Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            return new("", "");
        }

        Section? each = bus["pointer"] is Mapping ? bus.Open("pointer", Keys.Pointer) : null;
        string? read = Letters(each is null ? bus["pointer"] : each.Require("read", "1aaa_aaaa"));
        string? write = each is null ? read : Letters(each.Require("write", "0aaa_aaaa"));
        return read is null || write is null ? null : new(read, write);
    }

    public void CheckRegisters(PatternsModel patterns, RegisterSet registers, bool addressPerRegister)
    {
        (PointerPattern read, PointerPattern write) = (new(patterns.Read), new(patterns.Write));
        List<RegisterModel> all = registers.Models;
        if (read.Length == 0)
        {
            CheckWithoutPointer(registers);
        }
        else if (all.Count > 0)
        {
            CheckAddresses(Math.Min(read.Address.Width, write.Address.Width), registers, addressPerRegister);
        }

        if (
            isSpi
            && !read.DiffersFrom(write)
            && all.Exists(register => register.Roles.CanRead)
            && all.Exists(register => register.Roles.CanWrite)
        )
        {
            reporter.Report(
                bus["pointer"]!,
                Catalog.Contradiction,
                "on SPI only the pointer tells a read from a write, so each read would also write; give 'read' and 'write' a fixed bit that differs, "
                    + "or make all registers 'ro' or all 'wo'"
            );
        }
    }

    private string? Letters(Node? node)
    {
        if (reporter.Text(node, "a pointer's pattern") is not { } text)
        {
            return null;
        }

        string letters = string.Concat(text.Where(letter => letter != '_' && !char.IsWhiteSpace(letter))).ToLowerInvariant();
        string allowed = isSpi ? "01ampx" : "01amx";
        string? fault =
            letters.StartsWith("0x", StringComparison.Ordinal) && letters.Length % 8 != 0
                ? "a pattern is written bit by bit, such as 101a_aaaa, and not in hexadecimal"
            : letters.Where(letter => !allowed.Contains(letter)).Select(letter => (char?)letter).FirstOrDefault() is { } strange
                ? $"{Problem.Quote($"{strange}")} {(strange == 'p' ? "is for address pins on SPI" : "means nothing in a pattern")}; use {string.Join(", ", allowed.ToCharArray())}"
            : letters.Length is 0 or > 64 || letters.Length % 8 != 0
                ? $"a pattern is 1 to 8 whole bytes, and this has {letters.Length} bits; fill it up with 0, 1 or x"
            : letters.Count(letter => letter == 'm') > 1 ? "a pattern has at most one 'm'"
            : letters.Count(letter => letter == 'a') > MostAddressBits ? $"a pattern has at most {MostAddressBits} address bits"
            : null;
        if (fault is not null)
        {
            reporter.Report(node!, Catalog.BadValue, fault);
        }

        return fault is null ? letters : null;
    }

    private void CheckAddresses(int width, RegisterSet registers, bool addressPerRegister)
    {
        long High(int address) => (long)address >> width;
        int End(RegisterModel register) => register.AddressOf(register.Elements - 1) + (addressPerRegister ? 0 : (register.Size / 8) - 1);

        RegisterModel first = registers.Models[0];
        if (
            registers.Models.Find(register =>
                High(register.Address) != High(first.Address) || High(End(register)) != High(first.Address)
            ) is
            { } stray
        )
        {
            int address = High(stray.Address) != High(first.Address) ? stray.Address : End(stray);
            reporter.Report(
                reporter.Overriding(registers.SectionOf(stray)["address"], bus["pointer"]),
                Catalog.DoesNotFit,
                $"the pointer has {width} address bits, and 0x{address:X2} of {Problem.Quote(stray.Key)} differs above them from 0x{first.Address:X2} of {Problem.Quote(first.Key)}; correct the address, or add an 'a'"
            );
        }
    }

    /// <summary>Registers that would meet at address 0 are already reported as overlapping, unless they say that they may.</summary>
    private void CheckWithoutPointer(RegisterSet registers)
    {
        if (registers.Models.Find(register => register.Address != 0 || register.Count > 1 || register.Page is not null) is { } stray)
        {
            Section section = registers.SectionOf(stray);
            reporter.Report(
                (stray.Address != 0 ? section["address"] : section["page"] ?? section["count"])!,
                Catalog.Contradiction,
                "a chip with no pointer has one register, or one 'ro' and one 'wo'; leave out 'address', 'page' and 'count'"
            );
        }
    }
}
