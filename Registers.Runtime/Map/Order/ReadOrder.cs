namespace Registers;

/// <summary>The order in which registers are read: by page and address, unless a read-only one has to come <c>before</c> another.</summary>
internal static class ReadOrder
{
    public static RegisterInfo[] Sort(IEnumerable<RegisterInfo> registers)
    {
        RegisterInfo[] byAddress = [.. registers.OrderBy(register => (register.Page, register.Address))];
        ILookup<int, RegisterInfo> byShape = byAddress.ToLookup(register => register.Shape.Index);
        var seen = new HashSet<int>();
        return
        [
            .. byAddress
                .SelectMany(register => Earlier(register.Shape, seen).SelectMany(shape => byShape[shape]).Append(register))
                .Distinct(),
        ];
    }

    /// <summary>The indexes of the shapes that come first, directly or through others, and have not been seen. They are in a good order.</summary>
    private static List<int> Earlier(RegisterShape later, HashSet<int> seen)
    {
        var sorted = new List<int>();
        var path = new Stack<RegisterShape>([later]);
        while (path.TryPeek(out RegisterShape? shape))
        {
            if (shape.ReadAfter.Find(earlier => seen.Add(earlier.Index)) is { } next)
            {
                path.Push(next);
            }
            else if (path.Pop() != later)
            {
                sorted.Add(shape.Index);
            }
        }

        return sorted;
    }
}
