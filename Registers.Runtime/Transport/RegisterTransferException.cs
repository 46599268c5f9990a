namespace Registers;

/// <summary>The direction of a transfer.</summary>
public enum RegisterOperation
{
    /// <summary>Reading from the chip.</summary>
    Read,

    /// <summary>Writing to the chip.</summary>
    Write,

    /// <summary>Sending the software reset.</summary>
    Reset,
}

/// <summary>A transfer to a chip failed, most often with a NACK. The adapter's own exception is the inner one.</summary>
public sealed class RegisterTransferException : IOException
{
    internal RegisterTransferException(
        RegisterMap map,
        int deviceAddress,
        string place,
        RegisterOperation operation,
        object? subject,
        Exception inner
    )
        : base($"{Describe(operation, subject)} the {map} {place} failed: {inner.Message}", inner)
    {
        (ChipName, DeviceAddress, Operation, Register) = (map.ChipName, deviceAddress, operation, (subject as RegisterInfo)?.Declared);
        Cause = map.IsSpi ? TransferFailure.Unknown : Errno.CauseOf(inner);
    }

    /// <summary>The part number.</summary>
    public string ChipName { get; }

    /// <summary>The 7-bit I2C address, or on SPI the setting of the address pins.</summary>
    public int DeviceAddress { get; }

    /// <summary>What was tried.</summary>
    public RegisterOperation Operation { get; }

    /// <summary>Whether the chip was silent or the bus stuck.</summary>
    public TransferFailure Cause { get; }

    /// <summary>The register at which the transfer started, or null if it pointed at none.</summary>
    public RegisterInfo? Register { get; }

    private static string Describe(RegisterOperation operation, object? subject) =>
        operation switch
        {
            RegisterOperation.Reset => "Software reset of",
            RegisterOperation.Read => subject is null ? "Read from" : $"Read of {subject} from",
            _ => subject is null ? "Write to" : $"Write of {subject} to",
        };
}
