namespace Registers;

/// <summary>Reads and writes the registers at one I2C address, under the lock of its bus, and keeps their shadow.</summary>
internal class Link
{
    private readonly byte[] _buffer;
    private TransferOptions _options = TransferOptions.Default;
    private StateWriter? _stateWriter;

    public Link(RegisterMap map, Wire wire, object gate, TransferOptions options)
    {
        (Map, Wire, Gate, Options) = (map, wire, gate, options);
        Shadow = new Shadow(map);
        _buffer = new byte[map.Pointer.Length + Math.Min(8 * map.State.Length, TransferOptions.LongestMessage)];
        Outgoing = new OutgoingBurst(map, wire, Shadow, _buffer);
    }

    public RegisterMap Map { get; }

    public Wire Wire { get; }

    public object Gate { get; }

    public Shadow Shadow { get; }

    public OutgoingBurst Outgoing { get; }

    public StateWriter StateWriter => _stateWriter ??= new StateWriter(this);

    public TransferOptions Options
    {
        get => _options;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            RegisterInfo widest = Map.All.MaxBy(register => register.Size)!;
            int needed = Map.Pointer.Length + widest.Shape.Length;
            lock (Gate)
            {
                _options =
                    needed <= value.MaxTransferLength
                        ? value
                        : throw new ArgumentOutOfRangeException(
                            nameof(value),
                            $"{widest} of the {Map} needs transfers of {needed} bytes, and MaxTransferLength is {value.MaxTransferLength}."
                        );
            }
        }
    }

    public ulong Read(RegisterInfo register)
    {
        lock (Gate)
        {
            Begin();
            ulong raw = register.Shape.Deserialize(ReadRun(new ReadOnlySpan<RegisterInfo>(in register), out _));
            Shadow.NoteRead(register, raw);
            return raw;
        }
    }

    public void Read<T>(ReadOnlySpan<RegisterInfo> registers, Span<T> values)
        where T : unmanaged
    {
        lock (Gate)
        {
            Begin();
            for (int done = 0; done < registers.Length;)
            {
                ReadOnlySpan<byte> reply = ReadRun(registers[done..], out int count);
                foreach (RegisterInfo register in registers.Slice(done, count))
                {
                    ulong raw = register.Shape.Deserialize(reply);
                    Shadow.NoteRead(register, raw);
                    values[done++] = Stored.To<T>(register.Shape.ToStored(raw));
                    reply = reply[register.Shape.Length..];
                }
            }
        }
    }

    /// <summary>Reads as many of the registers as one transfer can. The reply is valid until the next transfer.</summary>
    public ReadOnlySpan<byte> ReadRun(ReadOnlySpan<RegisterInfo> registers, out int count)
    {
        int length = registers[0].Shape.Length;
        for (
            count = 1;
            count < registers.Length && Extends(registers[count - 1], registers[count], length, _options.MaxTransferLength);
            count++
        )
        {
            length += registers[count].Shape.Length;
        }

        IncrementMode mode = Prepare(registers[0], registers[count - 1]);
        Span<byte> request = _buffer.AsSpan(0, Map.Pointer.Length),
            reply = _buffer.AsSpan(request.Length, length);
        Map.Pointer.Write(request, mode, registers[0].Address);
        Wire.Read(request, reply, _options.RepeatedStart);
        return reply;
    }

    public void Write(RegisterInfo register, ulong raw) => WriteBack(register, register.Shape.Idle, raw);

    /// <summary>Writes a register with its reserved bits as they were read.</summary>
    public void WriteBack(RegisterInfo register, ulong read, ulong raw)
    {
        lock (Gate)
        {
            Begin();
            IncrementMode mode = Prepare(register, register);
            Outgoing.Add(register, BitMask.Blend(register.Shape.Roles.Reserved, read, register.Shape.ToWrite(raw)));
            Outgoing.Send(mode);
        }
    }

    public void Write<T>(ReadOnlySpan<RegisterInfo> registers, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        lock (Gate)
        {
            Begin();
            WriteRuns(registers, values);
        }
    }

    /// <summary>Writes a frame of plain bytes with one copy and no work per register, if one burst can take it.</summary>
    public bool TryWriteRun(RegisterInfo first, ReadOnlySpan<byte> values)
    {
        if (first.RunPointer < 0 || values.Length >= _options.MaxTransferLength)
        {
            return false;
        }

        lock (Gate)
        {
            Wire.ThrowIfDisposed();
            try
            {
                Wire.Write(Shadow.NoteRun(first, values));
            }
            catch
            {
                Shadow.DoubtRun(first, values.Length);
                throw;
            }

            if (Shadow.Written is not null)
            {
                Shadow.TellRun(first, values);
            }
        }

        return true;
    }

    /// <summary>Sends bytes as they are, and reads a reply if there is room for one.</summary>
    public void TransferRaw(ReadOnlySpan<byte> bytes, Span<byte> reply)
    {
        lock (Gate)
        {
            Begin();
            bool arrived = false;
            try
            {
                if (reply.IsEmpty)
                {
                    Wire.Write(bytes);
                }
                else
                {
                    Wire.Read(bytes, reply, _options.RepeatedStart);
                }

                arrived = true;
            }
            finally
            {
                Settling.Wait(Shadow.NoteBytes(Map, bytes, arrived));
            }
        }
    }

    public void Apply(ChipState state, bool singleTransfer)
    {
        ulong[] words = ChipState.WordsOf(state, Map);
        lock (Gate)
        {
            StateWriter.Apply(words, singleTransfer || _options.SingleTransfer);
        }
    }

    /// <summary>Sets the bit that makes the pointer count, unless it is known to be set.</summary>
    public virtual void EnableIncrement(RegisterBit enable)
    {
        RegisterInfo register = enable.Register;
        if (Shadow.IsSet(enable) != true)
        {
            ulong raw = Current(register);
            if (!register.IsBulkReadable || (raw & enable.Mask) == 0)
            {
                WriteBack(register, raw, raw | enable.Mask);
            }
        }
    }

    /// <summary>The value whose writing changes nothing: from the chip if it can be read without harm, or else as last written.</summary>
    public ulong Current(RegisterInfo register) =>
        register.IsBulkReadable
            ? register.Shape.ToModify(Read(register))
            : BitMask.Blend(register.Shape.Roles.Actions, register.Shape.Idle, Shadow[register]);

    /// <summary>Starts each operation.</summary>
    public virtual void Begin() => Wire.ThrowIfDisposed();

    private bool Extends(RegisterInfo last, RegisterInfo next, int length, int room) =>
        Lane.Follows(Map.Pointer, last, next) && length + next.Shape.Length <= room;

    private IncrementMode Prepare(RegisterInfo first, RegisterInfo last)
    {
        if (Map.IncrementEnable is { } enable && first.Address != last.LastAddress)
        {
            EnableIncrement(enable);
        }

        return Map.ModeFor(first, last);
    }

    private void WriteRuns<T>(ReadOnlySpan<RegisterInfo> registers, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        for (int i = 0; i < values.Length; i++)
        {
            _ = registers[i].Shape.FromStored(Stored.From(values[i])); // Throws for a value that does not fit, before any is sent.
        }

        int room = _options.MaxTransferLength - Map.Pointer.Length;
        for (int next = 0; next < registers.Length;)
        {
            RegisterInfo first = registers[next];
            RegisterShape shape = first.Shape;

            // Enabling auto-increment is a transfer of its own, so it comes before this one is composed.
            bool more = next + 1 < registers.Length && Extends(first, registers[next + 1], shape.Length, room);
            Prepare(first, more ? registers[next + 1] : first);
            do
            {
                Outgoing.Add(registers[next], shape.ToWrite(shape.FromStored(Stored.From(values[next]))));
            } while (
                ++next < registers.Length
                && Outgoing.Settle == TimeSpan.Zero
                && Extends(registers[next - 1], registers[next], Outgoing.DataLength, room)
            );

            Outgoing.Send(Map.ModeFor(first, registers[next - 1]));
        }
    }
}
