namespace Registers;

/// <summary>The time in which a register's <c>writeWhile</c> is met. Disposing it puts the fields back after a failure too.</summary>
internal readonly ref struct ConditionScope(Connection connection, RegisterInfo register)
{
    /// <summary>A write without conditions may be the one that meets another's, which it must not put back.</summary>
    private bool HasConditions => register.Shape.Order.Conditions.Length > 0;

    public void Meet()
    {
        if (HasConditions)
        {
            connection.Preparation.MeetConditions(register);
        }
    }

    /// <summary>Ends a write that went well, and throws if a field cannot be put back.</summary>
    public void PutBack() => TryPutBack().ThrowIfAny();

    public void Dispose() => TryPutBack();

    private FirstFailure TryPutBack() => HasConditions ? connection.Preparation.PutConditionsBack() : default;
}
