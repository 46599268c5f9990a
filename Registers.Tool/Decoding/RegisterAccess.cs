using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Decoding;

/// <summary>Takes the bytes of a transfer that meet one register: checks them, notes them, and reports them with what they change.</summary>
internal sealed class RegisterAccess(ChipSchema chip, ChipContent content, TransferFindings findings, Pause pause)
{
    private readonly Describer _describer = new(chip, findings);
    private Pieces? _pieces;

    /// <summary>Whether the present transfer may or may not have arrived, so that its writes only make the content unknown.</summary>
    public bool IsDoubtful { get; private set; }

    public void BeginTransfer(bool isDoubtful) => (IsDoubtful, _describer.Transfer) = (isDoubtful, _describer.Transfer + 1);

    public void Forget()
    {
        _pieces = null;
        _describer.Forget();
    }

    /// <summary>Returns whether the bytes reset the chip.</summary>
    public bool Take(NamedRegister register, in BurstStep step, byte[] bytes)
    {
        RegisterInfo info = register.Info;
        (int first, bool isWrite, bool isWhole) = (step.Address - info.Address, step.IsWrite, step.IsWhole);
        KnownBits before = content[info];
        if (!isWhole)
        {
            findings.Add(Reading.OfPart(register, isWrite, first, bytes));
        }

        Pieces? whole = isWhole ? new(info, isWrite, before, [.. bytes]) : Join(new(info, isWrite, before, [.. bytes]), first);
        if (whole is not null)
        {
            string? remark =
                !isWhole ? Describer.Pieced
                : step.Unmet is not null ? Describer.Ignored
                : isWrite && info.Shape.Order.Latch is { } latch ? $"waits for {latch.Symbol}"
                : null;
            Report(register, whole, remark);
        }

        if (info.Shape.IsBytes || step.Unmet is not null)
        {
            return false;
        }

        if (isWrite)
        {
            KnownBits written = BitsOf(info.Shape, first, bytes);
            NoteWrite(info, written, before);
            return info.Shape.IsResetBy(written.Mask, written.Bits);
        }

        // A part that was read belongs to another moment than the rest, and would make up a value that never was.
        if (whole is not null)
        {
            content.NoteRead(info, BitsOf(info.Shape, first: 0, [.. whole.Bytes]));
        }

        return false;
    }

    private static KnownBits BitsOf(RegisterShape shape, int first, byte[] bytes)
    {
        (ulong mask, ulong bits) = shape.BitsOfBytes(first, bytes);
        return new(mask, bits);
    }

    /// <summary>Returns all of a register once its bytes have come one after another.</summary>
    private Pieces? Join(Pieces next, int first)
    {
        bool follows =
            _pieces is { } earlier && (earlier.Register, earlier.IsWrite, earlier.Bytes.Count) == (next.Register, next.IsWrite, first);
        _pieces =
            first == 0 ? next
            : follows ? _pieces! with { Bytes = [.. _pieces!.Bytes, .. next.Bytes] }
            : null;
        return _pieces?.Bytes.Count == next.Register.Shape.Length ? _pieces : null;
    }

    private void Report(NamedRegister register, Pieces whole, string? remark)
    {
        byte[] bytes = [.. whole.Bytes];
        if (register.Info.Shape.IsBytes)
        {
            findings.Add(Reading.Of(register, whole.IsWrite, bytes) with { Remark = remark });
            return;
        }

        ulong raw = register.Info.Shape.Deserialize(bytes),
            before = whole.Before.Within(whole.IsWrite ? register.Roles.Levels : register.Visible).Over(raw);
        _describer.Add(Reading.Of(register, whole.IsWrite, raw, before) with { Remark = remark });
    }

    private void NoteWrite(RegisterInfo register, KnownBits bits, KnownBits before)
    {
        if (IsDoubtful)
        {
            content.Forget(register);
        }
        else if (register.CanWrite)
        {
            CheckFixedBits(register, bits, before);
            content.NoteWrite(register, bits);
            foreach (BitField field in register.Shape.Settling)
            {
                bool wasKnown = (before.Mask & field.Mask) == field.Mask;
                if ((bits.Mask & field.Mask) == field.Mask)
                {
                    pause.Begin(
                        field.SettleAfter(wasKnown ? before.Bits : null, bits.Bits),
                        $"changing {field.Key}",
                        unless: wasKnown || (field.Mask & register.Shape.Resetting) != 0
                            ? null
                            : $"{field.Key} was {field.Get(bits.Bits)} already"
                    );
                }
            }
        }
    }

    private void CheckFixedBits(RegisterInfo register, KnownBits written, KnownBits before)
    {
        RegisterShape shape = register.Shape;
        ulong changed =
            Verdicts.ChangedFixedBits(
                written.Bits,
                shape.Idle,
                before.Over(shape.Idle),
                register.SettableWithOverlaps | shape.Roles.Constant
            ) & written.Mask;
        if (changed != 0 && register.ResetValue is not null)
        {
            findings.Fault($"this changes read-only or reserved {BitMask.Describe(changed)} of {register}");
        }

        if (Verdicts.WrongConstantBits(written.Bits, shape.Idle, shape.Roles.Constant & written.Mask) != 0)
        {
            findings.Fault($"this is not what the constant {BitMask.Describe(shape.Roles.Constant)} of {register} must be");
        }
    }

    /// <summary>The first bytes of a register, and what was known of it before them.</summary>
    private sealed record Pieces(RegisterInfo Register, bool IsWrite, KnownBits Before, List<byte> Bytes);
}
