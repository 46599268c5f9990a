namespace Registers.Tests.Harness;

/// <summary>Compares a text with a file of the repository, so that a change to it shows in review.</summary>
internal static class Snapshot
{
    /// <param name="path">The file, from the folder of the tests. It ends in .txt.</param>
    /// <param name="actual">The text.</param>
    /// <param name="advice">When a change is right.</param>
    public static void Matches(string path, string actual, string advice)
    {
        string record = Path.Combine(Repository.Root, "Registers.Tests", path),
            received = Path.ChangeExtension(record, "received.txt");
        File.Delete(received);
        if (!File.Exists(record) || File.ReadAllText(record) != actual)
        {
            File.WriteAllText(received, actual);
            Assert.Fail($"{record} differs from {received}. {advice}");
        }
    }
}
