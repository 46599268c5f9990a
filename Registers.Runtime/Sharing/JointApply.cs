namespace Registers;

/// <summary>Brings several chips of a bus to their states together: once through a group what all need alike, and the rest in a chain.</summary>
internal static class JointApply
{
    /// <summary>Sends what can go together. It returns a failure and does not throw it, because each chip can still be given its own.</summary>
    public static Exception? SendTogether(
        SharedBus bus,
        CommonChange? group,
        ReadOnlySpan<Connection> chips,
        ReadOnlySpan<ChipState> states,
        bool singleTransfer
    )
    {
        bool isCommon = group?.Find(chips, states) == true;
        try
        {
            if (isCommon)
            {
                group!.Send(singleTransfer);
            }
            else
            {
                bus.Chain?.TrySend(chips, states, singleTransfer);
            }

            return null;
        }
        catch (Exception exception)
        {
            return exception;
        }
    }

    /// <summary>Goes on past a chip that fails, and throws in the end.</summary>
    public static void Apply(
        SharedBus bus,
        CommonChange? group,
        ReadOnlySpan<Connection> chips,
        ReadOnlySpan<ChipState> states,
        bool singleTransfer
    )
    {
        Exception? jointFailure = SendTogether(bus, group, chips, states, singleTransfer);
        FirstFailure failure = default;
        for (int i = 0; i < chips.Length; i++)
        {
            try
            {
                chips[i].StateWriter.Apply(states[i], singleTransfer);
            }
            catch (Exception exception)
            {
                failure.Note(exception);
            }
        }

        failure.Note(jointFailure);
        failure.ThrowIfAny();
    }
}
