namespace Registers.Schemas.Diagnostics;

/// <summary>Guesses what a misspelt word was meant to be.</summary>
internal static class Suggestion
{
    private const int LongestWord = 64;
    private const int MostCompared = 2000;
    private const int MostListed = 24;

    /// <summary>The end of a message: a guess, or else the choices if they are few.</summary>
    public static string For(string word, IEnumerable<string> choices)
    {
        string[] known = [.. choices.Take(MostCompared)];
        return Closest(word, known) is { } guess ? $"; did you mean {Problem.Quote(guess)}?"
            : known.Length is > 0 and <= MostListed
                ? $"; expected {(known.Length > 1 ? "one of " : "")}{string.Join(", ", known.Select(Problem.Quote))}"
            : "";
    }

    public static string? Closest(string word, IEnumerable<string> choices)
    {
        if (word.Length > LongestWord)
        {
            return null;
        }

        string? closest = null;
        int best = Math.Min(3, (word.Length + 2) / 3) + 1;
        foreach (string choice in choices)
        {
            if (Math.Abs(choice.Length - word.Length) < best && Distance(word, choice) is var distance && distance < best)
            {
                (closest, best) = (choice, distance);
            }
        }

        return closest;
    }

    /// <summary>The edit distance, where case is free and swapping two neighbours is one edit.</summary>
    private static int Distance(string a, string b)
    {
        (a, b) = (a.ToUpperInvariant(), b.ToUpperInvariant());
        int[] older = new int[b.Length + 1],
            previous = [.. Enumerable.Range(0, b.Length + 1)],
            row = new int[b.Length + 1];
        for (int i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            (older, previous, row) = (previous, row, older);
        }

        return previous[b.Length];
    }
}
