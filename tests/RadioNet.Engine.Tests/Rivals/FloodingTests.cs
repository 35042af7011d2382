using RadioNet.Core;
using RadioNet.Scenarios;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Rivals;

public class FloodingTests
{
    private const string Pair =
        "{duration: 30s, layout: {line: {count: 2, spacing: 15m}}, channel: {multipath: none}, sync: {root: 1}}";

    private static readonly double FlightNs = 20 / Length.SpeedOfLight * 1e9;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Ftsp_amplifies_the_error_at_each_hop_and_pulsesync_only_adds_to_it(int seed)
    {
        string[] settled = [$"seed={seed}", "radio.timestamp.resolution=1us", "duration=300s", "warmup=200s"];
        var ftsp = await Runs.Reference("line", [.. settled, "sync.protocol=ftsp"]).RunAsync();
        var pulseSync = await Runs.Reference("line", [.. settled, "sync.protocol=pulsesync"]).RunAsync();

        // Over four times the hops, independent errors double and the flight time is four times as long.
        double Growth(Run run) => run.RmsAtHop(20) / run.RmsAtHop(5);
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{ftsp.RmsAtHop(5)} {Growth(ftsp)}, {pulseSync.RmsAtHop(5)} {Growth(pulseSync)}");
        Assert.InRange(Growth(pulseSync), 1.5, 4);
        Assert.InRange(Growth(ftsp), 16, double.MaxValue);
        Assert.Equal(51, pulseSync["sync.synchronized"]);
    }

    [Theory]
    [InlineData("ftsp")]
    [InlineData("pulsesync")]
    public async Task With_exact_stamps_each_hop_falls_behind_by_the_flight_time_that_is_not_calibrated(string protocol)
    {
        async Task<double> LagPerHop(params string[] overrides)
        {
            var run = await
                Runs.Reference("line", [$"sync.protocol={protocol}", "sync.link_delay=0ns", .. overrides]).RunAsync();
            var lag = -run.SyncErrors
                .Where(probe => probe.Seconds > 80 && probe.Radio == 10)
                .Average(probe => probe.ErrorNs) / 10;
            TestContext.Current.TestOutputHelper.WriteLine($"{lag} ns");
            return lag;
        }

        // The echoes draw the receiver's window late, by less than the half sample that would move it to the next path.
        Assert.InRange(await LagPerHop("seed=1"), 0.95 * FlightNs, FlightNs + 25);
        Assert.InRange(await LagPerHop("seed=2"), 0.95 * FlightNs, FlightNs + 25);
        Assert.InRange(await LagPerHop("seed=3", "channel.multipath=none"), 0.95 * FlightNs, 1.05 * FlightNs);
        Assert.Equal(FlightNs - 60, await LagPerHop("seed=3", "channel.multipath=none", "sync.link_delay=60ns"), 0.05 * FlightNs);
    }

    [Theory]
    [InlineData("ftsp")]
    [InlineData("pulsesync")]
    public async Task The_lowest_address_stands_in_for_the_root_until_it_is_back(string protocol)
    {
        const string Square =
            "{layout: {grid: {rows: 3, columns: 3, spacing: 15m}}, events: [{at: 25s, fail: 5}], sync: {root: 5}}";
        string[] back = ["duration=90s", "events=[{at: 25s, fail: 5}, {at: 60s, recover: 5}]"];

        var without = await Runs.Parse(Square, $"sync.protocol={protocol}").RunAsync();
        var with = await Runs.Parse(Square, [$"sync.protocol={protocol}", .. back]).RunAsync();

        Assert.Equal(("1", 8), (without.Root, without["sync.synchronized"]));
        Assert.Equal(("5", 9), (with.Root, with["sync.synchronized"]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Ftsp_never_passes_on_one_roots_time_as_anothers(int seed)
    {
        // The far radios elect roots of their own before the first root's time reaches them.
        var options = new ScenarioOptions { Overrides = ["sync.protocol=ftsp", "duration=60s", "warmup=40s", $"seed={seed}"] };
        var run = await Scenario.Load(Repository.PathOf("topologies/hop-count.yaml"), options).RunAsync();

        // Two roots' counters are up to 1 s apart, and 12 hops err by under 1 µs.
        Assert.Contains(run.All<SyncProbe>(), probe => probe.Root.Index > 0);
        Assert.Equal(26, run["sync.synchronized"]);
        Assert.InRange(run["sync.max_ns"], 0, 10_000);
    }

    [Fact]
    public async Task Each_ftsp_radio_has_a_period_of_its_own_within_an_eighth()
    {
        var periods = new List<double>();
        for (var seed = 0; seed < 20; seed++)
        {
            var run = await Runs.Parse(Pair, "sync.protocol=ftsp", $"seed={seed}").RunAsync();
            var rounds = run.All<Exchange>().Select(exchange => exchange.Time.Seconds).ToList();
            periods.Add((rounds[^1] - rounds[0]) / (rounds.Count - 1));
        }

        // Twenty uniform draws span less than half their range once in 50,000 times.
        Assert.All(periods, period => Assert.InRange(period, 0.874, 1.126));
        Assert.InRange(periods.Max() - periods.Min(), 0.125, 0.252);
    }

    [Theory]
    [InlineData("ftsp", 14, false)]
    [InlineData("ftsp", 17, true)]
    [InlineData("pulsesync", 17, false)]
    public async Task Only_ftsp_throws_out_entries_and_only_beyond_500_ticks_of_32_kHz(string protocol, int jumpMs, bool isOut)
    {
        var jump = $"events=[{{at: 15s, jump: 1, by: {jumpMs}ms}}]";
        var run = await Runs.Parse(Pair, $"sync.protocol={protocol}", jump).RunAsync();

        // A round or two have come by 16.5 s, and the newest of eight entries has a weight of 5/12 in the line's end.
        var left = -run.SyncErrors.First(probe => probe.Seconds > 16.5).ErrorNs / (jumpMs * 1e6);
        Assert.InRange(left, isOut ? 0.999 : 0, isOut ? 1.001 : 7.0 / 12);
        Assert.InRange(run.SyncErrors[^1].ErrorNs, -100, 100);
    }
}
