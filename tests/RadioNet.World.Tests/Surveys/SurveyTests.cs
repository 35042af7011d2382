using RadioNet.Core;
using RadioNet.World.Surveys;
using static RadioNet.World.Tests.Sites;

namespace RadioNet.World.Tests.Surveys;

public class SurveyTests
{
    // Neighbours arrive at -79 dBm and diagonals at -84 dBm.
    private const string Grid =
        "{layout: {grid: {rows: 3, columns: 4, spacing: 20m}}, channel: {multipath: none}, sync: {root: 1}}";

    [Fact]
    public void A_grid_has_the_degrees_and_depth_of_its_graph()
    {
        var (network, _, warnings) = Survey.Of(Parse(Grid).Scenario);

        Assert.Equal([2, 3, 3, 2, 3, 4, 4, 3, 2, 3, 3, 2], network.CountDegrees());
        Assert.Equal(5, network.Depth);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("radios.12.tx_power=-30dBm", "no path to the root: 12.")]
    [InlineData("channel.multipath=etu", "cyclic prefix")]
    [InlineData("radio.clock.tolerance=200ppm", "980 kHz, beyond the 625 kHz")]
    [InlineData("radio.sample_rate=1MHz", "interference floor")]
    [InlineData("warmup=1s", "warm-up")]
    [InlineData("sync.protocol=ftsp", "ftsp needs to settle over 5 hops")]
    [InlineData("sync={protocol: pulsesync, interval: 4s}", "pulsesync needs to settle")]
    [InlineData("sync.interval=2ms", "of the air")]
    public void What_would_spoil_a_result_is_warned_of(string change, string warning) =>
        Assert.Contains(
            Survey.Of(Parse(Grid, change).Scenario).Warnings, given => given.Contains(warning, StringComparison.Ordinal));

    [Theory]
    [InlineData("{position: [290, 0]}", "45dBm", false)]
    [InlineData("{position: [4800, 0]}", "45dBm", true)]
    [InlineData("{position: [4800, 0]}", "0dBm", false)]
    [InlineData("{waypoints: [{at: 0s, position: [10, 0]}, {at: 60s, position: [900, 0]}]}", "45dBm", true)]
    public void A_link_is_too_long_for_the_MAC_if_it_works_beyond_300_m(string far, string power, bool isWarnedOf)
    {
        var site = Parse(
            "{radios: {a: {position: [0, 0]}}, channel: {multipath: none, path_loss: {exponent: 2}}}",
            $"radios.b={far}",
            $"radio.tx_power={power}");

        Assert.Equal(isWarnedOf, Survey.Of(site).Warnings.Any(given => given.Contains("m long", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_large_grid_has_its_exact_depth_and_nearly_its_mean_degree()
    {
        var network = new Connectivity(Parse(Grid, "layout.grid.rows=40", "layout.grid.columns=50"));

        // Edges lack 180 of the 8,000 neighbours. Degrees deviate by 0.3, so the mean of 256 does by 0.02.
        Assert.Equal((39 + 49, 0), (network.Depth, network.CutOff.Count));
        Assert.Equal(3.91, network.MeanDegree, 0.06);
    }

    [Fact]
    public void Too_many_links_in_earshot_are_refused()
    {
        var refusal = Assert.Throws<InputException>(() => Parse("{layout: {grid: {rows: 200, columns: 200, spacing: 0.1m}}}"));

        Assert.Contains("links are in earshot", refusal.Message);
    }
}
