using Microsoft.CodeAnalysis;
using Registers.CompilerServices;
using Registers.Generator.Analyzers.Chips;
using Registers.Generator.Analyzers.Proofs;

namespace Registers.Generator.Analyzers.Rules;

/// <summary>Follows a burst byte by byte, as the chip would, for as far as its way is certain.</summary>
internal sealed class BurstTrace(Body body, ChipFacts chip, PointerLayout pointer, IncrementMode mode, int start, SyntaxNode pointerSyntax)
{
    private readonly PointerLayout _pointer = pointer;
    private Cursor _cursor = new(pointer, mode, start);

    /// <summary>Checks where a burst starts. Null if nothing can be said about its data.</summary>
    public static BurstTrace? Start(Body body, ChipFacts chip, bool writing, IncrementMode? mode, int address, SyntaxNode at)
    {
        if (chip.At(address) is not [var first, ..])
        {
            body.Report(Usage.NoAccess, at, $"The {chip.Name} has no register at 0x{address:X2}");
            return null;
        }

        if (mode is not null && !chip.Pointer.CanStart(mode, address))
        {
            body.Report(
                Usage.StrayBurst,
                at,
                $"Auto-increment {mode.Name} is undefined from {first} on the {chip.Name}; reach that register alone, with {chip.Pointer.Stay?.Name}"
            );
            return null;
        }

        return mode is null ? null : new BurstTrace(body, chip, chip.Pointer.For(writing), mode, address, at);
    }

    public void Write(List<Item> data, SyntaxNode argument)
    {
        for (int i = 0; i < data.Count; i++)
        {
            SyntaxNode at = data[i].Source?.Syntax ?? argument;
            RegisterElement[] here = chip.At(_cursor.Address);
            RegisterElement[] writable = Array.FindAll(here, element => element.Register.CanWrite);
            if (writable.Length == 0)
            {
                body.Report(
                    Usage.NoAccess,
                    i == 0 ? pointerSyntax : at,
                    here.Length == 0
                        ? $"This byte lands on 0x{_cursor.Address:X2}, where the {chip.Name} has no register; end the burst before it"
                        : $"{here[0]} is read-only on the {chip.Name}; {(i == 0 ? "it can only be read" : "end the burst before it")}"
                );
                return;
            }

            if (writable is [var only] && data[i].Value(body) is { } value)
            {
                CheckBits(only, (ulong)value, at, canFix: data[i].Source is not null);
            }

            int address = _cursor.Address;
            if (!Advance(writable[0]) || i + 1 == data.Count)
            {
                return;
            }

            if (mode.Counts && address == _pointer.Top && _cursor is { Address: 0, Offset: 0 })
            {
                body.Report(
                    Usage.StrayBurst,
                    data[i + 1].Source?.Syntax ?? argument,
                    $"This burst runs past {writable[0]}, the last register that it can reach on the {chip.Name}, and wraps to {chip.At(0).FirstOrDefault()?.ToString() ?? "0x00"}; end it there"
                );
                return;
            }
        }
    }

    /// <summary>Drivers read across gaps in a map on purpose, so only a write-only register is a fault here.</summary>
    public void Read(int length, SyntaxNode argument)
    {
        for (int i = 0; i < Math.Min(length, Contents.Longest); i++)
        {
            RegisterElement[] here = chip.At(_cursor.Address);
            RegisterElement? readable = Array.Find(here, element => element.Register.CanRead);
            if (here.Length > 0 && readable is null)
            {
                body.Report(
                    Usage.NoAccess,
                    i == 0 ? pointerSyntax : argument,
                    $"{here[0]} is write-only on the {chip.Name}, and {(i == 0 ? "cannot be read" : "this read passes over it")}"
                );
                return;
            }

            if (!Advance(readable))
            {
                return;
            }
        }
    }

    private void CheckBits(RegisterElement element, ulong value, SyntaxNode at, bool canFix)
    {
        RegisterFacts register = element.Register;
        int shift = BitMask.ShiftOfByte(_cursor.ByteOf(element.Address), register.Length, register.IsLittleEndian);
        ulong mended = (register.Mend(value << shift) >> shift) & 0xFF;
        if (mended != value)
        {
            body.Report(
                Usage.FixedBits,
                at,
                $"0x{value:X2} {register.Changes((mended ^ value) << shift, element.Symbol)}; write 0x{mended:X2}",
                (FixData.Value, canFix ? mended : null)
            );
        }
    }

    /// <summary>Returns false at the end of the first register, on a chip that may or may not count on from there, and at a port.</summary>
    private bool Advance(RegisterElement? element)
    {
        (int address, int length) = element is null ? (_cursor.Address, 1) : (element.Address, element.Register.Length);
        bool endsRegister = _cursor.ByteOf(address) == length - 1;
        _cursor.Advance(address, length);
        return element?.Register.IsPort != true
            && (!endsRegister || _pointer.Style is IncrementStyle.Modes or IncrementStyle.Always or IncrementStyle.Reads);
    }
}
