namespace Registers;

/// <summary>The settings that a chip's scales follow: as remembered, or else as read now. The caller has begun the operation.</summary>
internal sealed class ScaleSettings(Connection connection) : IScaleSource
{
    public ulong? RawOf(ScaleTable table)
    {
        RegisterInfo register = connection.Map.All[table.Register];
        if (connection.Memory.PutBacks.HasAny(register))
        {
            new ConditionScope(connection.Preparation).PutBack(); // Or that would change the setting after its use.
        }

        bool canAsk = register.IsBulkReadable && (table.Mask & register.Shape.Unseen) == 0;
        return connection.IsGroup
            ? null
            : connection.Memory.Trusted(register, table.Mask) ?? (canAsk ? connection.Reader.ReadLocked(register) : null);
    }

    public InvalidOperationException Lacking(ScaleTable table) =>
        new(
            connection.IsGroup
                ? $"A scale follows {table.Key}, which a group cannot read. Write the code, or write to each chip."
                : $"A scale follows {table.Key}, which cannot be read from the {connection.Transport}. Write it first."
        );
}
