namespace Registers;

/// <summary>Calls of users' handlers that wait for an operation to end.</summary>
internal sealed class EventQueue
{
    private readonly Queue<Call> _calls = [];

    public void Add(Action<RegisterInfo, ulong> handler, RegisterInfo register, ulong raw) => _calls.Enqueue(new(handler, register, raw));

    /// <summary>Takes the calls out while other threads have the bus, so that they are not made there.</summary>
    public Call[] Suspend()
    {
        Call[] calls = _calls.ToArray();
        _calls.Clear();
        return calls;
    }

    public void Resume(Call[] calls)
    {
        foreach (Call call in calls)
        {
            _calls.Enqueue(call);
        }
    }

    /// <summary>Makes every call, whichever of them throw.</summary>
    public FirstFailure Raise()
    {
        FirstFailure failure = default;
        while (_calls.TryDequeue(out Call next))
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

    public readonly record struct Call(Action<RegisterInfo, ulong> Handler, RegisterInfo Register, ulong Raw);
}
