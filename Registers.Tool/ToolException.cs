namespace Registers.Tool;

/// <summary>The tool cannot do its job. The message says why, and is all that the user sees.</summary>
internal sealed class ToolException(string message) : Exception(message);
