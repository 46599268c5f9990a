using System.Text.Json.Nodes;
using KernelCheck.Linux;

namespace KernelCheck.Checks;

/// <summary>The <c>regs</c> tool, as a process of its own.</summary>
/// <param name="linux">The bus.</param>
/// <param name="address">The address of a memory on it.</param>
internal sealed class Regs(LinuxBus linux, int address)
{
    private readonly string _chip = $"--chip /schemas/scratch.regs.yaml@0x{address:X2}";

    public void What_set_writes_reaches_i2cget()
    {
        Run($"set {_chip} LEVEL=0x5A BIG=0x1234");
        Expect.Equal((0x5A, 0x3412), (linux.Get(address, 0x10), linux.Get(address, 0x14, "w")));
    }

    public void What_get_prints_comes_from_i2cset()
    {
        linux.Set(address, 0x12, 0xBEEF, "w");
        linux.Set(address, 0x14, 0xBEEF, "w");
        Expect.Sequence([0xBEEF, 0xEFBE], Run($"get {_chip} LITTLE BIG").Select(line => (int)line["raw"]!));
    }

    public void What_scan_lists_is_what_i2cdetect_finds()
    {
        int[] found = [.. from line in Run("scan") where (string?)line["state"] == "answers" select (int)line["address"]!];
        Expect.Sequence(linux.Detect(), found);
        Expect.Equal(true, found.Contains(address));
    }

    private JsonNode[] Run(string arguments) =>
        [.. Shell.Run($"/app/Registers.Tool {arguments} --bus {linux.Id} --json").Split('\n').Select(line => JsonNode.Parse(line)!)];
}
