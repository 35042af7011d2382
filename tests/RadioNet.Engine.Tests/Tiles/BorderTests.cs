using RadioNet.Benchmarks.Tiles;
using RadioNet.Core;
using RadioNet.Engine.Tiles;
using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tests.Tiles;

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

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 16)];

    [Fact]
    public void A_radio_is_more_hops_from_mattering_the_farther_it_is_from_the_border()
    {
        var site = new Site(Runs.Parse(Grid, "layout.grid.rows=1", "channel.multipath=none"));
        var approach = site.Cut([1, 1]).ApproachTo(1);

        // The other tile begins at radio 12. Only the next radio is heard, but a lucky fade could carry a frame 95 m.
        var hops = Enumerable.Range(0, 12).Reverse().Select(index => approach.Of(new RadioAddress(index))).ToList();
        Assert.Equal([0, 1, 2, 3, 4], hops[..5].Select(each => (int)each.ToHeard));
        Assert.All(hops.Index().Skip(5), each => Assert.InRange(each.Item.ToHeard, 5, each.Index));
        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2], hops.Select(each => (int)each.ToFelt));
    }

    [Theory]
    [InlineData(12)]
    [InlineData(15)]
    public void A_transmission_that_breaks_a_promise_ends_the_run(int heardOrFelt)
    {
        var site = new Site(Runs.Parse(Grid));
        var horizon = new Horizon(site.Cut([1, 1]), tile: 0, new Medium(site, [], outlet: null));
        var sender = new RadioAddress(heardOrFelt);
        BorderBatch SentAt(TrueTime onset) =>
            new(From: 1, To: 0, horizon.Standings[0], [], [0], [new Transmission { Sender = sender, Onset = onset }], []);

        horizon.Take(SentAt(horizon.Time));
        Assert.Throws<InvalidOperationException>(() => horizon.Take(SentAt(horizon.Time - new Duration(1))));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task A_drawn_scenario_has_one_result_in_tiny_tiles(int seed)
    {
        var draw = new TileDraw(seed);

        var (whole, cut) = await draw.RunAsync();

        Assert.True(cut.IsComplete && cut.Fingerprint == whole.Fingerprint, draw.ToString());
    }

    [Theory]
    [InlineData("traffic={rate: 20Hz, size: 300B}")]
    [InlineData("mobility={random_waypoint: {speed: 30m/s}}")]
    public async Task Interference_that_is_told_of_late_changes_nothing(string variation)
    {
        var scenario = Runs.Parse(Grid, variation);

        var runs = await Task.WhenAll(scenario.RunAsync(1, 1), scenario.RunAsync(1, 2), scenario.RunAsync(2, 3, 32));

        Assert.Single(runs.Select(run => run.Summary.Fingerprint).Distinct());
    }

    [Fact]
    public async Task Busy_radios_far_from_a_border_cost_it_few_messages()
    {
        const double Seconds = 1, HostsSeconds = 520e-6;
        var scenario = Runs.WithFirmware("{duration: 1s, layout: {line: {count: 60, spacing: 30m}}}", radio =>
        {
            void Tick() => radio.After(Duration.FromMicroseconds(200), Tick);
            if (radio.Address.Index is 0 or 59)
            {
                Tick();
            }
        });

        var run = await scenario.RunAsync(nodes: 2);

        // They are at least eight hops away, and without that lookahead a promise would last as long as one host takes.
        Assert.InRange(run["performance.rounds"], 1, Seconds / (4 * HostsSeconds));
    }

    [Fact]
    public async Task Quiet_time_costs_no_messages_among_tiles_that_are_no_neighbours()
    {
        var scenario = Runs.WithFirmware(
            "{duration: 10h, layout: {line: {count: 40, spacing: 60m}}, sync: {interval: 1h}}",
            radio => radio.After(Duration.FromSeconds(900 * radio.Address.Index), () => radio.Send(RadioAddress.Everyone, 1)));

        var run = await scenario.RunAsync(nodes: 4, tileRadios: 5);

        // Steps of a few milliseconds between neighbours would take ten million.
        Assert.InRange(run["performance.rounds"], 1, 10_000);
    }

    [Fact]
    public async Task The_tiles_of_one_node_count_as_no_cluster()
    {
        var scenario = Runs.Parse(Grid, "duration=100ms");

        var (whole, cut) = (await scenario.RunAsync(), await scenario.RunAsync(threads: 2, tileRadios: 48));

        Assert.Equal(whole.Summary.Fingerprint, cut.Summary.Fingerprint);
        Assert.Equal((1.0, 0.0), (cut["performance.nodes"], cut["performance.batches_per_node_s"]));
        Assert.InRange(cut["performance.busiest_actor_share"], 1e-3, 1);

        // Every tile in reach follows a transmission.
        Assert.True(cut["performance.events"] > 1.01 * whole["performance.events"]);
    }
}
