using RadioNet.Core;
using RadioNet.Engine.Tiles;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tests;

public class BorderTests
{
    // The loss is 46.68 dB + 30 log10(d), so 16 dBm falls to the sensitivity at 51 m and to the interference floor at 221 m.
    private const string Grid = """
        duration: 400ms
        layout: {grid: {rows: 16, columns: 24, spacing: 30m}}
        radio: {tx_power: 16dBm, sensitivity: -82dBm}
        channel: {path_loss: {exponent: 3, reference: 46.68dB}, interference_floor: -101dBm}
        sync: {interval: 100ms}
        """;

    [Fact]
    public void A_radio_matters_less_the_farther_it_is_from_the_border()
    {
        var site = new Site(Runs.Parse(Grid, "layout.grid.rows=1", "channel.multipath=none"));
        var frontier = new Frontier(new Partition(site, 2), region: 0);

        // The first radio of the other region is number 12. A lucky fade could carry a frame 95 m.
        Exposure[] expected =
        [
            .. Enumerable.Repeat(Exposure.None, 2), .. Enumerable.Repeat(Exposure.Indirect, 3),
            .. Enumerable.Repeat(Exposure.Felt, 6), Exposure.Heard,
        ];
        Assert.Equal(expected, Enumerable.Range(0, 12).Select(index => frontier[new RadioAddress(index)]));
    }

    [Fact]
    public void A_transmission_that_breaks_a_promise_ends_the_run()
    {
        var site = new Site(Runs.Parse(Grid));
        var (border, medium) = (new Border(new Partition(site, 2), 0, outlet: null), new Medium(site, [], outlet: null));
        var early = new Transmission { Sender = new RadioAddress(12), Onset = border.Horizon - Duration.FromMilliseconds(1) };
        border.Receive(new BorderBatch(1, 0, [early], TrueTime.Never, [], false));

        Assert.Throws<InvalidOperationException>(() => border.TryCompleteRound(medium, hasOtherWork: false));
    }

    [Theory]
    [InlineData("traffic={rate: 20Hz, size: 300B}")]
    [InlineData("mobility={random_waypoint: {speed: 30m/s}}")]
    public async Task Interference_that_is_told_of_late_changes_nothing(string variation)
    {
        var scenario = Runs.Parse(Grid, variation);

        var runs = await Task.WhenAll(scenario.RunAsync(1, 1), scenario.RunAsync(1, 2), scenario.RunAsync(2, 6));

        Assert.Single(runs.Select(run => run.Summary.Fingerprint).Distinct());
    }

    [Fact]
    public async Task Most_transmissions_near_a_border_need_no_round_of_their_own()
    {
        var run = await Runs.Parse(Grid, "layout.grid={rows: 48, columns: 48, spacing: 30m}", "sync.interval=200ms")
            .RunAsync(threads: 2, regions: 2);

        // A promise reaches at most the 516 µs of the hosts' delays, and the other side hears under two columns of the seven.
        var expected = (0.4 / 516e-6) + (run["performance.border_transmissions"] * 2 / 7);
        Assert.InRange(run["performance.rounds"], 1, expected);
    }

    [Fact]
    public async Task A_large_network_that_two_threads_split_is_still_one_node_with_one_result()
    {
        var scenario = Runs.Parse(Grid, "layout.grid={rows: 50, columns: 100, spacing: 30m}", "duration=200ms");
        Task<RunSummary> On(int threads) =>
            Simulation.RunAsync(scenario, new RunOptions { Threads = threads }, TestContext.Current.CancellationToken);

        var (one, two) = (await On(1), await On(2));

        Assert.Equal(one.Fingerprint, two.Fingerprint);
        Assert.Equal((1.0, 0.0), (two["performance.nodes"], two["performance.rounds"]));

        // Both regions follow the transmissions near their border.
        Assert.True(two["performance.events"] > 1.01 * one["performance.events"]);
    }
}
