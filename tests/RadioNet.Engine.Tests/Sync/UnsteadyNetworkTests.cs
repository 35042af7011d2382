using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Sync;

/// <summary>Networks that are young, moving or warming, and when a radio counts as synchronized.</summary>
public class UnsteadyNetworkTests
{
    private const string Pair = "{duration: 20s, warmup: 0s, layout: {line: {count: 2, spacing: 8m}}, sync: {root: 1}}";

    [Fact]
    public async Task No_radio_of_a_deep_network_is_scored_before_it_has_settled()
    {
        var run = await Runs.Reference("wedge", "layout.grid.rows=6", "sync.root=601", "duration=12s", "warmup=0s").RunAsync();

        // Two exchanges an eighth of a second apart give each of 170 links' skews to 3 ppb, which adds up to 40 ns a second
        // and may be 2.5 s old. Skews from the carrier offset would add up to 2,600 ns a second.
        Assert.Equal(1200, run["sync.synchronized"]);
        Assert.InRange(run["sync.max_ns"], 1, 200);
        Assert.All(run.SyncErrors.Where(probe => probe.Seconds > 10), probe => Assert.InRange(probe.ErrorNs, -50, 50));
    }

    [Fact]
    public async Task A_parent_with_far_coarser_stamps_is_not_asked_without_end()
    {
        var run = await Runs.Parse(Pair, "radios.1.timestamp.layer=application").RunAsync();

        // In each of 20 intervals, at most three tries each of the regular exchange and of three follow-ups.
        Assert.InRange(run["sync.exchanges"], 15, 20 * 12);
    }

    [Theory]
    [InlineData("3m/s")]
    [InlineData("30m/s")]
    public async Task Among_moving_radios_time_reversal_is_no_worse_than_plain_stamps(string speed)
    {
        var moving = $"mobility.random_waypoint.speed={speed}";

        var trTs = await Runs.Reference("move", moving).RunAsync();
        var tpsn = await Runs.Reference("move", moving, "sync.protocol=tpsn").RunAsync();

        Assert.InRange(trTs["sync.rms_ns"], 0.1, tpsn["sync.rms_ns"]);
    }

    [Fact]
    public async Task A_radio_that_rejoins_is_not_scored_on_one_exchange()
    {
        var scenario = Scenario.Load(Repository.PathOf("topologies/failures.yaml"), new() { Overrides = ["seed=17"] });

        var run = await scenario.RunAsync();

        var rejoined = run.SyncErrors.Where(probe => probe is { Radio: 0, Seconds: > 65 }).ToList();
        Assert.NotEmpty(rejoined);
        Assert.All(rejoined, probe => Assert.InRange(probe.ErrorNs, -10, 10));
    }

    [Fact]
    public async Task Firmware_is_not_told_whether_the_temperature_will_change()
    {
        async Task<Datasheet> DatasheetAt(string temperature)
        {
            Datasheet given = null;
            await Runs.WithFirmware(
                $"{{duration: 1s, radios: {{a: {{position: [0, 0]}}}}, environment: {{temperature: {temperature}}}}}",
                radio => given = radio.Datasheet).RunAsync();
            return given;
        }

        var steady = await DatasheetAt("25C");

        Assert.NotNull(steady);
        Assert.Equal(steady, await DatasheetAt("{mean: 15C, swing: 20K, period: 60s}"));
    }

    // The radio first claims time at 2 s, and the interval is 1 s.
    [Theory]
    [InlineData(new[] { 2, 2.1, 2.6 }, 2.6)]
    [InlineData(new[] { 2, 4.0 }, 4)]
    [InlineData(new[] { 2.0 }, 5)]
    public async Task Any_protocol_counts_from_its_second_comparison_half_an_interval_on(double[] claims, double countsFrom)
    {
        var run = await Runs.WithFirmware(Pair, radio =>
        {
            var root = new RadioAddress(0);
            foreach (var seconds in radio.Address == root ? [0] : claims)
            {
                radio.After(Core.Duration.FromSeconds(seconds), () => radio.Sync = new SyncState(default, root, root, 1));
            }
        }).RunAsync();

        var first = run.All<SyncProbe>().First(probe => probe.Radio.Index == 1 && probe.Root != RadioAddress.Nobody);
        Assert.InRange(first.Time.Seconds, countsFrom, countsFrom + 0.37);
    }
}
