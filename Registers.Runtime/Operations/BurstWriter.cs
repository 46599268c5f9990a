namespace Registers;

/// <summary>Collects registers into one write, sends it, and tells the memory how that went.</summary>
internal sealed class BurstWriter(RegisterMap map, Transport transport, ChipMemory memory, byte[] buffer)
{
    private readonly RegisterWrite[] _writes = new RegisterWrite[Math.Min(map.All.Length, buffer.Length)];
    private int _count;

    /// <summary>Adds the next register that the pointer meets. A write that resets the chip must be the last.</summary>
    public void Add(in RegisterWrite write) => _writes[_count++] = write;

    /// <summary>It returns once the chip has had the time that it needs after these writes.</summary>
    public void Send(IncrementMode mode)
    {
        ReadOnlySpan<RegisterWrite> writes = _writes.AsSpan(0, _count);
        _count = 0;
        (int length, TimeSpan settle) = (map.WritePointer.Length, TimeSpan.Zero);
        foreach ((RegisterInfo register, ulong raw, _) in writes)
        {
            register.Shape.Serialize(raw, buffer.AsSpan(length));
            length += register.Shape.Length;
            settle = Delay.Longer(settle, memory.SettleAfter(register, raw));
        }

        bool arrived = false;
        try
        {
            transport.WriteAt(buffer.AsSpan(0, length), mode, writes[0].Register);
            arrived = true;
        }
        finally
        {
            foreach (ref readonly RegisterWrite write in writes)
            {
                memory.NoteWrite(write, arrived);
            }

            if (writes[^1].ResetsChip)
            {
                settle = Delay.Longer(settle, arrived ? memory.NoteReset() : memory.NoteLoss(Loss.UnknownWrite));
            }

            Delay.Wait(settle);
        }
    }
}
