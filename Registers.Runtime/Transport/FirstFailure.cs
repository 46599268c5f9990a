using System.Runtime.ExceptionServices;

namespace Registers;

/// <summary>Keeps the first exception of several jobs that must all be tried.</summary>
internal struct FirstFailure
{
    public Exception? Exception { get; private set; }

    public void Note(Exception? exception) => Exception ??= exception;

    public readonly void ThrowIfAny()
    {
        if (Exception is not null)
        {
            ExceptionDispatchInfo.Throw(Exception);
        }
    }
}
