using System.Text;

namespace Registers.Schemas.Checking;

/// <summary>How a key becomes a C# name, and which names a schema may choose. Users' code depends on every detail here.</summary>
internal static class Names
{
    /// <summary>The further member of a chip that has an identity.</summary>
    public const string CheckIdentity = "CheckIdentity";

    /// <summary>The members of a chip class, its state and its group writer, whether or not a given chip has them.</summary>
    public static readonly string[] InChip =
    [
        "State",
        "Register",
        "Burst",
        "AutoIncrement",
        "Groups",
        "GroupWriter",
        "RegisterMap",
        "I2cAddress",
        "DeviceAddress",
        "TransferOptions",
        "SyncRoot",
        "Untyped",
        "WriteRaw",
        "ReadRaw",
        "ReadState",
        "Apply",
        "VerifyState",
        "RestoreState",
        "ForgetState",
        "Dispose",
        "CopyTo",
        "Join",
        "Leave",
        .. InObject,
    ];

    /// <summary>The further members of a chip that has SPI.</summary>
    public static readonly string[] InSpiChip = ["SpiSettings", "SpiBurst"];

    public static readonly string[] InValue = ["Raw", "FromRaw", "Clone", "PrintMembers", .. InObject];

    public static string[] InObject => ["Equals", "GetHashCode", "GetType", "ToString", "Finalize", "MemberwiseClone", "ReferenceEquals"];

    /// <summary>A key in PascalCase. It is empty if the key has no letter or digit.</summary>
    public static string FromKey(string key)
    {
        key = key.Trim();
        var name = new StringBuilder(key.Length + 1).Append(Sign(key.FirstOrDefault()));
        int words = 0;
        for (int start = 0, end; start < key.Length; start = end + 1)
        {
            bool isAllCaps = true;
            for (end = start; end < key.Length && char.IsLetterOrDigit(key[end]); end++)
            {
                isAllCaps &= !char.IsLower(key[end]);
            }

            // Without the underscore, 1_25 and 12_5 would be one name.
            if (end > start && char.IsDigit(key[start]) && (name.Length == 0 || char.IsDigit(name[name.Length - 1])))
            {
                name.Append('_');
            }

            for (int i = start; i < end; i++)
            {
                name.Append(
                    i == start ? Upper(key[i])
                    : isAllCaps && !char.IsDigit(key[i - 1]) ? char.ToLowerInvariant(key[i])
                    : key[i]
                );
            }

            words += end > start ? 1 : 0;
        }

        return words > 0 ? name.Append(Sign(key[key.Length - 1])).ToString() : "";
    }

    /// <summary>A name in camelCase. It may be a keyword.</summary>
    public static string ToParameter(string name) => name.Length == 0 ? name : char.ToLowerInvariant(name[0]) + name.Substring(1);

    /// <summary>Why a schema cannot choose this name, or null if it can.</summary>
    public static string? Refuse(string name) =>
        name.Length > Limits.NameLength ? $"it is longer than {Limits.NameLength} characters"
        : !IsIdentifier(name) ? "use letters, digits and underscores, and start with a letter"
        : CSharpKeywords.IsReserved(name) || CSharpKeywords.IsContextual(name) ? "it is a C# keyword"
        : name.Contains("__")
        || name is ['_'] or ['_', not (>= '0' and <= '9'), ..] or ['g' or 's', 'e', 't', '_', ..] or ['o', 'p', '_', ..]
            ? "the compiler keeps such names for itself"
        : null;

    public static bool IsNamespace(string name) =>
        name.Length <= Limits.NameLength && name.Split('.').All(part => IsIdentifier(part) && !CSharpKeywords.IsReserved(part));

    /// <summary>MSBuild makes the root namespace from the project's file name, which need not be an identifier.</summary>
    public static string FromRootNamespace(string root) =>
        string.Join(
            ".",
            from part in root.Split(['.'], StringSplitOptions.RemoveEmptyEntries)
            let clean = string.Concat(part.Select(c => char.IsLetterOrDigit(c) ? c : '_'))
            select IsNamespace(clean) ? clean : $"_{clean}"
        );

    private static bool IsIdentifier(string name) =>
        name.Length > 0 && !char.IsDigit(name[0]) && name.All(c => c == '_' || char.IsLetterOrDigit(c));

    /// <summary>The upper case of the micro sign is a Greek letter that looks like an M.</summary>
    private static char Upper(char c) => c is '\u00B5' or '\u03BC' ? 'U' : char.ToUpperInvariant(c);

    private static string Sign(char c) =>
        c switch
        {
            '+' => "Plus",
            '-' => "Minus",
            _ => "",
        };
}
