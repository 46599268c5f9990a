namespace Registers.Tests.Api;

public sealed class PublicApiTests
{
    [Theory]
    [InlineData("Registers.Runtime")]
    [InlineData("Registers.Definitions")]
    [InlineData("Registers.Simulation")]
    [InlineData("Registers.Leds")]
    public void The_public_API_is_the_one_on_record(string assembly) =>
        Snapshot.Matches(
            $"Api/{assembly}.txt",
            ApiListing.Of(assembly),
            "If the API only grew, replace the first with the second. Nothing on record may be removed or altered."
        );
}
