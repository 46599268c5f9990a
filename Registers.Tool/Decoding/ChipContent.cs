using Registers.Tool.Chips;

namespace Registers.Tool.Decoding;

/// <summary>Some of a register's bits.</summary>
internal readonly record struct KnownBits(ulong Mask, ulong Bits)
{
    /// <summary>These bits, and elsewhere those of another value.</summary>
    public ulong Over(ulong other) => BitMask.Blend(Mask, Bits, other);

    public KnownBits With(KnownBits newer) => new(Mask | newer.Mask, newer.Over(Bits));

    public KnownBits Within(ulong mask) => new(Mask & mask, Bits & mask);
}

/// <summary>What a recording has shown of a chip's registers so far.</summary>
internal sealed class ChipContent(ChipSchema chip)
{
    private readonly Dictionary<RegisterInfo, KnownBits> _seen = [];

    /// <summary>Whether the registers that have not been seen since are at their reset values.</summary>
    private bool _wasReset;

    public KnownBits this[RegisterInfo register] =>
        _seen.TryGetValue(register, out KnownBits known) ? known
        : _wasReset && register.ResetValue is { } reset ? new(register.Shape.Roles.All & ~register.Shape.Roles.Volatile, reset)
        : default;

    /// <summary>The register's content, if the bits under the mask are known. Its other bits mean nothing.</summary>
    public ulong? Get(RegisterInfo register, ulong mask) => this[register] is var known && (known.Mask & mask) == mask ? known.Bits : null;

    public void NoteRead(RegisterInfo register, KnownBits read) =>
        _seen[register] = this[register].With(read.Within(chip[register].Visible));

    public void NoteWrite(RegisterInfo register, KnownBits written)
    {
        BitRoles roles = register.Shape.Roles;
        _seen[register] = this[register].Within(~(roles.Actions & written.Mask)).With(written.Within(roles.Levels));
        Array.ForEach(register.IsAliased ? register.Overlapping : [], Forget);
    }

    public void Forget(RegisterInfo register) => _seen[register] = default;

    public void Clear(bool isReset)
    {
        _seen.Clear();
        _wasReset = isReset;
    }
}
