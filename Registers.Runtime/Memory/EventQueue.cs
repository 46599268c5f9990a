namespace Registers;

/// <summary>Calls of users' handlers that wait for an operation to end.</summary>
internal sealed class EventQueue
{
    private readonly Queue<(Action<RegisterInfo, ulong> Handler, RegisterInfo Register, ulong Raw)> _calls = [];

    public void Add(Action<RegisterInfo, ulong> handler, RegisterInfo register, ulong raw) => _calls.Enqueue((handler, register, raw));

    /// <summary>Makes every call, whichever of them throw.</summary>
    public FirstFailure Raise()
    {
        FirstFailure failure = default;
        while (_calls.TryDequeue(out (Action<RegisterInfo, ulong> Handler, RegisterInfo Register, ulong Raw) next))
        {
            try
            {
                next.Handler(next.Register, next.Raw);
            }
            catch (Exception exception)
            {
                failure.Note(exception);
            }
        }

        return failure;
    }
}
