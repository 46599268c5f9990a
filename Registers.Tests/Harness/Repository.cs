using System.Reflection;

namespace Registers.Tests.Harness;

internal static class Repository
{
    public static string Root => Metadata("Repository");

    public static string PackageCache => Metadata("PackageCache");

    public static string Read(string path) => File.ReadAllText(Path.Combine(Root, path));

    private static string Metadata(string key) =>
        typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == key).Value!;
}
