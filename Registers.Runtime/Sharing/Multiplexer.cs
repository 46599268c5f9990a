using System.Runtime.CompilerServices;

namespace Registers;

/// <summary>
/// What the buses that share a lock know of dotnet/iot's multiplexer between them. That opens an address on its main bus for the first
/// channel that asks, and never frees it. Disposing a channel's device would, but under the feet of every other channel.
/// </summary>
internal sealed class Multiplexer
{
    private static readonly ConditionalWeakTable<BusLock, Multiplexer> ByLock = [];

    /// <summary>
    /// The default lock of every channel. A channel gives its own number as its bus ID, so nothing tells whose it is.
    /// The adapters that do not lock by themselves all report bus 0.
    /// </summary>
    public static BusLock Lock => BusLock.OfBus(0);

    public List<SharedBus> Channels { get; } = [];

    /// <summary>The buses that are no channels, one of which the multiplexer may be on.</summary>
    public List<SharedBus> MainBuses { get; } = [];

    /// <summary>For each address, whether the multiplexer holds it on the main bus though no channel uses it.</summary>
    public bool[] LeftOpen { get; } = new bool[AddressRules.Highest + 1];

    /// <summary>Addresses that an adapter failed to free, as a channel does when selecting it fails.</summary>
    public HashSet<(object Adapter, int Address)> NotFreed { get; } = [];

    public static Multiplexer Under(BusLock busLock) => ByLock.GetValue(busLock, static _ => new Multiplexer());

    /// <summary>Whether a bus or a device is a multiplexer's. The runtime does not reference the bindings, so it goes by name.</summary>
    public static bool Owns(object busOrDevice) => busOrDevice.GetType().Namespace == "Iot.Device.Tca954x";
}
