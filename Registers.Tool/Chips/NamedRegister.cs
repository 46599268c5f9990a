using Registers.Schemas.Model;

namespace Registers.Tool.Chips;

/// <summary>A register, or one element of an array, with its numbers by key.</summary>
internal sealed class NamedRegister(RegisterInfo info, RegisterModel model, NamedNumber[] fields, NamedNumber whole)
{
    public RegisterInfo Info => info;

    public RegisterModel Model => model;

    public string Symbol { get; } = info.Symbol;

    /// <summary>From the highest bit down, as datasheets list them.</summary>
    public NamedNumber[] Fields => fields;

    /// <summary>All its bits as one number.</summary>
    public NamedNumber Whole => whole;

    public BitRoles Roles => info.Shape.Roles;

    /// <summary>The bits in which a read shows the register's content: not those that are write-only, nor an echo of the mode.</summary>
    public ulong Visible => Roles.All & ~info.Shape.Unseen & ~info.Shape.Echo;

    /// <summary>The values that have a part in it.</summary>
    public List<NamedLayout> Values { get; } = [];

    /// <summary>The fields of a register over 64 bits.</summary>
    public NamedLayout? Layout { get; set; }

    public override string ToString() => Symbol;
}
