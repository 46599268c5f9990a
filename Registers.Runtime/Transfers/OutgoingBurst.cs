namespace Registers;

/// <summary>Collects registers into one write, sends it, and tells the shadow how that went.</summary>
internal sealed class OutgoingBurst(RegisterMap map, Wire wire, Shadow shadow, byte[] buffer)
{
    private readonly (int Index, ulong Raw)[] _entries = new (int, ulong)[Math.Min(map.All.Length, buffer.Length)];
    private int _count;

    public int DataLength { get; private set; }

    /// <summary>How long the chip must be left alone after what was added.</summary>
    public TimeSpan Settle { get; private set; }

    public void Add(RegisterInfo register, ulong raw)
    {
        RegisterShape shape = register.Shape;
        shape.Serialize(raw, buffer.AsSpan(map.Pointer.Length + DataLength));
        DataLength += shape.Length;
        _entries[_count++] = (register.Index, raw);
        if (shape.Settling.Length > 0)
        {
            Settle = Settling.Longer(Settle, shadow.SettleAfter(register, raw));
        }
    }

    public void Send(IncrementMode mode)
    {
        (int count, int length, TimeSpan settle) = (_count, map.Pointer.Length + DataLength, Settle);
        (_count, DataLength, Settle) = (0, 0, TimeSpan.Zero);
        map.Pointer.Write(buffer, mode, map.All[_entries[0].Index].Address);
        bool arrived = false;
        try
        {
            wire.Write(buffer.AsSpan(0, length));
            arrived = true;
        }
        finally
        {
            foreach ((int index, ulong raw) in _entries.AsSpan(0, count))
            {
                shadow.NoteWrite(map.All[index], raw, arrived);
            }

            Settling.Wait(settle);
        }
    }
}
