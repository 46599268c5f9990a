namespace Registers.Tests.Packages;

[CollectionDefinition(nameof(PackedFeed))]
public sealed class SharingOnePackedFeed : ICollectionFixture<PackedFeed>;

/// <summary>The solution packed into a temporary feed, and users' projects beside it, outside the checkout.</summary>
public sealed class PackedFeed : IDisposable
{
    public const string Version = "0.0.0-test";

    private readonly string _root = Directory.CreateTempSubdirectory("registers-packages").FullName;

    public PackedFeed() =>
        Shell
            .Dotnet(
                Repository.Root,
                "pack",
                "Registers.sln",
                "--artifacts-path",
                Path.Combine(_root, "build"),
                $"-p:PackageOutputPath={Feed}",
                $"-p:Version={Version}"
            )
            .Succeeded();

    public string Feed => Path.Combine(_root, "feed");

    /// <summary>Writes a project and returns its folder. An item is one of our packages, the path of a project, or XML.</summary>
    public string Create(string name, string[] items, params (string Path, string Text)[] files)
    {
        string folder = Path.Combine(_root, "Mes projets é", name);
        IEnumerable<string> elements = items.Select(item =>
            item.StartsWith('<') ? item
            : item.EndsWith(".csproj", StringComparison.Ordinal) ? $"<ProjectReference Include='{item}' />"
            : $"<PackageReference Include='{item}' Version='{Version}' />"
        );

        // Our packages are unpacked apart from the user's cache, which would go on serving them to the next run.
        string project = $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <OutputType>{(files.Any(file => file.Path == "Program.cs") ? "Exe" : "Library")}</OutputType>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <GenerateDocumentationFile>true</GenerateDocumentationFile>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
                <RestoreAdditionalProjectFallbackFolders>{Repository.PackageCache}</RestoreAdditionalProjectFallbackFolders>
                <RestorePackagesPath>{Path.Combine(_root, "packages")}</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup>{string.Concat(elements)}</ItemGroup>
            </Project>
            """;
        foreach ((string path, string text) in files.Append(($"{name}.csproj", project)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, path))!);
            File.WriteAllText(Path.Combine(folder, path), text);
        }

        return folder;
    }

    public void Dispose() => Directory.Delete(_root, recursive: true);
}
