using System.Runtime.CompilerServices;
using KernelCheck.Linux;
using Registers;

namespace KernelCheck;

/// <summary>What a check demands. A mismatch ends the check, and names the expression that gave it.</summary>
internal static class Expect
{
    public static void Equal<T>(T expected, T actual, [CallerArgumentExpression(nameof(actual))] string source = "") =>
        Require(EqualityComparer<T>.Default.Equals(expected, actual), source, $"{actual}", $"{expected}");

    public static void Near(
        double expected,
        double actual,
        double tolerance,
        [CallerArgumentExpression(nameof(actual))] string source = ""
    ) => Require(Math.Abs(expected - actual) <= tolerance, source, $"{actual}", $"{expected} ± {tolerance}");

    public static void AtLeast(double least, double actual, [CallerArgumentExpression(nameof(actual))] string source = "") =>
        Require(actual >= least, source, $"{actual}", $"{least} or more");

    public static void Sequence<T>(
        IEnumerable<T> expected,
        IEnumerable<T> actual,
        [CallerArgumentExpression(nameof(actual))] string source = ""
    )
    {
        T[] wanted = [.. expected];
        T[] found = [.. actual];
        int same = wanted.AsSpan().CommonPrefixLength(found);
        if (same < Math.Max(wanted.Length, found.Length))
        {
            throw Mismatch($"{source} from element {same} on", Excerpt(found), Excerpt(wanted));
        }

        string Excerpt(T[] items) => $"[{string.Join(", ", items.Skip(same).Take(8))}]";
    }

    public static void Contains(string part, string text, [CallerArgumentExpression(nameof(text))] string source = "") =>
        Require(text.Contains(part, StringComparison.Ordinal), source, $"\"{text}\"", $"a text with \"{part}\"");

    public static TException Throws<TException>(Action action, [CallerArgumentExpression(nameof(action))] string source = "")
        where TException : Exception
    {
        try
        {
            action();
        }
        catch (TException exception)
        {
            return exception;
        }

        throw Mismatch(source, "no exception", typeof(TException).Name);
    }

    /// <summary>The action must throw with a message that names the adapter's limit, and ask the kernel for no transfer.</summary>
    public static void Refusal(string limit, Action action, [CallerArgumentExpression(nameof(action))] string source = "")
    {
        TraceEvent[] trace = Ftrace.Record(() => Contains(limit, Throws<RegisterTransferException>(action, source).Message, source));
        Sequence([], trace, $"The trace of {source}");
    }

    private static void Require(bool holds, string source, string actual, string expected)
    {
        if (!holds)
        {
            throw Mismatch(source, actual, expected);
        }
    }

    private static MismatchException Mismatch(string source, string actual, string expected) =>
        new($"{source} gave {actual}, and not {expected}.");
}

internal sealed class MismatchException(string message) : Exception(message);
