using System.Reflection;
using System.Runtime.Loader;

namespace Registers.Benchmarks;

/// <summary>Runs <see cref="LedPaths"/> on this build's libraries and on those in a folder, in one process and in alternating turns.</summary>
internal sealed class OtherBuild(string folder) : AssemblyLoadContext
{
    public static void Compare(string folder)
    {
        foreach (((string name, Action other), (_, Action ours)) in Paths(folder).Zip(Paths(AppContext.BaseDirectory)))
        {
            PairedRatios.Report(name, other, ours, calls: name.StartsWith("Strip", StringComparison.Ordinal) ? 15 : 500);
        }
    }

    protected override Assembly? Load(AssemblyName name) =>
        name.Name!.StartsWith("Registers.", StringComparison.Ordinal)
            ? LoadFromAssemblyPath(Path.GetFullPath($"{name.Name}.dll", Path.GetFullPath(folder)))
            : null;

    private static (string, Action)[] Paths(string folder) =>
        ((string, Action)[])
            new OtherBuild(folder)
                .LoadFromAssemblyPath(typeof(LedPaths).Assembly.Location)
                .GetType(typeof(LedPaths).FullName!)!
                .GetMethod(nameof(LedPaths.All))!
                .Invoke(null, null)!;
}
