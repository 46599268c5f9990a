namespace Registers.Tool;

/// <summary>The tool cannot do its job. The message says why, and is all that the user sees.</summary>
internal sealed class ToolException(string message) : Exception(message)
{
    /// <summary>The message without the parameter's name and value, which .NET appends and offers no way to leave out.</summary>
    public static string PlainMessageOf(ArgumentException exception) => exception.Message.Split(" (Parameter")[0];
}
