using Registers.Tool.Chips;
using Registers.Tool.Output;

namespace Registers.Tool.Decoding;

/// <summary>Reports a register's content with what follows from it: each value that it completes, and an identity that it contradicts.</summary>
internal sealed class Describer(ChipSchema chip, TransferFindings findings)
{
    public const string Pieced = "from several transfers";
    public const string Ignored = "ignored";

    private readonly Dictionary<NamedLayout, Parts> _values = [];

    /// <summary>Tells one transfer from the next.</summary>
    public long Transfer { get; set; }

    /// <summary>Reports a register that was read outside any transfer, with what differs from its reset value.</summary>
    public void AddAgainstReset(NamedRegister register, ulong raw) =>
        Add(
            Reading.Of(register, isWrite: false, raw, BitMask.Blend(register.Visible, register.Info.ResetValue ?? raw, raw)) with
            {
                IsAgainstReset = true,
            }
        );

    /// <param name="reading">That of a register of up to 64 bits.</param>
    public void Add(Reading reading)
    {
        (RegisterInfo register, ulong raw) = (reading.Register!, reading.Whole!.Value.Bits);
        findings.Add(reading);
        foreach ((string key, BitField field, ulong[] values) in reading.IsWrite ? [] : chip.Map.Identity)
        {
            if (key == register.Shape.Key && !values.Contains(field.Get(raw)))
            {
                string expected = string.Join(" or ", values.Select(value => TextReport.Hex(value, field.Width)));
                findings.Fault($"this is no {chip}: {field.Key} reads {TextReport.Hex(field.Get(raw), field.Width)}, and not {expected}");
            }
        }

        foreach (NamedLayout value in chip[register].Values)
        {
            AddPart(value, register, reading.IsWrite, raw);
        }
    }

    public void Forget() => _values.Clear();

    /// <summary>Parts count only in the order of their addresses, so that the halves of two readings are not joined.</summary>
    private void AddPart(NamedLayout value, RegisterInfo register, bool isWrite, ulong raw)
    {
        RegisterInfo[] order = value.Block!.PassedRegisters;
        _values.Remove(value, out Parts? parts);
        parts = register == order[0] ? new(isWrite, Transfer, []) : parts;
        if (parts?.IsWrite != isWrite || order[parts.Raw.Count] != register)
        {
            return;
        }

        parts.Raw.Add(raw);
        if (parts.Raw.Count < order.Length)
        {
            _values[value] = parts;
            return;
        }

        findings.Add(
            Reading.OfValue(value, isWrite, part => parts.Raw[Array.IndexOf(order, part)]) with
            {
                Remark = parts.Transfer == Transfer ? null : Pieced,
            }
        );
    }

    private sealed record Parts(bool IsWrite, long Transfer, List<ulong> Raw);
}
