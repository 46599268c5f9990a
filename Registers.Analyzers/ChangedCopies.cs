using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Registers.Analyzers;

internal static class ChangedCopies
{
    /// <summary>What a chain of <c>with</c> expressions and <c>With</c> methods starts from.</summary>
    public static IOperation? OriginalOf(IOperation? copy)
    {
        while (true)
        {
            switch (copy)
            {
                case IWithOperation with:
                    copy = with.Operand;
                    break;
                case IInvocationOperation call when SymbolEqualityComparer.Default.Equals(call.Type, call.Instance?.Type):
                    copy = call.Instance;
                    break;
                default:
                    return copy;
            }
        }
    }
}
