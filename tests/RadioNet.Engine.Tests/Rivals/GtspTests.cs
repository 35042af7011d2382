using RadioNet.Scenarios;
using RadioNet.World.Observations;
using RadioNet.World.Surveys;

namespace RadioNet.Engine.Tests.Rivals;

public class GtspTests
{
    // Each radio hears those beside it and across a corner.
    private const string Field = """
        duration: 70s
        warmup: 50s
        layout: {grid: {rows: 2, columns: 3, spacing: 15m}}
        channel: {multipath: none, path_loss: {exponent: 3, reference: 40.2dB}}
        sync: {protocol: gtsp}
        """;

    [Fact]
    public async Task On_a_ring_its_worst_neighbours_are_closer_than_those_of_ftsp()
    {
        static Scenario Ring(string protocol) => Scenario.Load(
            Repository.PathOf("topologies/ring.yaml"), new ScenarioOptions { Overrides = [$"sync.protocol={protocol}"] });

        var gtsp = await Ring("gtsp").RunAsync();
        var ftsp = await Ring("ftsp").RunAsync();

        Assert.Equal(Enumerable.Repeat(2, 20), Survey.Of(Ring("gtsp")).Connectivity.CountDegrees());
        Assert.All([gtsp, ftsp], run => Assert.Equal((1, 0), (run["sync.availability"], run.Summary.Warnings.Count)));
        Assert.InRange(gtsp["sync.neighbour_max_ns"], 0, ftsp["sync.neighbour_max_ns"]);
    }

    [Fact]
    public async Task The_radios_agree_on_the_latest_time_and_on_a_rate_between_theirs()
    {
        var run = await Runs.Parse("""
            duration: 30s
            radio: {clock: {model: ideal}}
            radios:
              a: {position: [0, 0], clock: {skew: -10ppm, offset: 1h}}
              b: {position: [15, 0], clock: {skew: 20ppm, offset: 0s}}
            channel: {multipath: none}
            sync: {protocol: gtsp}
            """).RunAsync();

        // Whoever averages first goes half way, and the turns then end a third of the way from the other's rate.
        var probes = run.All<SyncProbe>().Where(probe => probe.Radio.Index == 1 && probe.Time.Seconds > 20).ToList();
        var ratePpm = (probes[^1].Ahead - probes[0].Ahead) / (probes[^1].Time - probes[0].Time) * 1e6;
        Assert.Equal(3600, probes[0].Ahead.Seconds, 1e-3);
        Assert.Equal(5, Math.Abs(ratePpm - 5), 0.2);
    }

    // Stamps are on samples of 50 ns, and an undisturbed field stays within two of them.
    [Theory]
    [InlineData("{at: 15s, fail: 2}", 5)]
    [InlineData("{at: 15s, fail: 2}, {at: 15.2s, recover: 2}, {at: 20s, join: 6}", 6)]
    [InlineData("{at: 15s, jump: 2, by: 1s}, {at: 16s, jump: 4, by: -20us}", 6)]
    [InlineData("{at: 15s, jump: 2, by: -1h}", 6)]
    public async Task It_recovers_from_failures_restarts_and_jumps(string events, int living)
    {
        var run = await Runs.Parse(Field, $"events=[{events}]").RunAsync();

        Assert.Equal(living, run["sync.synchronized"]);
        Assert.InRange(run["sync.max_ns"], 0, 100);
        Assert.Equal(living / 6.0, run["cost.frames_per_s"], 0.05);
    }

    [Fact]
    public async Task A_late_radio_takes_the_networks_time_and_does_not_disturb_it()
    {
        var run = await Runs.Parse(
            Field, "warmup=35s", "events=[{at: 40s, join: 6}]", "radios.6.clock={offset: 1h, skew: 100ppm}").RunAsync();

        Assert.InRange(run["sync.recovery_s"], 0, 7);
        Assert.InRange(run["sync.pairwise_max_ns"], 0, 300);
        Assert.InRange(run.All<SyncProbe>().Last().Ahead.Seconds, -2, 2);
    }

    [Fact]
    public async Task Threads_and_nodes_change_nothing()
    {
        var scenario = Runs.Parse(Field, "duration=15s", "warmup=5s");

        var one = await scenario.RunAsync();
        var many = await scenario.RunAsync(threads: 2, nodes: 3);

        Assert.Equal(one.Summary.Fingerprint, many.Summary.Fingerprint);
        Assert.Equal(one.Summary.Content["sync"].ToJsonString(), many.Summary.Content["sync"].ToJsonString());
    }
}
