using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Registers.CompilerServices;

/// <summary>The work behind a generated chip's commands and its <c>CheckIdentity</c>, which document it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ChipSupport
{
    /// <summary>Runs a command that has no reply.</summary>
    public static void Run(Chip chip, int command, ReadOnlySpan<byte> message) => Run(chip, command, message, [], [], []);

    /// <summary>Runs a command that has a reply.</summary>
    public static TReply Run<TReply>(Chip chip, int command, ReadOnlySpan<byte> message)
        where TReply : unmanaged => Run<TReply>(chip, command, message, [], []);

    /// <summary>Runs a command with slots for its scaled arguments, bytes for its port, or a port for its reply. Each may be empty.</summary>
    public static void Run(
        Chip chip,
        int command,
        ReadOnlySpan<byte> message,
        ReadOnlySpan<Scaled> scaled,
        ReadOnlySpan<byte> port,
        Span<byte> reply
    ) => chip.Connection.Commands.Run(new(Command(chip, command), message, reply) { Arguments = scaled, Port = port });

    /// <summary>Runs such a command whose reply is a struct.</summary>
    public static TReply Run<TReply>(
        Chip chip,
        int command,
        ReadOnlySpan<byte> message,
        ReadOnlySpan<Scaled> scaled,
        ReadOnlySpan<byte> port
    )
        where TReply : unmanaged
    {
        TReply reply = default;
        Run(chip, command, message, scaled, port, Stored.MemoryOf(ref reply));
        return reply;
    }

    /// <summary>Runs a command that has no reply.</summary>
    public static Task RunAsync(Chip chip, int command, ReadOnlySpan<byte> message, CancellationToken cancellationToken) =>
        RunAsync(chip, command, message, [], [], Memory<byte>.Empty, cancellationToken);

    /// <summary>Runs a command that has a reply.</summary>
    public static Task<TReply> RunAsync<TReply>(Chip chip, int command, ReadOnlySpan<byte> message, CancellationToken cancellationToken)
        where TReply : unmanaged => RunAsync<TReply>(chip, command, message, [], [], cancellationToken);

    /// <summary>Runs a command with slots for its scaled arguments, bytes for its port, or a port for its reply. Each may be empty.</summary>
    public static Task RunAsync(
        Chip chip,
        int command,
        ReadOnlySpan<byte> message,
        ReadOnlySpan<Scaled> scaled,
        ReadOnlySpan<byte> port,
        Memory<byte> reply,
        CancellationToken cancellationToken
    ) =>
        chip.Connection.Commands.RunAsync(
            Command(chip, command),
            message.ToArray(),
            scaled.ToArray(),
            port.ToArray(),
            reply,
            cancellationToken
        );

    /// <summary>Runs such a command whose reply is a struct.</summary>
    public static Task<TReply> RunAsync<TReply>(
        Chip chip,
        int command,
        ReadOnlySpan<byte> message,
        ReadOnlySpan<Scaled> scaled,
        ReadOnlySpan<byte> port,
        CancellationToken cancellationToken
    )
        where TReply : unmanaged
    {
        byte[] reply = new byte[Unsafe.SizeOf<TReply>()];
        return Typed(RunAsync(chip, command, message, scaled, port, reply, cancellationToken), reply);

        static async Task<TReply> Typed(Task call, byte[] reply)
        {
            await call.ConfigureAwait(false);
            return MemoryMarshal.Read<TReply>(reply);
        }
    }

    /// <summary>Reads the registers that the schema's <c>identity</c> names, and throws at the first that is wrong.</summary>
    public static void CheckIdentity(Chip chip)
    {
        Connection connection = chip.Connection;
        foreach ((string key, BitField field, ulong[] values) in connection.Map.Identity)
        {
            ulong read = field.Get(connection.Reader.Read(connection.Map.Find(key)[0]));
            if (!values.Contains(read))
            {
                string Hex(ulong value) => "0x" + value.ToString($"X{(field.Width + 3) / 4}", null);
                throw new IOException(
                    $"The {chip} is another chip: {field.Key} reads {Hex(read)}, and not {string.Join(" or ", values.Select(Hex))}."
                );
            }
        }
    }

    private static CommandInfo Command(Chip chip, int index) => chip.Connection.Map.Commands[index];
}
