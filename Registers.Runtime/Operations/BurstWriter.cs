namespace Registers;

/// <summary>Collects registers into one write, sends it, and tells the memory how that went.</summary>
internal sealed class BurstWriter(RegisterMap map, Transport transport, ChipMemory memory, byte[] buffer)
{
    private readonly (int Index, ulong Raw, ulong Changed)[] _entries = new (int, ulong, ulong)[Math.Min(map.All.Length, buffer.Length)];
    private int _count;

    public int DataLength { get; private set; }

    /// <summary>How long the chip must be left alone after what was added.</summary>
    public TimeSpan Settle { get; private set; }

    /// <param name="register">The next register that the pointer meets.</param>
    /// <param name="raw">Its value.</param>
    /// <param name="changed">The bits that the writer means to set. The others are only passed along.</param>
    public void Add(RegisterInfo register, ulong raw, ulong changed)
    {
        RegisterShape shape = register.Shape;
        shape.Serialize(raw, buffer.AsSpan(map.WritePointer.Length + DataLength));
        DataLength += shape.Length;
        _entries[_count++] = (register.Index, raw, changed);
        if (shape.Settling.Length > 0)
        {
            Settle = Delay.Longer(Settle, memory.SettleAfter(register, raw));
        }
    }

    public void SendAlone(RegisterInfo register, ulong raw, ulong changed)
    {
        (PointerLayout pointer, RegisterShape shape) = (map.WritePointer, register.Shape);
        TimeSpan settle = shape.Settling.Length > 0 ? memory.SettleAfter(register, raw) : TimeSpan.Zero;
        Span<byte> message = buffer.AsSpan(0, pointer.Length + shape.Length);
        shape.Serialize(raw, message[pointer.Length..]);
        bool arrived = false;
        try
        {
            transport.WriteAt(message, pointer.ModeFor(register.Address, register.LastAddress), register);
            arrived = true;
        }
        finally
        {
            memory.NoteWrite(register, raw, changed, arrived);
            Delay.Wait(settle);
        }
    }

    public void Send(IncrementMode mode)
    {
        (int count, int length, TimeSpan settle) = (_count, map.WritePointer.Length + DataLength, Settle);
        (_count, DataLength, Settle) = (0, 0, TimeSpan.Zero);
        bool arrived = false;
        try
        {
            transport.WriteAt(buffer.AsSpan(0, length), mode, map.All[_entries[0].Index]);
            arrived = true;
        }
        finally
        {
            foreach ((int index, ulong raw, ulong changed) in _entries.AsSpan(0, count))
            {
                memory.NoteWrite(map.All[index], raw, changed, arrived);
            }

            Delay.Wait(settle);
        }
    }
}
