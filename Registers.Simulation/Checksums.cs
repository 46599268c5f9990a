namespace Registers.Simulation;

/// <summary>The chip's side of its checksums. Without any, data pass as they are.</summary>
internal sealed class Checksums(SimulatedChip chip)
{
    private readonly Checksum? _checksum = chip.Layout.Bus.Checksum;

    public bool CorruptsNext { get; set; }

    /// <summary>The data of a write, or null if a checksum is wrong. Of a write that was cut short, the whole groups count.</summary>
    public byte[]? Remove(ReadOnlySpan<byte> wire, bool isWhole)
    {
        if (_checksum is null || wire.IsEmpty)
        {
            return wire.ToArray();
        }

        int length = _checksum.DataLength(wire.Length);
        byte[] data = new byte[isWhole ? length : _checksum.WholeGroups(length)];
        string? fault =
            isWhole && _checksum.WireLength(length) < wire.Length ? "its last byte has no checksum" : _checksum.Remove(wire, data);
        if (fault is not null && isWhole)
        {
            chip.Complain(fault);
        }

        return fault is null ? data : null;
    }

    /// <summary>Puts data and their checksums into a read, as far as it goes. Past them it gets all ones.</summary>
    public void Add(ReadOnlySpan<byte> data, Span<byte> read)
    {
        byte[] wire = new byte[chip.Layout.Bus.WireLength(data.Length)];
        data.CopyTo(wire);
        _checksum?.Add(data, wire);
        if (CorruptsNext && wire.Length > data.Length)
        {
            wire[_checksum!.Every > 0 ? Math.Min(_checksum.Every, data.Length) : data.Length] ^= 1;
            CorruptsNext = false;
        }

        read.Fill(0xFF);
        wire.AsSpan(0, Math.Min(wire.Length, read.Length)).CopyTo(read);
    }
}
