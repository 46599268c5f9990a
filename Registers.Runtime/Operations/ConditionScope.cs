namespace Registers;

/// <summary>The time in which a write's conditions are met. It ends with all that is owed being put back, after a failure too.</summary>
internal ref struct ConditionScope
{
    private Preparation? _preparation;

    public ConditionScope(Preparation preparation)
    {
        _preparation = preparation;
        preparation.OpenScopes++;
    }

    /// <summary>Ends a write that went well, and throws if a field cannot be put back.</summary>
    public void PutBack() => End().ThrowIfAny();

    public void Dispose() => End();

    /// <summary>Returns the first failure to put a field back. A write within another, such as a driver's, leaves that to the other.</summary>
    public FirstFailure End()
    {
        if (_preparation is not { } preparation)
        {
            return default;
        }

        _preparation = null;
        FirstFailure failure = preparation.OpenScopes == 1 ? preparation.PutConditionsBack() : default;
        preparation.OpenScopes--;
        return failure;
    }
}
