using System.Globalization;
using System.Text.RegularExpressions;

namespace KernelCheck.Linux;

/// <summary>The kernel's own record of what it was asked to send.</summary>
internal static class Ftrace
{
    private const string Root = "/sys/kernel/tracing";

    /// <summary>The I2C and SMBus events that an action causes, in any process.</summary>
    public static TraceEvent[] Record(Action action)
    {
        // Truncating this file empties the buffer, but only with O_TRUNC, which .NET does not use.
        Shell.Run($"cp /dev/null {Root}/trace");
        Switch("1");
        try
        {
            action();
        }
        finally
        {
            Switch("0");
        }

        return
        [
            .. from line in Regex.Matches(File.ReadAllText($"{Root}/trace"), @" (\d+\.\d+): (\w+): i2c-\d+ (.*)")
            select new TraceEvent(
                double.Parse(line.Groups[1].Value, CultureInfo.InvariantCulture),
                line.Groups[2].Value,
                line.Groups[3].Value
            ),
        ];
    }

    /// <summary>The messages that an action writes, such as <c>#0 a=060 l=2 [03-40]</c>. The first number is the place in the transfer.</summary>
    public static string[] Writes(Action action) =>
        [.. from step in Record(action) where step.Name == "i2c_write" select Regex.Replace(step.Detail, @" f=\w+", "")];

    /// <summary>The SMBus calls that an action makes, each as its pointer and its kind, such as <c>0x20 WORD_DATA</c>.</summary>
    public static string[] SmbusCalls(Action action) =>
        [
            .. from step in Record(action)
            where step.Name is "smbus_write" or "smbus_read"
            select Regex.Match(step.Detail, @"c=(\w+) (\w+)").Result("0x$1 $2"),
        ];

    private static void Switch(string state)
    {
        Sysfs.Write($"{Root}/events/i2c/enable", state);
        Sysfs.Write($"{Root}/events/smbus/enable", state);
    }
}

internal sealed record TraceEvent(double Seconds, string Name, string Detail);
