using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Registers.CompilerServices;

namespace Registers;

/// <summary>All that can be done with a register or an array. Each public handle offers the part that its access allows.</summary>
internal readonly struct Handle<T>(Link link, RegisterInfo register)
    where T : unmanaged
{
    public Handle(Link link, int index)
        : this(link, link.Map.All[index]) { }

    public int Count => register.Shape.Count;

    public Handle<T> this[int index] => new(link, register.Index + Bits.Index(index, Count, register.Shape.Name));

    public T Read() => Stored.To<T>(register.Shape.ToStored(link.Read(register)));

    public void Write(T value) => link.Write(register, register.Shape.FromStored(Stored.From(value)));

    public void Modify(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        Modify(change, static (value, change) => change(value));
    }

    public void Modify<TArgument>(TArgument argument, Func<T, TArgument, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        RegisterShape shape = register.Shape;
        using BusLock.Scope scope = link.Lock.Enter();
        ulong before = shape.ToModify(link.Read(register), link.Shadow[register]);
        T changed = change(Stored.To<T>(shape.ToStored(before)), argument);
        link.WriteBack(register, before, shape.FromStored(Stored.From(changed)));
    }

    public void Read(int start, Span<T> values) => link.Read(Elements(start, values.Length), values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int start, ReadOnlySpan<T> values)
    {
        bool isFrame = typeof(T) == typeof(byte) && start == 0 && !values.IsEmpty && values.Length <= Count;
        if (!isFrame || !link.TryWriteRun(register, MemoryMarshal.AsBytes(values)))
        {
            link.Write(Elements(start, values.Length), values);
        }
    }

    private ReadOnlySpan<RegisterInfo> Elements(int start, int length)
    {
        if ((ulong)(uint)start + (uint)length > (uint)Count)
        {
            throw Outside(register.Shape, start, length);
        }

        return new ReadOnlySpan<RegisterInfo>(link.Map.All, register.Index + start, length);
    }

    private static ArgumentOutOfRangeException Outside(RegisterShape array, int start, int length) =>
        new(
            start == 0 ? "values" : nameof(start),
            $"{array.Name} has elements 0 to {array.Count - 1}, so {length} from index {start} do not fit."
        );
}
