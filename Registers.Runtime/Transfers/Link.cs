namespace Registers;

/// <summary>Reads and writes the registers at one I2C address, under the lock of its bus, and keeps their shadow.</summary>
internal class Link
{
    private readonly byte[] _buffer;
    private TransferOptions _options = TransferOptions.Default;
    private StateWriter? _stateWriter;
    private StateReader? _stateReader;
    private ConditionSetter? _conditions;

    public Link(RegisterMap map, Wire wire, BusLock busLock, TransferOptions options)
    {
        (Map, Wire, Lock, Gate, Options) = (map, wire, busLock, busLock.SyncRoot, options);
        Listeners = new Listeners(busLock);
        Shadow = new Shadow(map, Listeners);
        _buffer = new byte[map.Pointer.Length + Math.Min(8 * map.State.Length, TransferOptions.LongestMessage)];
        Outgoing = new OutgoingBurst(map, wire, Shadow, _buffer);
    }

    public RegisterMap Map { get; }

    public Wire Wire { get; }

    public BusLock Lock { get; }

    public object Gate { get; }

    public Listeners Listeners { get; }

    public Shadow Shadow { get; }

    public OutgoingBurst Outgoing { get; }

    public StateWriter StateWriter => _stateWriter ??= new StateWriter(this);

    public ConditionSetter Conditions => _conditions ??= new ConditionSetter(this);

