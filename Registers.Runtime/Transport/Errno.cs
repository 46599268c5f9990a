using System.Globalization;
using System.Runtime.InteropServices;

namespace Registers;

/// <summary>Linux's error numbers, and what they say about an I2C transfer.</summary>
internal static class Errno
{
    public const int NotPermitted = 1;
    public const int NoFile = 2;
    public const int InputOutput = 5;
    public const int NoDevice = 6;
    public const int TryAgain = 11;
    public const int NoAccess = 13;
    public const int Busy = 16;
    public const int Gone = 19;
    public const int Invalid = 22;
    public const int NotSupported = 95;
    public const int TimedOut = 110;
    public const int RemoteInputOutput = 121;

    private const string Prefix = "Error ";

    /// <summary>An exception that carries the number as .NET's own do on Linux.</summary>
    public static IOException Exception(int errno, string message) =>
        new($"{message} (error {errno}: {Marshal.GetPInvokeErrorMessage(errno)}).", errno);

    /// <summary>The exception for a transfer that failed. It claims no more than the number tells.</summary>
    /// <param name="errno">The number.</param>
    /// <param name="bus">What to call the bus, at the start of a sentence.</param>
    public static IOException OfTransfer(int errno, string bus) =>
        Exception(
            errno,
            (errno, CauseOf(errno)) switch
            {
                (_, TransferFailure.NoAcknowledge) => "The chip does not answer",
                (_, TransferFailure.BusStuck) => $"{bus} is stuck. Check what holds SDA or SCL low",
                (InputOutput, _) => $"{bus} gives an error that is a missing answer on some adapters, and a clock held low on others",
                (NotSupported, _) => $"{bus} cannot make this transfer. Its adapter may know only SMBus",
                (Gone, _) => $"{bus} has lost its adapter",
                _ => $"{bus} refuses the transfer",
            }
        );

    /// <summary>The number behind an exception, or 0. dotnet/iot has it only at the start of its text.</summary>
    public static int Of(Exception exception)
    {
        ReadOnlySpan<char> text = exception.Message;
        ReadOnlySpan<char> rest = text.StartsWith(Prefix) ? text[Prefix.Length..] : [];
        return exception is not IOException ? 0
            : exception.HResult > 0 ? exception.HResult
            : int.TryParse(rest[..Math.Max(rest.IndexOfAnyExceptInRange('0', '9'), 0)], CultureInfo.InvariantCulture, out int errno) ? errno
            : 0;
    }

    public static TransferFailure CauseOf(Exception exception) => CauseOf(Of(exception));

    public static TransferFailure CauseOf(int errno) =>
        errno switch
        {
            NoDevice or RemoteInputOutput => TransferFailure.NoAcknowledge,
            TimedOut or TryAgain or Busy => TransferFailure.BusStuck,
            _ => TransferFailure.Unknown,
        };
}
