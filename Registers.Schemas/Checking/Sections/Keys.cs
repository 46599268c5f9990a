namespace Registers.Schemas.Checking;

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
        "values",
        "blocks",
        "commands",
        "identity",
        "quantities",
        "visibility",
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
        "checksum",
        "writePage",
        "writeDelay",
    ];
    public static readonly string[] Spi =
    [
        "mode",
        "frequency",
        "pointer",
        "byteOrder",
        "addressUnit",
        "autoIncrement",
        "checksum",
        "writePage",
        "writeDelay",
    ];
    public static readonly string[] Pointer = ["read", "write"];
    public static readonly string[] Pages = ["select"];
    public static readonly string[] Address = ["base", "pins"];
    public static readonly string[] AutoIncrement = ["enable", "bits", "modes"];
    public static readonly string[] Mode = ["value", "first", "last", "name", "description"];
    public static readonly string[] Group = ["register", "enable", "name", "description"];
    public static readonly string[] SoftwareReset = ["address", "bytes"];
    public static readonly string[] EnumMember = ["value", "name", "description"];
    public static readonly string[] Settle = ["value", "time"];

    public static readonly string[] Scale = ["by", "values"];
    public static readonly string[] Checksum = ["polynomial", "initial", "every"];
    public static readonly string[] Block = ["members", "name", "description"];
    public static readonly string[] Command = ["code", "arguments", "wait", "reply", "resets", "checksum", "page", "name", "description"];
    public static readonly string[] Value = ["parts", "signed", .. Number, "name", "description"];
    public static readonly string[] Member =
    [
        "size",
        "bits",
        "byteOrder",
        "reset",
        "fields",
        "enum",
        "count",
        "port",
        "signed",
        .. Number,
        "name",
        "description",
    ];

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
        "port",
        "fields",
        .. OfRegistersAndFields,
    ];

    public static readonly string[] Field = ["bits", "enum", "settle", "constant", "resets", .. OfRegistersAndFields];

    private static string[] OfRegistersAndFields =>
        ["count", "stride", "access", "volatile", "signed", .. Number, "overlaps", "name", "description"];

    private static string[] Number => ["scale", "offset", "unit", "encoding", "range"];
}