    private StateReader StateReader => _stateReader ??= new StateReader(this);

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
        using BusLock.Scope scope = Lock.Enter();
        Begin();
        ulong raw = register.Shape.Deserialize(ReadRun(new ReadOnlySpan<RegisterInfo>(in register), out _));
        Shadow.NoteRead(register, raw);
        return raw;
    }

    public void Read<T>(ReadOnlySpan<RegisterInfo> registers, Span<T> values)
        where T : unmanaged
    {
        using BusLock.Scope scope = Lock.Enter();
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

    /// <summary>Reads as many of the registers as one transfer can. The reply is valid until the next transfer.</summary>
    public ReadOnlySpan<byte> ReadRun(ReadOnlySpan<RegisterInfo> registers, out int count)
    {
        int length = registers[0].Shape.Length;
        for (
            count = 1;
            count < registers.Length && Extends(Map.Pointer, registers[count - 1], registers[count], length, _options.MaxTransferLength);
            count++
        )
        {
            length += registers[count].Shape.Length;
        }

        IncrementMode mode = Prepare(registers[0], registers[count - 1]);
        Span<byte> request = _buffer.AsSpan(0, Map.Pointer.Length),
            reply = _buffer.AsSpan(request.Length, length);
        for (int done = 0, part = Map.Pointer.SplitsRegisters ? 1 : length; done < length; done += part)
        {
            Map.Pointer.Write(request, mode, registers[0].Address + done);
            Wire.Read(request, reply.Slice(done, part), _options.RepeatedStart);
        }

        return reply;
    }

    public void Write(RegisterInfo register, ulong raw) => Write(register, register.Shape.ToWrite(raw), ulong.MaxValue, wasJustRead: false);

    /// <summary>Writes a register that was read a moment ago, with its reserved bits as they were.</summary>
    /// <param name="register">The register.</param>
    /// <param name="before">Its <see cref="Current"/> value.</param>
    /// <param name="raw">The new one.</param>
    public void WriteBack(RegisterInfo register, ulong before, ulong raw) => WriteBits(register, before, before ^ raw, raw);

    /// <summary>Like <see cref="WriteBack"/>, but the bits under the mask count as set even if they were so already.</summary>
    public void WriteBits(RegisterInfo register, ulong before, ulong mask, ulong bits)
    {
        RegisterShape shape = register.Shape;
        Write(
            register,
            BitMask.Blend(shape.Roles.Reserved, before, shape.ToWrite(BitMask.Blend(mask, bits, before))),
            mask,
            wasJustRead: true
        );
    }

    public void Write<T>(ReadOnlySpan<RegisterInfo> registers, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        using BusLock.Scope scope = Lock.Enter();
        Begin();
        for (int i = 0; i < values.Length; i++)
        {
            _ = registers[i].Shape.FromStored(Stored.From(values[i])); // Throws for a value that does not fit, before any is sent.
        }

        if (registers is not [{ Shape.Order.Conditions.Length: > 0 } first, ..])
        {
            WriteRuns(registers, values);
            return;
        }

        try
        {
            MeetConditions(first);
            WriteRuns(registers, values);
        }
        catch
        {
            PutConditionsBack();
            throw;
        }

        PutConditionsBack().ThrowIfAny();
    }

    /// <summary>Writes a frame of plain bytes with one copy and no work per register, if one burst can take it.</summary>
    public bool TryWriteRun(RegisterInfo first, ReadOnlySpan<byte> values)
    {
        if (first.RunPointer < 0 || values.Length >= _options.MaxTransferLength)
        {
            return false;
        }

        using BusLock.Scope scope = Lock.Enter();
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

        if (Listeners.HearWrites)
        {
            Shadow.TellRun(first, values);
        }

        return true;
    }

    /// <summary>Sends bytes as they are, and reads a reply if there is room for one.</summary>
    public void TransferRaw(ReadOnlySpan<byte> bytes, Span<byte> reply)
    {
        using BusLock.Scope scope = Lock.Enter();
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

    public void Apply(ChipState state, bool singleTransfer)
    {
        ChipState.Checked(state, Map);
        using BusLock.Scope scope = Lock.Enter();
        Begin();
        StateWriter.Apply(state, singleTransfer || _options.SingleTransfer, withVolatile: true);
    }

    public void Restore(ChipState state)
    {
        ChipState.Checked(state, Map);
        using BusLock.Scope scope = Lock.Enter();
        Begin();
        Shadow.DoubtAll();
        StateWriter.Apply(state, _options.SingleTransfer, withVolatile: false);
    }

    public void ReadState(ChipState state)
    {
        ChipState.Checked(state, Map);
        using BusLock.Scope scope = Lock.Enter();
        Begin();
        StateReader.Read(state);
    }

    public IReadOnlyList<RegisterDifference> Verify(ChipState expected)
    {
        ChipState.Checked(expected, Map);
        using BusLock.Scope scope = Lock.Enter();
        Begin();
        return StateReader.Verify(expected);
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
                WriteBits(register, raw, enable.Mask, enable.Mask);
            }
        }
    }

    /// <summary>The value whose writing changes nothing: from the chip if it can be read without harm, or else as last written.</summary>
    public ulong Current(RegisterInfo register) =>
        register.IsBulkReadable ? register.Shape.ToModify(Read(register), Shadow[register]) : Shadow.Unchanged(register);

    /// <summary>Starts each operation.</summary>
    public virtual void Begin() => Wire.ThrowIfDisposed();

    /// <summary>Lets the chip's drivers prepare it for a write.</summary>
    public virtual void Announce(RegisterInfo register, ulong raw, bool wasJustRead) => Listeners.BeforeWrite(register, raw, wasJustRead);

    public virtual void MeetConditions(RegisterInfo register)
    {
        foreach (WriteCondition condition in register.Shape.Order.Conditions)
        {
            Conditions.Meet(condition);
        }
    }

    public virtual FirstFailure PutConditionsBack() => Conditions.TryPutBack();

    private static bool Extends(PointerLayout pointer, RegisterInfo last, RegisterInfo next, int length, int room) =>
        Lane.Follows(pointer, last, next) && length + next.Shape.Length <= room;

    private IncrementMode Prepare(RegisterInfo first, RegisterInfo last)
    {
        if (Map.IncrementEnable is { } enable && first.Address != last.LastAddress)
        {
            EnableIncrement(enable);
        }

        return Map.ModeFor(first, last);
    }

    private void Write(RegisterInfo register, ulong raw, ulong changed, bool wasJustRead)
    {
        using BusLock.Scope scope = Lock.Enter();
        Begin();
        if (register.Shape.Settling.Length > 0)
        {
            Announce(register, raw, wasJustRead);
        }

        if (register.Shape.Order.Conditions.Length == 0)
        {
            Send(register, raw, changed);
            return;
        }

        try
        {
            MeetConditions(register);
            Send(register, raw, changed);
        }
        catch
        {
            PutConditionsBack();
            throw;
        }

        PutConditionsBack().ThrowIfAny();
    }

    private void Send(RegisterInfo register, ulong raw, ulong changed)
    {
        IncrementMode mode = Prepare(register, register);
        Outgoing.Add(register, raw, changed);
        Outgoing.Send(mode);
    }

    private void WriteRuns<T>(ReadOnlySpan<RegisterInfo> registers, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        PointerLayout pointer = Map.Pointer.For(writing: true);
        int room = _options.MaxTransferLength - pointer.Length;
        for (int next = 0; next < registers.Length;)
        {
            RegisterInfo first = registers[next];
            RegisterShape shape = first.Shape;

            // Enabling auto-increment is a transfer of its own, so it comes before this one is composed.
            bool more = next + 1 < registers.Length && Extends(pointer, first, registers[next + 1], shape.Length, room);
            Prepare(first, more ? registers[next + 1] : first);
            do
            {
                Outgoing.Add(registers[next], shape.ToWrite(shape.FromStored(Stored.From(values[next]))), ulong.MaxValue);
            } while (
                ++next < registers.Length
                && Outgoing.Settle == TimeSpan.Zero
                && Extends(pointer, registers[next - 1], registers[next], Outgoing.DataLength, room)
            );

            Outgoing.Send(Map.ModeFor(first, registers[next - 1]));
        }
    }
}
