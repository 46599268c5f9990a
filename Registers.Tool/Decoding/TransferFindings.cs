using Registers.Tool.Output;

namespace Registers.Tool.Decoding;

/// <summary>What one transfer shows of one chip. After a guess, nothing more that is found counts as certain.</summary>
/// <param name="rawOf">The content of the register with a setting that a scale follows, or null if the setting is not known.</param>
internal sealed class TransferFindings(Func<ScaleTable, ulong?> rawOf)
{
    private List<Finding> _found = [];
    private bool _hasGuessed;

    public void Add(Finding finding) => _found.Add(_hasGuessed && finding is Reading ? finding with { IsAssumed = true } : finding);

    public void Fault(string? text)
    {
        if (text is not null)
        {
            _found.Add(_hasGuessed ? new Note($"if so, {text}") : new Fault(text));
        }
    }

    public void Guess(string? note)
    {
        if (note is not null)
        {
            _found.Add(new Note(note));
            _hasGuessed = true;
        }
    }

    /// <summary>Gives the numbers so far their scales, before something changes the settings unseen.</summary>
    public void ResolveScales()
    {
        if (_found.Exists(ScaleResolver.IsNeededBy))
        {
            _found = new ScaleResolver(_found, rawOf).Resolve();
        }
    }

    public Finding[] Take()
    {
        ResolveScales();
        Finding[] found = [.. _found];
        _found.Clear();
        _hasGuessed = false;
        return found;
    }
}
