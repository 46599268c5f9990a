namespace Registers;

/// <summary>Asks the addresses of a scan, and takes only a missing acknowledge for an empty address.</summary>
/// <param name="ask">Reads one byte from an address.</param>
internal sealed class AddressProbe(Action<int> ask)
{
    private int? _answered;
    private bool _hasAnyNack;
    private bool _hasOnlyTimeOuts = true;
    private (int Address, Exception Exception)? _timeOut;
    private int? _unclear;

    /// <summary>The address that the last exception was about.</summary>
    public int Address { get; private set; }

    /// <exception cref="IOException">The bus or the adapter has failed, or a kernel driver holds the address.</exception>
    public bool Answers(int address)
    {
        Address = address;
        try
        {
            ask(address);
            _answered = address;
            return true;
        }
        catch (TimeoutException exception)
        {
            _timeOut ??= (address, exception);
        }
        catch (IOException exception) when (exception is not AddressHeldException)
        {
            _hasOnlyTimeOuts = false;
            Note(Errno.Of(exception));
        }

        return false;
    }

    /// <summary>Judges the failures that mean an empty address on some adapters, and a broken bus on others.</summary>
    /// <exception cref="IOException">Nothing shows that they meant empty addresses.</exception>
    /// <exception cref="TimeoutException">Every address timed out.</exception>
    public void Conclude()
    {
        if (_unclear is { } unclear && (_hasAnyNack || _answered is not { } answered || !Answers(answered)))
        {
            Address = unclear;
            throw Errno.OfTransfer(Errno.InputOutput, "The bus");
        }

        if (_answered is null && _hasOnlyTimeOuts && _timeOut is var (address, exception))
        {
            Address = address;
            throw exception;
        }
    }

    /// <summary>An adapter that gives no number has no other way to say that nothing is there.</summary>
    private void Note(int errno)
    {
        if (errno == Errno.InputOutput)
        {
            _unclear ??= Address;
        }
        else if (Errno.CauseOf(errno) == TransferFailure.NoAcknowledge)
        {
            _hasAnyNack = true;
        }
        else if (errno != 0)
        {
            throw Errno.OfTransfer(errno, "The bus");
        }
    }
}
