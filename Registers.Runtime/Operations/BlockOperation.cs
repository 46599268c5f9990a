using System.Buffers;

namespace Registers;

/// <summary>Moves the bytes of a block or a split value, in as few transfers as the chip allows. The caller has begun the operation.</summary>
internal readonly struct BlockOperation(Connection connection, Block block)
{
    private bool IsWide => block.First.Shape.IsBytes;

    /// <param name="bytes">Takes the layout's bytes.</param>
    /// <param name="toModify">Whether they are to be written back, so that they must clear no flag and fire no pulse.</param>
    public void Read(Span<byte> bytes, bool toModify)
    {
        if (IsWide)
        {
            new BytesOperation(connection, block.First).Read(bytes);
            block.Reorder(block.First, bytes);
            return;
        }

        Span<ulong> raws = stackalloc ulong[block.Passed.Length];
        connection.Reader.ReadAll(block.PassedRegisters, raws);
        for (int i = 0; i < raws.Length; i++)
        {
            if (block.Passed[i] is { Mask: not 0 } slot)
            {
                block.Set(slot, bytes, toModify ? connection.Memory.ToModify(slot.Register, raws[i]) : raws[i]);
            }
        }
    }

    /// <summary>Writes every member.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (IsWide)
        {
            WriteWide(bytes);
            return;
        }

        // Every read comes before the first write, so that a failed one leaves nothing half done.
        RegisterWrite[] writes = ArrayPool<RegisterWrite>.Shared.Rent(block.Written.Length);
        int count = 0;
        foreach (ref readonly Block.Slot slot in block.Written.AsSpan())
        {
            writes[count++] = connection.Writer.Compose(slot.Register, slot.Mask, block.Get(slot, bytes));
        }

        connection.Writer.Send(writes.AsSpan(0, count), wasJustRead: false);
        ArrayPool<RegisterWrite>.Shared.Return(writes);
    }

    /// <summary>Writes back what was read to be modified. A volatile register that has not changed would be set back, and is left out.</summary>
    /// <param name="before">The bytes that <see cref="Read"/> gave.</param>
    /// <param name="after">Those bytes with the changes.</param>
    public void WriteChanges(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        if (IsWide)
        {
            SendWide(after, before);
            return;
        }

        Span<byte> changes = stackalloc byte[before.Length];
        FindChanges(before, after, changes);
        RegisterWrite[] writes = ArrayPool<RegisterWrite>.Shared.Rent(block.Written.Length);
        int count = 0;
        foreach (ref readonly Block.Slot slot in block.Written.AsSpan())
        {
            RegisterInfo register = slot.Register;
            ulong named = register.Shape.WholeFields(block.Get(slot, changes));
            if (named != 0 || register.Shape.VolatileLevels == 0 || IsAwaitedLatch(register, writes.AsSpan(0, count)))
            {
                writes[count++] = connection.Memory.Compose(register, named, block.Get(slot, after), block.Get(slot, before));
            }
        }

        connection.Writer.Send(writes.AsSpan(0, count), wasJustRead: true);
        ArrayPool<RegisterWrite>.Shared.Return(writes);
    }

    /// <summary>Sets the bits that differ, and all the parts of a value of which any does. A value that is modified on its own is always sent.</summary>
    private void FindChanges(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after, Span<byte> changes)
    {
        for (int i = 0; i < changes.Length; i++)
        {
            changes[i] = (byte)(before[i] ^ after[i]);
        }

        foreach (Member member in block.Layout.Members)
        {
            if (block.Layout.IsValue || (member.Parts.Count > 1 && member.Get(before) != member.Get(after)))
            {
                member.Set(changes, ulong.MaxValue);
            }
        }
    }

    private bool IsAwaitedLatch(RegisterInfo register, ReadOnlySpan<RegisterWrite> earlier)
    {
        foreach (ref readonly RegisterWrite write in earlier)
        {
            if (write.Named != 0 && write.Register.Shape.Order.Latch == register)
            {
                return true;
            }
        }

        return connection.Memory.IsOwedAsLatch(register);
    }

    private void WriteWide(ReadOnlySpan<byte> bytes)
    {
        Span<byte> current = stackalloc byte[bytes.Length];
        block.Layout.Idle.CopyTo(current);
        if (block.First.Shape.IsResetUnknown && block.IsHarmless && Array.Exists(block.RolesOfBytes, static roles => roles.Reserved != 0))
        {
            Read(current, toModify: true);
        }

        SendWide(bytes, current);
    }

    private void SendWide(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> current)
    {
        Span<byte> composed = stackalloc byte[bytes.Length];
        for (int i = 0; i < composed.Length; i++)
        {
            composed[i] = (byte)block.RolesOfBytes[i].Compose(byte.MaxValue, bytes[i], current[i], block.Layout.Idle[i]);
        }

        block.Reorder(block.First, composed);
        new BytesOperation(connection, block.First).Write(composed);
    }
}
