using System.Text.RegularExpressions;

namespace KernelCheck.Linux;

/// <summary>An I2C bus as i2c-tools see it, with nothing of Registers in between.</summary>
/// <param name="id">The N of <c>/dev/i2c-N</c>.</param>
internal sealed class LinuxBus(int id)
{
    public int Id => id;

    /// <summary>Runs i2cget. The mode is its own: <c>b</c> for a byte and <c>w</c> for a word, with a <c>p</c> after it for PEC.</summary>
    public int Get(int address, int register, string mode = "b") =>
        Convert.ToInt32(Shell.Run($"i2cget -y {id} {address} {register} {mode}"), 16);

    /// <summary>Runs i2cset, with the same modes.</summary>
    public void Set(int address, int register, int value, string mode = "b") =>
        Shell.Run($"i2cset -y {id} {address} {register} {value} {mode}");

    /// <summary>Runs i2cget for an I2C block, which has no count on the wire.</summary>
    public byte[] GetBlock(int address, int register, int length) => Bytes(Shell.Run($"i2cget -y {id} {address} {register} i {length}"));

    public void SetBlock(int address, int register, byte[] bytes) =>
        Shell.Run($"i2cset -y {id} {address} {register} {string.Join(' ', bytes)} i");

    /// <summary>Runs i2ctransfer, and returns what it read.</summary>
    public byte[] Transfer(string messages) => Bytes(Shell.Run($"i2ctransfer -y {id} {messages}"));

    /// <summary>The addresses at which i2cdetect can read a byte. That leaves out those that it shows as UU.</summary>
    public int[] Detect() =>
        [.. Regex.Matches(Shell.Run($"i2cdetect -y -r {id}"), "(?<= )[0-7][0-9a-f]").Select(cell => Convert.ToInt32(cell.Value, 16))];

    /// <summary>Gives a chip to the kernel's driver in a module, until the result is disposed.</summary>
    public KernelDriver Bind(string module, string chip, int address) => new(id, module, chip, address);

    private static byte[] Bytes(string line) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(cell => Convert.ToByte(cell, 16))];
}
