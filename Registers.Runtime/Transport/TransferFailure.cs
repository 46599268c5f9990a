namespace Registers;

/// <summary>Why an I2C transfer failed, as far as Linux's error number tells.</summary>
public enum TransferFailure
{
    /// <summary>The adapter gave no error number, or one that means neither of the others.</summary>
    Unknown,

    /// <summary>The bus works, but the chip did not acknowledge: it is absent, unpowered or busy.</summary>
    NoAcknowledge,

    /// <summary>The bus timed out or was never free, as when something holds SDA or SCL low.</summary>
    BusStuck,
}
