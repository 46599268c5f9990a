using System.CommandLine;
using System.Text;
using Registers.Tool.Output;

namespace Registers.Tool.Commands;

/// <summary>The command line as a whole. The exit status is 0, 1 if a problem was found, and 2 if the job could not be done.</summary>
internal static class Regs
{
    private const int FoundProblems = 1,
        Failed = 2;

    public static int Run(string[] arguments, Host host)
    {
        var json = new Option<bool>("--json") { Description = "Print one JSON object a line.", Recursive = true };
        var root = new RootCommand("Reads an I2C or SPI chip, a bus recording or a register map by name.") { json };
        ToolCommand[] commands =
        [
            new DecodeCommand(),
            new GetCommand(),
            new SetCommand(),
            new DumpCommand(),
            new ScanCommand(),
            new DocsCommand(),
            new CheckCommand(),
        ];
        foreach (ToolCommand command in commands)
        {
            command.SetAction(parsed => Run(command, parsed, host, parsed.GetValue(json)));
            root.Add(command);
        }

        // An argument that starts with @ names no file of further arguments.
        ParseResult result = root.Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (result.Errors is [.., var error])
        {
            return Fail(
                host,
                $"{error.Message} See regs {(result.CommandResult.Command is ToolCommand { Name: var name } ? $"{name} " : "")}--help."
            );
        }

        using var help = new StringWriter();
        int status = result.Invoke(
            new()
            {
                Output = help,
                Error = host.Error,
                EnableDefaultExceptionHandler = false,
            }
        );

        // The help names the program after its assembly.
        host.Output.Write(Encoding.UTF8.GetBytes(help.ToString().Replace(RootCommand.ExecutableName, "regs")));
        return status;
    }

    private static int Run(ToolCommand command, ParseResult parsed, Host host, bool isJson)
    {
        try
        {
            using var printer = new Printer(host, isJson);
            command.Run(parsed, host, printer);
            return printer.Problems > 0 ? FoundProblems : 0;
        }
        catch (Exception exception)
        {
            return Fail(host, Explain(exception));
        }
    }

    private static string Explain(Exception exception) =>
        exception switch
        {
            RegisterTransferException { Cause: TransferFailure.NoAcknowledge } =>
                $"{exception.Message} Check its power, its wires and its address; regs scan lists who answers.",
            ToolException or IOException or UnauthorizedAccessException or TimeoutException => exception.Message,
            ArgumentException refusal => ToolException.PlainMessageOf(refusal),
            PlatformNotSupportedException or DllNotFoundException => "A live bus needs Linux. Elsewhere, use --simulate or a recording.",
            _ => $"This is a bug in regs: {exception.GetType().Name}: {exception.Message}",
        };

    private static int Fail(Host host, string message)
    {
        host.Error.WriteLine($"regs: {Terminal.Clean(message)}");
        return Failed;
    }
}
