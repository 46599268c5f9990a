using Registers.Tool.Output;
using Registers.Tool.Recordings;

namespace Registers.Tool.Decoding;

/// <summary>The time for which a chip must be left alone. Between transfers it can be checked only in a recording that has times.</summary>
internal sealed class Pause(TransferFindings findings)
{
    private (TimeSpan Length, string Cause, string? Unless, bool OnlyReads)? _pause;
    private double? _since;
    private bool _isInThisTransfer;

    /// <param name="length">How long it lasts after the present transfer.</param>
    /// <param name="cause">The end of "within so many us of ...".</param>
    /// <param name="unless">What may be so, unseen, that makes the pause needless.</param>
    /// <param name="onlyReads">Whether a write may come sooner.</param>
    public void Begin(TimeSpan length, string cause, string? unless = null, bool onlyReads = false)
    {
        if (length > TimeSpan.Zero)
        {
            (_pause, _isInThisTransfer) = ((length, cause, unless, onlyReads), true);
        }
    }

    public void BeforeTransfer(Traffic traffic)
    {
        if (
            _pause is var (length, _, _, onlyReads)
            && traffic.Start - _since < length.TotalSeconds
            && (!onlyReads || traffic is Message { IsRead: true })
        )
        {
            Break();
        }

        _pause = null;
    }

    /// <summary>The transfer that began a pause goes on to another register.</summary>
    public void BeforeNextRegister()
    {
        if (_isInThisTransfer && _pause is not null)
        {
            Break();
        }
    }

    public void AfterTransfer(Traffic traffic) => (_since, _isInThisTransfer) = (traffic.End ?? traffic.Start, false);

    private void Break()
    {
        (TimeSpan length, string cause, string? unless, _) = _pause!.Value;
        string text = $"it was accessed within {length.TotalMicroseconds} us of {cause}";
        _pause = null;
        if (unless is null)
        {
            findings.Fault(text);
        }
        else
        {
            findings.Add(new Note($"unless {unless}, {text}"));
        }
    }
}
