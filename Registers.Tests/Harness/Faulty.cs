namespace Registers.Tests.Harness;

internal static class Faulty
{
    /// <summary>Asserts that a schema has one problem, at its §. The format and the chip's name are put in front.</summary>
    public static void HasOneProblem(string schema, string id, string advice)
    {
        const string Head = "format: 1\nchip: X\n";
        string[] before = (Head + schema).Split('§')[0].Split('\n');
        string problem = Assert.Single(UserProject.Of(Head + schema.Replace("§", "")).Problems.Select(UserProject.Show));
        Assert.StartsWith($"{id} {before.Length}:{before[^1].Length + 1} ", problem);
        Assert.Contains(advice, problem);
    }
}
