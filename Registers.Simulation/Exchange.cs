namespace Registers.Simulation;

/// <summary>One I2C message, or a write and the read that follows it, on its way to the chips that answer its address.</summary>
/// <param name="wires">Takes the violations.</param>
/// <param name="all">Every chip of the bus.</param>
/// <param name="address">The 7-bit address.</param>
/// <param name="accepted">If the transfer is to fail, the number of written bytes that arrive first.</param>
/// <param name="isLast">Whether a STOP follows.</param>
internal readonly struct Exchange(Wires wires, List<SimulatedChip> all, int address, int? accepted, bool isLast)
{
    public Transfer Run(ReadOnlySpan<byte> written, Span<byte> read)
    {
        List<SimulatedChip> resettable = Connected(static (chip, address) => chip.Map.SoftwareReset?.Address == address);
        if (resettable.Count > 0)
        {
            return Reset(resettable, written, read);
        }

        List<SimulatedChip> chips = Connected(static (chip, address) => chip.Answers(address));
        ReadOnlySpan<byte> arriving = written[..Math.Min(written.Length, accepted ?? int.MaxValue)];
        TransferMeaning? meaning = null;
        foreach (SimulatedChip chip in written.IsEmpty && read.IsEmpty ? [] : chips)
        {
            if (!written.IsEmpty && !read.IsEmpty && !chip.Map.Bus.TakesRepeatedStart)
            {
                wires.Complain($"{chip}: it needs a STOP between the pointer and the read");
            }

            TransferMeaning own = chip.Interface.Write(
                address,
                arriving,
                isCut: arriving.Length < written.Length,
                isRequest: !read.IsEmpty
            );
            meaning ??= own;
        }

        bool acknowledged = chips.Count > 0 && accepted is null;
        if (acknowledged && !read.IsEmpty)
        {
            meaning = Read(chips, read);
        }

        return Transfer.OnI2c(
            address,
            written.ToArray(),
            acknowledged ? read.ToArray() : [],
            chips.Count == 0 ? null : arriving.Length,
            acknowledged,
            meaning,
            isLast
        );
    }

    private List<SimulatedChip> Connected(Func<SimulatedChip, int, bool> listens)
    {
        int to = address;
        return all.FindAll(chip => chip.IsConnected && listens(chip, to));
    }

    private Transfer Reset(List<SimulatedChip> chips, ReadOnlySpan<byte> written, Span<byte> read)
    {
        bool acknowledged = false;
        foreach (SimulatedChip chip in chips)
        {
            if (accepted is null && read.IsEmpty && written.SequenceEqual(chip.Map.SoftwareReset!.Bytes))
            {
                chip.PowerCycle();
                acknowledged = true;
            }
        }

        int taken = acknowledged
            ? written.Length
            : Math.Min(accepted ?? int.MaxValue, written.CommonPrefixLength(chips[0].Map.SoftwareReset!.Bytes));
        return Transfer.OnI2c(
            address,
            written.ToArray(),
            [],
            written.IsEmpty ? null : taken,
            acknowledged,
            new TransferMeaning(chips[0].Map) { Text = "software reset" },
            isLast
        );
    }

    /// <summary>The lines are open-drain, so a bit reads 1 only if every chip that answers sends 1.</summary>
    private TransferMeaning Read(List<SimulatedChip> chips, Span<byte> read)
    {
        if (chips.Count > 1)
        {
            wires.Complain($"{chips.Count} chips answer the read from 0x{address:X2} at once");
        }

        TransferMeaning meaning = chips[0].Interface.Read(address, read);
        foreach (SimulatedChip chip in chips.Skip(1))
        {
            byte[] other = new byte[read.Length];
            chip.Interface.Read(address, other);
            for (int i = 0; i < read.Length; i++)
            {
                read[i] &= other[i];
            }
        }

        return meaning;
    }
}
