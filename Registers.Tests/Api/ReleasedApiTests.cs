namespace Registers.Tests.Api;

public sealed class ReleasedApiTests
{
    private const string Listing = """
        namespace Shop
        {
            [System.Serializable]
            public class Cart<T> : Shop.Base, System.IDisposable
                where T : class
            {
                [Registers.CompilerServices.Field(1, 4)]
                public int Count { get; set; }
                public string Name { get; }
                public void Add(T item, int count = 1) { }
                public void Dispose() { }
                public enum Kind
                {
                    Small = 0,
                    Large = 1,
                }
            }
            public class Till
            {
                public void Dispose() { }
            }
        }
        """;

    /// <summary>Paths such as 0.1.0/Registers.Runtime.txt.</summary>
    public static TheoryData<string> Records =>
        [
            .. Directory
                .GetFiles(Released, "Registers.*.txt", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Released, path)),
        ];

    internal static string Released => Path.Combine(Repository.Root, "Registers.Tests", "Api", "Released");

    [Theory]
    [MemberData(nameof(Records))]
    public void Everything_that_a_release_made_public_is_still_there_unchanged(string record)
    {
        string current = ApiListing.Of(Path.GetFileNameWithoutExtension(record));
        string[] lost = ApiListing.Lost(File.ReadAllText(Path.Combine(Released, record)), current);
        Assert.True(lost.Length == 0, $"{record} has these, and they are gone or changed:\n{string.Join('\n', lost)}");
    }

    [Fact]
    public void The_version_is_later_than_every_release_so_that_NuGet_keeps_no_old_package()
    {
        Version current = typeof(Chip).Assembly.GetName().Version!;
        Assert.All(Directory.GetDirectories(Released), release => Assert.True(Version.Parse($"{Path.GetFileName(release)}.0") < current));
    }

    [Fact]
    public void The_schemas_of_every_release_still_build()
    {
        foreach (string release in Directory.GetDirectories(Released))
        {
            UserProject
                .Of([.. Directory.GetFiles(release, "*.regs.yaml").Select(path => new SchemaText(path, File.ReadAllText(path)))])
                .Clean();
        }
    }

    [Theory]
    [InlineData("class Till", "class Desk", "Shop: public class Till")]
    [InlineData("public class Till", "public sealed class Till", "Shop: public class Till")]
    [InlineData("[System.Serializable]", "", "[System.Serializable]")]
    [InlineData(", System.IDisposable", "", ": System.IDisposable")]
    [InlineData("where T : class", "where T : class, new()", "where T : class")]
    [InlineData("Field(1, 4)", "Field(1, 5)", "Field(1, 4)")]
    [InlineData("get; set;", "get; init;", "Count { set; }")]
    [InlineData("public string Name", "[System.Obsolete] public string Name", "public string Name")]
    [InlineData("string Name", "string? Name", "public string Name")]
    [InlineData("count = 1", "count = 2", "int count = 1")]
    [InlineData("T item", "T thing", "T item")]
    [InlineData("Large = 1", "Large = 2", "Shop.Cart<T>.Kind: Large = 1")]
    [InlineData("public void Dispose() { }\n        public enum", "public enum", "Shop.Cart<T>: public void Dispose()")]
    public void A_removal_or_a_change_is_found(string from, string to, string lost) =>
        Assert.Contains(ApiListing.Lost(Listing, Listing.Replace(from, to)), declaration => declaration.Contains(lost));

    [Theory]
    [InlineData("public class Till", "public class Desk { }\npublic class Till")]
    [InlineData("public class Till", "public class Till : System.IDisposable")]
    [InlineData("Shop.Base, ", "Shop.Base, Shop.IBag, ")]
    [InlineData("Name { get; }", "Name { get; set; }")]
    [InlineData("public enum", "public void Add(T item) { }\npublic enum")]
    [InlineData("public string Name", "[Registers.CompilerServices.Group(1)] public string Name")]
    [InlineData("Large = 1,", "Large = 1, Huge = 2,")]
    public void An_addition_is_allowed(string from, string to)
    {
        string grown = Listing.Replace(from, to);
        Assert.Empty(ApiListing.Lost(Listing, grown));
        Assert.NotEmpty(ApiListing.Lost(grown, Listing));
    }
}
