using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Registers.Tests.Packages;

/// <summary>What the generator's package adds to a project's build.</summary>
[Collection(nameof(PackedFeed))]
public sealed class BuildTests(PackedFeed feed)
{
    private const string PrivateGenerator =
        $"<PackageReference Include='Registers.Generator' Version='{PackedFeed.Version}' PrivateAssets='all' />";

    [Fact]
    public void A_build_notices_a_schema_that_is_deleted_or_moved_in_and_otherwise_compiles_nothing()
    {
        string folder = feed.Create("Moved", ["Registers.Generator"], Schema("a", "OLD"), Schema("Ann's (50%) `b`", "GONE"));
        string[] Build()
        {
            Shell.Dotnet(folder, "build", "-warnaserror", "-o", "bin").Succeeded();
            string docs = File.ReadAllText(Path.Combine(folder, "bin", "Moved.xml"));
            return [.. Regex.Matches(docs, @"""T:Moved\.(\w+)""").Select(match => match.Groups[1].Value).Order()];
        }

        void MoveIn((string Path, string Text) file)
        {
            File.WriteAllText(Path.Combine(folder, file.Path), file.Text);
            File.SetLastWriteTimeUtc(Path.Combine(folder, file.Path), new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc));
        }

        Assert.Equal(["Gone", "Old"], Build());
        File.Delete(Path.Combine(folder, "Ann's (50%) `b`.regs.yaml"));
        Assert.Equal(["Old"], Build());
        MoveIn(Schema("a", "NEW"));
        Assert.Equal(["New"], Build());
        MoveIn(Schema("c", "ADDED"));
        Assert.Equal(["Added", "New"], Build());

        string assembly = Path.Combine(folder, "bin", "Moved.dll");
        DateTime compiled = File.GetLastWriteTimeUtc(assembly);
        Build();
        Assert.Equal(compiled, File.GetLastWriteTimeUtc(assembly));
    }

    [Fact]
    public void Schemas_are_found_removed_and_listed_as_source_files_are()
    {
        string folder = feed.Create("Found", ["Registers.Generator"], Schema("a"), Schema("b"), Schema("drafts/c"), Schema("obj/d"));
        string path = Path.Combine(folder, "Found.csproj"),
            project = File.ReadAllText(path);
        Shell.Dotnet(folder, "restore").Succeeded();
        string Found(string items, string? switchedOff = null)
        {
            string property = switchedOff is null ? "" : $"<{switchedOff}>false</{switchedOff}>";
            File.WriteAllText(
                path,
                project.Replace("</Project>", $"<PropertyGroup>{property}</PropertyGroup><ItemGroup>{items}</ItemGroup></Project>")
            );
            JsonNode result = JsonNode.Parse(Shell.Dotnet(folder, "msbuild", "-getItem:AdditionalFiles").Succeeded())!;
            JsonArray files = result["Items"]!["AdditionalFiles"]!.AsArray();
            return string.Join(' ', files.Select(item => $"{item!["Filename"]}{item["Note"]}").Order());
        }

        const string Listed = "<AdditionalFiles Include='./a.regs.yaml;$(MSBuildThisFileDirectory)b.regs.yaml' Note='!' />";
        Assert.Equal("a.regs b.regs", Found("<AdditionalFiles Remove='drafts/**' />"));
        Assert.Equal("", Found("", "EnableDefaultItems"));
        Assert.Equal("a.regs! b.regs! c.regs", Found(Listed));
        Assert.Equal("a.regs! b.regs!", Found(Listed, "EnableDefaultRegisterSchemas"));
        Assert.Equal("a.regs! b.regs!", Found(Listed, "EnableDefaultItems"));
    }

    [Fact]
    public void A_library_that_hides_the_runtime_is_told_what_to_add_and_then_works_for_its_users()
    {
        string library = feed.Create("Hiding", [PrivateGenerator], Schema("fan", "FAN"));
        Assert.Matches(
            "warning REG017: .* add <PackageReference Include=\"Registers.Runtime\"",
            Shell.Dotnet(library, "build", "-tl:off").Succeeded()
        );

        feed.Create("Hiding", [PrivateGenerator, "Registers.Runtime"]);
        string user = feed.Create("User", ["../Hiding/Hiding.csproj"], ("Program.cs", "Console.Write(Hiding.Fan.RegisterMap.ChipName);"));
        Shell.Dotnet(user, "build", "-warnaserror", "-o", "bin").Succeeded();
        Assert.Equal("FAN", Shell.Dotnet(user, "bin/User.dll").Succeeded());

        // This one passes the runtime on through the first.
        string second = feed.Create("Second", [PrivateGenerator, "../Hiding/Hiding.csproj"], Schema("pump", "PUMP"));
        Shell.Dotnet(second, "build", "-warnaserror").Succeeded();
    }

    [Fact]
    public void A_program_that_keeps_the_generator_private_is_published_with_the_runtime()
    {
        string folder = feed.Create(
            "Published",
            [PrivateGenerator],
            Schema("fan", "FAN"),
            ("Program.cs", "Console.Write(Published.Fan.RegisterMap.ChipName);")
        );
        Shell.Dotnet(folder, "publish", "-warnaserror", "-o", "bin/published").Succeeded();
        Assert.Equal("FAN", Shell.Dotnet(folder, "bin/published/Published.dll").Succeeded());
    }

    private static (string Path, string Text) Schema(string name, string chip = "X") =>
        ($"{name}.regs.yaml", $"format: 1\nchip: {chip}\nregisters: {{ A: {{ address: 0 }} }}");
}
