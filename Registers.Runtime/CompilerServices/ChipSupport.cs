using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Registers.CompilerServices;

/// <summary>The work behind a generated chip's commands and its <c>CheckIdentity</c>, which document it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ChipSupport
{
    /// <summary>Runs a command that has no reply.</summary>
    public static void Run(Chip chip, int command, ReadOnlySpan<byte> message) =>
        chip.Connection.Commands.Run(Command(chip, command), message, []);

    /// <summary>Runs a command that has a reply.</summary>
    public static TReply Run<TReply>(Chip chip, int command, ReadOnlySpan<byte> message)
        where TReply : unmanaged
    {
        TReply reply = default;
        chip.Connection.Commands.Run(Command(chip, command), message, MemoryMarshal.AsBytes(new Span<TReply>(ref reply)));
        return reply;
    }

    /// <inheritdoc cref="Run"/>
    public static Task RunAsync(Chip chip, int command, ReadOnlySpan<byte> message, CancellationToken cancellationToken) =>
        chip.Connection.Commands.RunAsync(Command(chip, command), message.ToArray(), cancellationToken);

    /// <inheritdoc cref="Run{TReply}"/>
    public static Task<TReply> RunAsync<TReply>(Chip chip, int command, ReadOnlySpan<byte> message, CancellationToken cancellationToken)
        where TReply : unmanaged
    {
        return Typed(chip.Connection.Commands.RunAsync(Command(chip, command), message.ToArray(), cancellationToken));

        static async Task<TReply> Typed(Task<byte[]> reply) => MemoryMarshal.Read<TReply>(await reply.ConfigureAwait(false));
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
