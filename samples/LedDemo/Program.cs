using System.CommandLine;
using System.Device.I2c;
using System.Globalization;
using LedDemo;
using Registers;

var bus = new Option<int?>("--bus") { Description = "Use this I2C bus of the computer: 1 on a Raspberry Pi.", HelpName = "number" };
var ft232h = new Option<bool>("--ft232h") { Description = "Use the first FT232H on USB. This route is untried on hardware." };
var chip = new Option<Part>("--chip")
{
    Description = "The kind of chip.",
    HelpName = string.Join<Part>('|', Part.All),
    DefaultValueFactory = _ => Part.All[0],
    CustomParser = result => Part.Find(result.Tokens[0].Value) ?? Refuse<Part>(result, $"is one of {string.Join<Part>(", ", Part.All)}"),
};
var address = new Option<int?>("--address")
{
    Description = "The chip's 7-bit address, such as 0x60. The default has all address pins low.",
    CustomParser = result => ParseNumber(result.Tokens[0].Value) ?? Refuse<int?>(result, "is a number such as 0x60"),
};

var command = new RootCommand("Fades, colours, blinks and tests the LEDs of a TLC591xx. Without --bus or --ft232h, the chip is simulated.")
{
    bus,
    ft232h,
    chip,
    address,
};
command.SetAction(arguments =>
{
    Part part = arguments.GetRequiredValue(chip);
    try
    {
        Run(part, arguments.GetValue(address) ?? part.Map.I2cAddress(pins: 0), arguments.GetValue(bus), arguments.GetValue(ft232h));
        return 0;
    }
    catch (RegisterTransferException exception)
    {
        return Fail($"{exception.Message} Check the chip's power, its SDA and SCL wires, and --chip and --address.");
    }
    catch (Exception exception) when (exception is IOException or ArgumentException)
    {
        return Fail(exception.Message.Split(" (Parameter")[0]);
    }
});

Console.OutputEncoding = System.Text.Encoding.UTF8;
ParseResult parsed = command.Parse(args);
return parsed.Errors is [var error, ..] ? Fail($"{error.Message} See --help.") : parsed.Invoke();

static void Run(Part part, int address, int? busId, bool ft232h)
{
    if (busId is not null && ft232h)
    {
        throw new ArgumentException("Give either --bus or --ft232h.");
    }

    using Bench bench =
        ft232h ? Bench.OnFt232H()
        : busId is { } id ? Bench.OnBus(id)
        : Bench.Simulated(part, address);
    using I2cDevice device = bench.Bus.CreateDevice(address);
    using Registers.Leds.LedDriver leds = part.Open(device);
    new Show(leds, new Screen(leds, bench)).Run();
}

static int? ParseNumber(string text) =>
    text.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
        ? (int.TryParse(text[2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int hex) ? hex : null)
        : (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null);

static T? Refuse<T>(System.CommandLine.Parsing.ArgumentResult result, string expectation)
{
    result.AddError($"--{result.Argument.Name.TrimStart('-')} {expectation}, and not '{result.Tokens[0].Value}'.");
    return default;
}

static int Fail(string message)
{
    Console.Error.WriteLine(message);
    return 1;
}
