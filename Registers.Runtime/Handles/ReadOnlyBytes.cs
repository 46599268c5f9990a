using System.ComponentModel;

namespace Registers;

/// <summary>Bytes that can only be read: any number at a port, or all those of a register over 64 bits.</summary>
public readonly struct ReadOnlyBytes
{
    private readonly BytesHandle _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadOnlyBytes(Chip chip, int index) => _handle = new(chip.Connection, index);

    /// <inheritdoc cref="ReadWriteBytes.Read"/>
    public void Read(Span<byte> bytes) => _handle.Read(bytes);
}
