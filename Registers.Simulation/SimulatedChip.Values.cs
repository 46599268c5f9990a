using Registers.CompilerServices;

namespace Registers.Simulation;

// The chip's own side of values in units, of ports and of commands.
public sealed partial class SimulatedChip
{
    private readonly Dictionary<RegisterInfo, PortQueues> _ports = [];
    private NamedParts? _parts;

    private NamedParts Parts => _parts ??= new NamedParts(this);

    /// <summary>A number in its unit, under the chip's present settings. That of a command's argument is as it last arrived.</summary>
    /// <param name="name">Schema keys or C# names, in any case: <c>SHUNT</c>, <c>DATA0</c>, <c>LIMIT.V</c>, a value, or a command's member such as <c>Measure.T</c>.</param>
    /// <exception cref="ArgumentException">The chip has no such number.</exception>
    public double GetValue(string name)
    {
        lock (Wires.SyncRoot)
        {
            (BitField field, Func<ulong> get, _) = Parts.NumberAt(name);
            return FormatOf(field).ToValue(field.Get(get()));
        }
    }

    /// <summary>Sets a number to the code that is nearest to a value in its unit. A command gives its reply until that is set again.</summary>
    /// <param name="name">As for <see cref="GetValue"/>.</param>
    /// <param name="value">The value.</param>
    /// <exception cref="ArgumentException">The chip has no such number, or the value is outside its range.</exception>
    public void SetValue(string name, double value)
    {
        lock (Wires.SyncRoot)
        {
            (BitField field, Func<ulong> get, Action<ulong> set) = Parts.NumberAt(name);
            set(field.With(get(), FormatOf(field).FromValue(value)));
        }
    }

    /// <summary>The bytes of a register, in wire order. For a command they are its reply, or if it has none its last message, without checksums.</summary>
    /// <exception cref="ArgumentException">The chip has no such register or command.</exception>
    public byte[] GetBytes(string name) => Wires.Locked(() => Parts.BytesAt(name).Get());

    /// <summary>Sets what <see cref="GetBytes"/> gets. A reply that is a port takes any length, and a longer read gets all ones.</summary>
    /// <exception cref="ArgumentException">The chip has no such register or command, or that has another length.</exception>
    public void SetBytes(string name, ReadOnlySpan<byte> bytes)
    {
        lock (Wires.SyncRoot)
        {
            (Func<byte[]> get, Action<byte[]> set, bool takesAnyLength) = Parts.BytesAt(name);
            set(
                takesAnyLength || get().Length == bytes.Length
                    ? bytes.ToArray()
                    : throw new ArgumentException($"{name} has {get().Length} bytes, not {bytes.Length}.", nameof(bytes))
            );
        }
    }

    /// <summary>Queues bytes for reads of a port. An empty one gives its reset value, and a reset empties it.</summary>
    /// <exception cref="ArgumentException">The chip has no such port.</exception>
    public void Enqueue(string port, ReadOnlySpan<byte> bytes)
    {
        lock (Wires.SyncRoot)
        {
            Array.ForEach(bytes.ToArray(), QueuesOf(FindPort(port)).ToRead.Enqueue);
        }
    }

    /// <summary>Returns the bytes that were written to a port since the last call.</summary>
    /// <exception cref="ArgumentException">The chip has no such port.</exception>
    public byte[] TakeWritten(string port)
    {
        lock (Wires.SyncRoot)
        {
            List<byte> written = QueuesOf(FindPort(port)).Written;
            byte[] bytes = [.. written];
            written.Clear();
            return bytes;
        }
    }

    /// <summary>Flips a bit in the next checksum that the chip sends.</summary>
    /// <exception cref="InvalidOperationException">The chip has no checksum on this bus.</exception>
    public void CorruptNextChecksum() =>
        Wires.Locked(() =>
            Interface.CorruptsNextChecksum =
                Layout.Bus.Checksum.Exists || Array.Exists(Layout.Commands, command => command.ReplyChecksum.Exists)
                    ? true
                    : throw new InvalidOperationException($"The {Map} has no checksum.")
        );

    internal PortQueues QueuesOf(RegisterInfo port) =>
        _ports.TryGetValue(port, out PortQueues? queues) ? queues : _ports[port] = new([], []);

    private NumberFormat FormatOf(BitField field) => field.Number.Unlimited.At(Cells.SettingOf(field.Number));

    private RegisterInfo FindPort(string port) =>
        Layout.Find(port) is [{ IsPort: true } found]
            ? found
            : throw new ArgumentException($"The {Map} has no port '{port}'.", nameof(port));

    internal sealed record PortQueues(Queue<byte> ToRead, List<byte> Written);
}
