using System.Device.I2c;

namespace Registers;

/// <summary>Lets generic code describe and make a kind of chip. Every generated chip implements it.</summary>
/// <typeparam name="TSelf">The generated class.</typeparam>
public interface IChip<TSelf>
    where TSelf : Chip, IChip<TSelf>
{
    /// <summary>The chip as its schema describes it.</summary>
    static abstract RegisterMap RegisterMap { get; }

    /// <summary>Calls the chip's constructor.</summary>
    static abstract TSelf Create(I2cDevice device);
}
