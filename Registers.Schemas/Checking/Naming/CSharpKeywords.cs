namespace Registers.Schemas.Checking;

/// <summary>The words that a schema cannot choose as a name. A word that joined them would refuse a schema that builds today.</summary>
internal static class CSharpKeywords
{
    private static readonly HashSet<string> Reserved = Words(
        "abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum",
        "event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace",
        "new null object operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc",
        "static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while",
        "__arglist __makeref __reftype __refvalue"
    );

    private static readonly HashSet<string> Contextual = Words(
        "_ add alias and ascending assembly async await by descending dynamic equals extension field file from get global group init",
        "into join let managed method module nameof nint not notnull nuint on or orderby param partial property record remove required",
        "scoped select set type typevar unmanaged var when where with yield"
    );

    public static bool IsReserved(string word) => Reserved.Contains(word);

    public static bool IsContextual(string word) => Contextual.Contains(word);

    private static HashSet<string> Words(params string[] lines) => [.. lines.SelectMany(line => line.Split(' '))];
}
