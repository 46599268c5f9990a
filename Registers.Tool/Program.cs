using System.Text;
using Registers.Tool;
using Registers.Tool.Commands;

if (!Console.IsOutputRedirected)
{
    Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
}

using Stream input = Console.OpenStandardInput(),
    output = Console.OpenStandardOutput();
return Regs.Run(
    args,
    new Host(input, output, Console.Error)
    {
        UsesColour = Host.WantsColour(!Console.IsOutputRedirected, Environment.GetEnvironmentVariable),
    }
);
