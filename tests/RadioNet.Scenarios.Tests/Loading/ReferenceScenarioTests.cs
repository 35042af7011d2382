using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.Scenarios.Tests.Loading;

public class ReferenceScenarioTests
{
    [Theory]
    [InlineData("grid", 1024)]
    [InlineData("intel-lab", 54)]
    [InlineData("line", 51)]
    [InlineData("locate", 54)]
    [InlineData("mmwave", 2)]
    [InlineData("saturation", 10)]
    [InlineData("tr-link", 2)]
    [InlineData("uplink", 5)]
    public void Acceptance_scenarios_load_unchanged(string name, int radios)
    {
        var scenario = Load(name);

        Assert.Equal(radios, scenario.Radios.Count);
        Assert.Empty(scenario.Notices);
    }

    [Fact]
    public void Values_arrive_in_their_units()
    {
        var scenario = Load("intel-lab");
        var radio = scenario.Radios[0];

        Assert.Equal(("1", new Point(21.5, 23)), (radio.Id, radio.Position));
        Assert.Equal(
            (2.45e9, -5, 20e-6),
            (radio.Settings.Carrier.Hertz, radio.Settings.TxPower.Dbm, radio.Settings.Clock.Tolerance.Fraction));
        Assert.Equal(new RadioAddress(15), scenario.Sync.Root);
        Assert.Equal(15_000_000_000_000, scenario.Warmup.Picoseconds);
        Assert.Equal(25_017, Load("mmwave").Channel.Multipath.LongestDelay.Picoseconds);
        Assert.Equal((null, 1500), (Load("saturation").Traffic.Rate, Load("saturation").Traffic.Size));
    }

    private static Scenario Load(string name) => Given.File(Repository.Scenario(name));
}
