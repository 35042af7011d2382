using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Protocols.Ranging;
using RadioNet.Scenarios;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Positioning;

public class StatedUncertaintyTests
{
    private const string Drive = """
        duration: 2s
        warmup: 0.5s
        radios:
          post: {position: [30, 20]}
          car: {position: [0, 5], waypoints: [{at: 2s, position: [60, 5]}]}
        channel: {snr: 25dB}
        sync: {protocol: none}
        ranging: {interval: 10ms}
        """;

    [Theory]
    [InlineData("none", 0.1)]
    [InlineData("office", 0.6)]
    [InlineData("tgn-e", 2)]
    [InlineData("uwb-cm3", 2)]
    public async Task Cooperative_fixes_err_as_much_as_they_state_on_a_channel_that_no_radio_is_told(string model, double median)
    {
        var run = await Runs.Reference(
            "range", $"channel.multipath={model}", "warmup=2s", "localization.anchors=[1, 3, 5, 21, 23, 25]").RunAsync();

        Assert.Equal(19, run["localization.located"]);
        Assert.InRange(run["localization.median_m"], 0, median);
        Assert.InRange(run["localization.actual_over_stated"], 0.5, 1.6);
        Assert.InRange(run["localization.beyond_three_sigma"], 0, 0.05);
    }

    [Theory]
    [InlineData("none")]
    [InlineData("hall")]
    public void The_prior_does_not_follow_the_channels_name_and_a_named_one_is_kept(string model)
    {
        Assert.Equal(Surroundings.Learned, Runs.Reference("range", $"channel.multipath={model}").Ranging.Surroundings);
        Assert.Equal(
            Surroundings.Office,
            Runs.Reference("range", $"channel.multipath={model}", "ranging.surroundings=office").Ranging.Surroundings);
    }

    [Fact]
    public async Task A_wrong_named_prior_shows_in_the_summary()
    {
        var run = await Runs.Reference("range", "channel.multipath=tgn-e", "ranging.surroundings=office", "duration=1.5s")
            .RunAsync();
        var ranges = run.All<RangeReading>().ToList();
        var ratio = ranges.Select(range => range.Metres - range.TrueMetres).Rms()
            / ranges.Select(range => range.DeviationMetres).Rms();

        Assert.InRange(ratio, 3, double.MaxValue);
        Assert.Equal(1, run["ranging.actual_over_stated"] / ratio, 0.01);
    }

    [Fact]
    public async Task Anchors_that_were_never_calibrated_locate_every_tag_within_what_it_states()
    {
        var run = await Runs.Reference("uncalibrated").RunAsync();

        Assert.Equal(30, run["localization.located"]);
        Assert.InRange(run["localization.actual_over_stated"], 0.5, 1.6);
    }

    [Fact]
    public async Task A_tolerance_for_the_front_ends_enters_the_variance_of_a_range()
    {
        var run = await Runs.Parse(Drive, "channel.multipath=none", "duration=0.7s", "ranging.front_end_tolerance=20ns")
            .RunAsync();

        // Half of each of two independent delays. Noise adds 4 cm in quadrature.
        Assert.Equal(20e-9 * Length.SpeedOfLight / Math.Sqrt(2), run["ranging.stated_rms_m"], 0.01);
    }

    [Theory]
    [InlineData("office", "300us")]
    [InlineData("tgn-d", "2ms")]
    public async Task At_30_metres_a_second_a_range_states_what_the_changing_echoes_cost(string model, string turnaround)
    {
        var run = await Runs.Parse(Drive, $"channel.multipath={model}", $"radio.delays.send.min={turnaround}").RunAsync();
        Assert.InRange(run["ranging.actual_over_stated"], 0.5, 1.6);
    }

    [Fact]
    public async Task At_60_GHz_a_range_states_what_dense_echoes_cost()
    {
        var run = await Runs.Reference(
            "range",
            "layout.grid={rows: 3, columns: 3, spacing: 2m}",
            "radio.phy=ieee802153c-hsi",
            "channel={multipath: uwb-cm3, snr: 15dB}",
            "ranging.interval=100ms",
            "duration=0.3s").RunAsync();
        var misfits = run.All<RangeReading>().Select(range => Math.Abs(range.Metres - range.TrueMetres) / range.DeviationMetres);

        // A few ranges take a faint wrapped echo for a missed first path and state metres, so only the median is two-sided.
        Assert.InRange(run["ranging.actual_over_stated"], 0, 1.6);
        Assert.InRange(misfits.Median() / 0.6745, 0.5, 1.6);
    }

    [Fact]
    public async Task Tdoa_locates_tags_whose_arrivals_are_blurred_by_echoes()
    {
        var options = new ScenarioOptions { Overrides = ["seed=12"] };
        var run = await Scenario.Load(Repository.PathOf("topologies/tdoa.yaml"), options).RunAsync();

        Assert.InRange(run["localization.availability"], 0.9, 1);
        Assert.InRange(run["localization.beyond_three_sigma"], 0, 0.05);
    }

    [Fact]
    public async Task Fixes_beyond_three_deviations_are_counted()
    {
        // The radios assume the anchors' height, and that is wrong for one of them by far more than its ranges can tell.
        var run = await Runs.Reference(
            "range",
            "channel.multipath=none",
            "warmup=1s",
            "radios.13.position=[12, 12, 2]",
            "localization={method: multilateration, anchors: [1, 3, 5, 11, 15, 21, 23, 25]}").RunAsync();
        var fixes = run.All<PositionReading>().Where(reading => reading.IsLocated && reading.Time.Seconds >= 1).ToList();
        var beyond = fixes.Count(reading => reading.ErrorMetres > 3 * reading.Fix.Deviation.Metres);

        Assert.InRange(beyond, 1, fixes.Count - 1);
        Assert.Equal((double)beyond / fixes.Count, run["localization.beyond_three_sigma"], 0.001);
    }
}
