namespace Registers.Schemas.Checking;

/// <summary>The words that a key accepts, in any case. The first spelling of each is the one that messages suggest.</summary>
internal sealed class Keywords<T>(params (T Value, string[] Spellings)[] words)
    where T : struct
{
    public IEnumerable<string> Preferred => words.Select(word => word.Spellings[0]);

    public T? Find(string text)
    {
        foreach ((T value, string[] spellings) in words)
        {
            if (spellings.Contains(text.Trim(), StringComparer.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }
}
