using RadioNet.Scenarios;
using RadioNet.Signal.Positioning;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Positioning;

public class LocalizationTests
{
    private const string Room = """
        duration: 2s
        warmup: 1s
        radios:
          a: {position: [0, 0, 0]}
          b: {position: [12, 0, 5]}
          c: {position: [12, 10, 0]}
          d: {position: [0, 10, 5]}
          e: {position: [6, 0, 2.5]}
          tag: {position: [4, 6, 1]}
        channel: {multipath: none, snr: 30dB}
        sync: {protocol: none}
        ranging: {interval: 200ms}
        localization: {method: multilateration, anchors: [a, b, c, d, e]}
        """;

    [Fact]
    public async Task In_the_Intel_lab_cooperation_locates_every_radio_and_beats_multilateration()
    {
        var together = await Runs.Reference("locate").RunAsync();
        var alone = await Runs.Reference("locate", "localization.method=multilateration").RunAsync();

        Assert.Equal((48, 0), (together["localization.located"], together["localization.unlocated"]));
        Assert.InRange(together["ranging.median_m"], 0, 1);
        Assert.InRange(together["localization.median_m"], 0, 0.9);
        Assert.InRange(together["localization.rms_m"] / together["localization.bound_m"], 1, 2);
        Assert.True(together["localization.median_m"] < alone["localization.median_m"]);
        Assert.InRange(alone["localization.located"], 1, 47);
        Assert.Equal(48, alone["localization.located"] + alone["localization.unlocated"]);
    }

    [Fact]
    public async Task Cooperation_starts_even_where_no_radio_hears_enough_anchors()
    {
        const string Field = """
            duration: 12s
            warmup: 10s
            layout: {grid: {rows: 6, columns: 6, spacing: 11m}}
            sync: {protocol: none}
            localization: {anchors: [1, 6, 31, 36]}
            """;
        var run = await Runs.Parse(Field).RunAsync();
        var alone = await Runs.Parse(Field, "localization.method=multilateration", "duration=3s", "warmup=2s").RunAsync();

        Assert.Equal(0, alone["localization.located"]);
        Assert.Equal(32, run["localization.located"]);
        Assert.InRange(run["localization.median_m"], 0, 1.5);
    }

    [Fact]
    public async Task Staggered_anchors_give_the_height_and_in_two_dimensions_the_radio_is_not_told_it()
    {
        Assert.InRange((await Runs.Parse(Room).RunAsync())["localization.p90_m"], 0, 0.15);

        var flat = await Runs.Parse(Room, "localization.dimensions=2").RunAsync();
        Assert.Equal(2.5, flat.All<PositionReading>().Last().Fix.Position.Z);
        Assert.InRange(flat["localization.median_m"], 1.5, 2);
    }

    [Theory]
    [InlineData("[a, b]", 2, nameof(FixRefusal.TooFewRanges))]
    [InlineData("[a, b, e]", 2, nameof(FixRefusal.CollinearAnchors))]
    [InlineData("[a, b, c, e]", 3, nameof(FixRefusal.CoplanarAnchors))]
    public async Task Radios_that_the_anchors_cannot_fix_are_counted_with_the_reason(
        string anchors, int dimensions, string reason)
    {
        var run = await Runs.Parse(Room, $"localization={{method: cooperative, anchors: {anchors}, dimensions: {dimensions}}}",
            "duration=4s").RunAsync();

        Assert.Equal((0, 6 - anchors.Split(',').Length), (run["localization.located"], run["localization.unlocated"]));
        Assert.Equal(reason, run.All<PositionReading>().Last().Refusal.ToString());
    }

    [Fact]
    public async Task A_link_through_a_wall_reads_long_and_does_not_drag_the_fix()
    {
        var run = await Runs.Parse(
            Room, "channel.walls=[{from: [9, 7], to: [9, 9.5]}]", "channel.obstruction.detour=10m", "localization.height=1m")
                .RunAsync();
        var excess = run.All<RangeReading>().Where(range => range.Radio.Index == 5)
            .ToLookup(range => range.Peer.Index == 2, range => range.Metres - range.TrueMetres);

        Assert.InRange(excess[true].Min(), 1, 100);
        Assert.InRange(excess[false].Max(Math.Abs), 0, 0.2);
        Assert.InRange(run["localization.p90_m"], 0, 0.1);
    }

    [Fact]
    public async Task Tdoa_locates_standing_and_moving_users_whatever_their_own_front_ends_add()
    {
        // 20 ns is 6 m on every arrival alike.
        var run = await Topology("tdoa", "radios.crate.front_end.tx_delay=20ns").RunAsync();

        Assert.Equal(3, run["localization.located"]);
        Assert.All(
            run.All<PositionReading>().Where(reading => reading.IsLocated && reading.Time.Seconds > 2)
                .GroupBy(reading => reading.Radio),
            user => Assert.InRange(user.Select(reading => reading.ErrorMetres).Rms(), 0, 1));
    }

    [Fact]
    public async Task A_walker_is_tracked_past_a_wall()
    {
        var run = await Topology("walk").RunAsync();

        Assert.Equal(1, run["localization.availability"]);
        Assert.InRange(run["localization.median_m"], 0, 0.9);
    }

    [Theory]
    [InlineData("cooperative")]
    [InlineData("tdoa")]
    [InlineData("mmwave-ranging")]
    public async Task The_result_does_not_depend_on_nodes_or_threads(string topology)
    {
        var scenario = Topology(topology, "duration=1.5s", "warmup=0s");
        var whole = await scenario.RunAsync();

        Assert.Contains(whole.Observations, seen => seen is RangeReading or PositionReading { IsLocated: true });
        Assert.Equal(whole.Summary.Fingerprint, (await scenario.RunAsync(threads: 2, nodes: 2)).Summary.Fingerprint);
    }

    private static Scenario Topology(string name, params string[] overrides) =>
        Scenario.Load(Repository.PathOf($"topologies/{name}.yaml"), new ScenarioOptions { Overrides = overrides });
}
