using System.Device.I2c;
using System.Runtime.CompilerServices;

namespace Registers.Benchmarks;

/// <summary>A device that does nothing, and that the JIT cannot see through, so that no caller's work is optimized away.</summary>
internal sealed class NullDevice(int address) : I2cDevice
{
    public override I2cConnectionSettings ConnectionSettings => new(1, address);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public override void Read(Span<byte> buffer) => buffer.Clear();

    [MethodImpl(MethodImplOptions.NoInlining)]
    public override void Write(ReadOnlySpan<byte> buffer) { }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) => readBuffer.Clear();
}
