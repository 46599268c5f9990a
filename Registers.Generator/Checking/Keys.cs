namespace Registers.Generator.Checking;

/// <summary>The keys of each kind of mapping. <c>registers.schema.json</c> lists the same ones for editors.</summary>
internal static class Keys
{
    public static readonly string[] Top =
    [
        "format",
        "chip",
        "name",
        "namespace",
        "extends",
        "abstract",
        "description",
        "datasheet",
        "i2c",
        "spi",
        "pages",
        "enums",
        "registers",
    ];
    public static readonly string[] NotInherited = ["format", "chip", "name", "namespace", "abstract"];
    public static readonly string[] I2c =
    [
        "address",
        "pointer",
        "pointerBits",
        "readDelay",
        "repeatedStart",
        "byteOrder",
        "addressUnit",
        "autoIncrement",
        "groups",
        "softwareReset",
    ];
    public static readonly string[] Spi = ["mode", "frequency", "pointer", "byteOrder", "addressUnit", "autoIncrement"];
    public static readonly string[] Pointer = ["read", "write"];
    public static readonly string[] Pages = ["select"];
    public static readonly string[] Address = ["base", "pins"];
    public static readonly string[] AutoIncrement = ["enable", "bits", "modes"];
    public static readonly string[] Mode = ["value", "first", "last", "name", "description"];
    public static readonly string[] Group = ["register", "enable", "name", "description"];
    public static readonly string[] SoftwareReset = ["address", "bytes"];
    public static readonly string[] EnumMember = ["value", "name", "description"];
    public static readonly string[] Settle = ["value", "time"];

    public static readonly string[] Register =
    [
        "address",
        "page",
        "size",
        "reset",
        "byteOrder",
        "like",
        "before",
        "writeWhile",
        "latchedBy",
        "fields",
        "count",
        "stride",
        "access",
        "volatile",
        "signed",
        "overlaps",
        "name",
        "description",
    ];

    public static readonly string[] Field =
    [
        "bits",
        "enum",
        "settle",
        "count",
        "stride",
        "access",
        "volatile",
        "signed",
        "overlaps",
        "name",
        "description",
    ];
}
