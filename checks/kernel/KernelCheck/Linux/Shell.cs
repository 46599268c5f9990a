using System.Diagnostics;

namespace KernelCheck.Linux;

internal static class Shell
{
    /// <summary>Runs a program, and returns its output. No argument may have a space in it.</summary>
    /// <exception cref="CommandFailedException">Its exit status is not 0.</exception>
    public static string Run(string commandLine)
    {
        string[] words = commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        using Process process = Process.Start(
            new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Trim()
            : throw new CommandFailedException($"{commandLine} ended with status {process.ExitCode}: {output}{errors.Result.Trim()}");
    }
}

internal sealed class CommandFailedException(string message) : Exception(message);
