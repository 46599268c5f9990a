using System.ComponentModel;

namespace Registers;

/// <summary>Bytes that can be read and written: any number at a port, or all those of a register over 64 bits.</summary>
public readonly struct ReadWriteBytes
{
    private readonly BytesHandle _handle;

    /// <summary>Used by generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadWriteBytes(Chip chip, int index) => _handle = new(chip.Connection, index);

    /// <summary>Fills the span, in wire order. A port takes as many transfers as the adapter needs.</summary>
    /// <exception cref="ArgumentException">The span is not whole frames of a port, or not the length of any other register.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Read(Span<byte> bytes) => _handle.Read(bytes);

    /// <summary>Sends the bytes in their order. A port takes as many transfers as the adapter needs.</summary>
    /// <exception cref="ArgumentException">The span is not whole frames of a port, or not the length of any other register.</exception>
    /// <exception cref="RegisterTransferException">A transfer failed.</exception>
    public void Write(ReadOnlySpan<byte> bytes) => _handle.Write(bytes);
}
