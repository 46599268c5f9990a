using Registers.Schemas;
using Registers.Schemas.Checking;
using Registers.Schemas.Merging;
using Registers.Schemas.Reading;

namespace Registers.Tool.Chips;

/// <summary>Finds schemas on disk and in the tool, reads each once, and checks it among those that it may extend.</summary>
internal sealed class SchemaFiles
{
    private static readonly ProjectFacts AnyProject = new(RootNamespace: "", HasUnitsNet: true);
    private static readonly Lazy<SchemaDocument[]> Exported = new(() => ReadShipped(isExported: true));
    private static readonly Lazy<ChipSchema[]> ShippedChips = new(LoadShipped);

    private readonly Dictionary<string, SchemaDocument> _documents = [];

    public static IReadOnlyList<ChipSchema> Shipped => ShippedChips.Value;

    public IEnumerable<SchemaFile> Read => _documents.Values.Select(document => document.File);

    /// <summary>The schemas in a folder and below it, as a build finds them: not in bin, obj or a hidden folder.</summary>
    private static IEnumerable<string> Under(string folder) =>
        In(folder)
            .Concat(
                Directory
                    .EnumerateDirectories(
                        folder,
                        "*",
                        new EnumerationOptions { AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint }
                    )
                    .Where(inner => Path.GetFileName(inner) is not ("bin" or "obj" or "node_modules" or ['.', ..]))
                    .Order(StringComparer.Ordinal)
                    .SelectMany(Under)
            );

    public static IEnumerable<string> Beside(string path) =>
        Path.GetDirectoryName(path) is { Length: > 0 } folder ? In(folder) : In(".").Select(found => Path.GetFileName(found));

    /// <summary>Checks files and folders. Each result is the schemas of one project: those under one project file, or else under one folder.</summary>
    /// <exception cref="ToolException">A path leads to no schema.</exception>
    public CheckedSchema[][] CheckAll(string[] paths)
    {
        string[] files = [.. paths.Where(path => !Directory.Exists(path))];
        if (Array.Find(files, file => !File.Exists(file)) is { } missing)
        {
            throw new ToolException($"There is no file or folder {missing}.");
        }

        return
        [
            .. from folder in paths.Except(files)
            from project in AllUnder(folder).GroupBy(file => ProjectOf(file, folder))
            select Check([.. project], []),
            .. files
                .GroupBy(file => Path.GetDirectoryName(Path.GetFullPath(file)))
                .Select(same => Check([.. same], Beside(same.First()).Concat(files))),
        ];
    }

    public CheckedSchema[] Check(IReadOnlyList<string> paths, IEnumerable<string> neighbours)
    {
        SchemaDocument[] own = [.. paths.Select(Document).Distinct()];
        return Check(own, new SchemaCatalog(own.Union(neighbours.Select(Neighbour).OfType<SchemaDocument>()), Exported.Value));
    }

    private static CheckedSchema[] Check(SchemaDocument[] documents, SchemaCatalog catalog) =>
        Array.ConvertAll(documents, document => CheckedSchema.Check(catalog.ChainOf(document, default), AnyProject, default));

    private static string[] AllUnder(string folder) =>
        Under(folder).ToArray() is [_, ..] found
            ? found
            : throw new ToolException($"There is no *.regs.yaml, *.regs.yml or *.regs.json under {folder}.");

    private static string ProjectOf(string file, string top)
    {
        string folder = Path.GetDirectoryName(file)!;
        return folder.Length <= top.Length ? top
            : Directory.EnumerateFiles(folder, "*.csproj").Any() ? folder
            : ProjectOf(folder, top);
    }

    private static IEnumerable<string> In(string folder) =>
        Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Where(SchemaFile.IsSchema).Order(StringComparer.Ordinal);

    private static SchemaDocument[] ReadShipped(bool isExported) =>
        [
            .. Resources
                .Names.Where(SchemaFile.IsSchema)
                .Order(StringComparer.Ordinal)
                .Select(name => SchemaDocument.Read(new(name, Resources.Text(name), isExported), default)),
        ];

    private static ChipSchema[] LoadShipped()
    {
        SchemaDocument[] documents = ReadShipped(isExported: false);
        return
        [
            .. Check(documents, new SchemaCatalog(documents, []))
                .Where(schema => schema.Chip is not null)
                .Select(schema => new ChipSchema(schema.Chip!)),
        ];
    }

    /// <summary>A file that was not asked for must not stop the others by being unreadable.</summary>
    private SchemaDocument? Neighbour(string path)
    {
        try
        {
            return Document(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private SchemaDocument Document(string path)
    {
        string key = Path.GetFullPath(path);
        if (!_documents.TryGetValue(key, out SchemaDocument? document))
        {
            using var reader = new StreamReader(path);
            char[] text = new char[Math.Min(reader.BaseStream.CanSeek ? reader.BaseStream.Length : int.MaxValue, Limits.FileBytes + 1)];
            _documents[key] = document = SchemaDocument.Read(SchemaFile.Of(path, new string(text, 0, reader.ReadBlock(text))), default);
        }

        return document;
    }
}
