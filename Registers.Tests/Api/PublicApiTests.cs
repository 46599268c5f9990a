namespace Registers.Tests.Api;

public sealed class PublicApiTests
{
    [Theory]
    [InlineData("Registers.Runtime")]
    [InlineData("Registers.Definitions")]
    [InlineData("Registers.Simulation")]
    [InlineData("Registers.Leds")]
    public void The_public_API_is_the_one_on_record(string assembly)
    {
        string actual = ApiListing.Of(assembly);
        string record = Path.Combine(Repository.Root, "Registers.Tests", "Api", $"{assembly}.txt"),
            received = Path.ChangeExtension(record, "received.txt");
        File.Delete(received);
        if (!File.Exists(record) || File.ReadAllText(record) != actual)
        {
            File.WriteAllText(received, actual);
            Assert.Fail(
                $"The API has changed. If it only grew, replace {record} with {received}. Nothing on record may be removed or altered."
            );
        }
    }
}
