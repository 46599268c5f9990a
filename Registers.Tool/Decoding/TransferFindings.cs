using Registers.Tool.Output;

namespace Registers.Tool.Decoding;

/// <summary>What one transfer shows of one chip. After a guess, nothing more that is found counts as certain.</summary>
/// <param name="rawOf">The content of the register with a setting that a scale follows, or null if the setting is not known.</param>
internal sealed class TransferFindings(Func<ScaleTable, ulong?> rawOf)
{
    private readonly ScaleResolver _scales = new(rawOf);
    private readonly List<Finding> _found = [];
    private bool _hasGuessed;

    public void Add(Finding finding)
    {
        if (finding is Reading reading)
        {
            _found.AddRange(_scales.Resolve(_hasGuessed ? reading with { IsAssumed = true } : reading));
        }
        else
        {
            _found.Add(finding);
        }
    }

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

    public Finding[] Take()
    {
        Finding[] found = [.. _found];
        _found.Clear();
        _scales.EndTransfer();
        _hasGuessed = false;
        return found;
    }
}
