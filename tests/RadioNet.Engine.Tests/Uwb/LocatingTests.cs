using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Uwb;

public class LocatingTests
{
    // A clean channel and no bias by power leave the noise of a stamp, 3 cm, so any larger error is the protocol's.
    private const string Room = """
        duration: 5s
        warmup: 4s
        radio: {hardware: dw1000, timestamp: {bias: []}}
        radios:
          a1: {position: [0, 0, 3]}
          a2: {position: [16, 0, 3]}
          a3: {position: [16, 12, 3]}
          a4: {position: [0, 12, 3]}
          a5: {position: [8, -1, 3]}
          crate: {position: [4, 8, 1]}
          box: {position: [12, 5, 1]}
        channel: {path_loss: {exponent: 2}, multipath: none}
        ranging: {interval: 200ms}
        localization: {method: multilateration, anchors: [a1, a2, a3, a4, a5], height: 1m}
        """;

    // As modules come from the factory, with nothing taken off.
    private const string Delays = "radio.front_end={tx_delay: {normal: [257ns, 1ns]}, rx_delay: {normal: [257ns, 1ns]}}";

    [Theory]
    [InlineData("multilateration", 2)]
    [InlineData("tdoa", 0)]
    public async Task Calibration_finds_the_delays_and_takes_them_out(string method, int tags)
    {
        var scenario = Runs.Parse(Room, $"localization.method={method}", Delays, "ranging.calibrate=true");

        var run = await scenario.RunAsync();

        Assert.Equal(5, run["calibration.anchors.count"]);
        Assert.Equal(tags, run["calibration.tags.count"]);
        Assert.InRange(run["calibration.anchors.true_rms_ns"], 511, 517);
        Assert.InRange(run["calibration.anchors.error_rms_ns"], 0, 0.1);
        Assert.Equal(1, run["localization.availability"]);
        Assert.InRange(run["localization.p90_m"], 0, 0.07);
        Assert.Equal(run.Summary.Fingerprint, (await scenario.RunAsync(threads: 2, nodes: 2)).Summary.Fingerprint);
    }

    // Fresh firmware knows neither its peers nor its delay, which is worth 77 m.
    [Theory]
    [InlineData("multilateration")]
    [InlineData("tdoa")]
    public async Task An_anchor_that_restarts_spoils_no_range_and_loses_no_tag(string method)
    {
        var run = await Runs.Parse(
            Room,
            $"localization.method={method}",
            Delays,
            "ranging.calibrate=true",
            "events=[{at: 3.9s, fail: a4}, {at: 4s, recover: a4}]").RunAsync();

        Assert.Equal(1, run["localization.availability"]);
        Assert.All(run.All<RangeReading>(), range => Assert.Equal(range.TrueMetres, range.Metres, 0.5));
        Assert.All(run.All<RangeReading>(), range => Assert.InRange(range.DeviationMetres, 0, 0.5));
        Assert.Contains(run.All<DelayReading>(), delay => delay.Radio.Index == 3 && delay.Time.Seconds > 4);
    }

    // The crate is nearest to a4, which so locates it at first. The wall lies between anchors only.
    [Fact]
    public async Task Tdoa_outlives_an_anchor_and_sees_through_a_wall_between_two()
    {
        var run = await Runs.Parse(
            Room,
            "localization.method=tdoa",
            "duration=6s",
            "warmup=5s",
            "events=[{at: 3.5s, fail: a4}]",
            "channel.walls=[{from: [13, -2], to: [13, 0.5], loss: 2dB}]").RunAsync();

        Assert.Equal(2, run["localization.located"]);
        Assert.InRange(run["localization.p90_m"], 0, 0.12);
        Assert.Contains(run.All<PositionReading>(), fix => fix.Radio.Index == 5 && fix.Time.Seconds > 5 && fix.Peers.Length == 4);
    }

    [Theory]
    [InlineData("multilateration")]
    [InlineData("tdoa")]
    public async Task A_moving_tag_is_tracked_within_what_is_stated(string method)
    {
        var run = await Runs.Parse(
            Room, $"localization.method={method}", "radios.crate.waypoints=[{at: 5s, position: [10, 5, 1]}]").RunAsync();

        var fixes = run.All<PositionReading>().Where(fix => fix.Radio.Index == 5 && fix.Time.Seconds > 3.5).ToList();
        Assert.True(fixes.Count >= 5);
        Assert.All(fixes, fix => Assert.InRange(fix.ErrorMetres, 0, Math.Min(0.2, 3 * fix.Fix.Deviation.Metres)));
    }

    [Fact]
    public async Task A_tag_that_no_anchor_hears_any_more_is_unlocated()
    {
        var cuts = string.Join(", ", Enumerable.Range(1, 5).Select(anchor => $"{{at: 3.5s, cut: [box, a{anchor}]}}"));

        var run = await Runs.Parse(Room, "localization.method=tdoa", $"events=[{cuts}]").RunAsync();

        Assert.Equal((1, 1), (run["localization.located"], run["localization.unlocated"]));
    }

    // A located radio's news takes several frames.
    [Fact]
    public async Task A_radio_that_hears_two_anchors_is_located_with_its_neighbours_help()
    {
        var run = await Runs.Parse(
            Room,
            "localization.method=cooperative",
            "duration=2s",
            "warmup=1.5s",
            "events=[{at: 0s, cut: [box, a2]}, {at: 0s, cut: [box, a3]}, {at: 0s, cut: [box, a5]}]").RunAsync();

        Assert.Equal(2, run["localization.located"]);
        Assert.InRange(run["localization.p90_m"], 0, 0.1);
    }
}
