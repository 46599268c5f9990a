namespace Registers;

/// <summary>An I2C bus that can send several messages with a repeated START between them and one STOP.</summary>
internal interface IChainingBus
{
    /// <summary>Sends the messages. If it throws, any number of them may have arrived.</summary>
    /// <param name="messages">Each one's address and length.</param>
    /// <param name="bytes">Their bytes, one after the other.</param>
    void Write(ReadOnlySpan<(int Address, int Length)> messages, ReadOnlySpan<byte> bytes);
}
