using RadioNet.Core;
using RadioNet.Results.Explaining;
using RadioNet.Results.Explaining.Positions;
using RadioNet.World;

namespace RadioNet.Engine.Tests.Explaining;

public class PositionTests
{
    private const string Square = """
        duration: 3s
        warmup: 2s
        radios:
          a: {position: [0, 0]}
          b: {position: [20, 0]}
          c: {position: [20, 20]}
          d: {position: [0, 20]}
          tag: {position: [10, 10]}
        channel: {multipath: none, snr: 30dB}
        sync: {protocol: none}
        ranging: {interval: 250ms, surroundings: open, front_end_tolerance: 10ns}
        localization: {method: multilateration, anchors: [a, b, c, d]}
        """;

    [Fact]
    public async Task An_anchor_that_reads_long_is_named_and_the_advice_helps()
    {
        const string Late = "radios.c.front_end.tx_delay=10ns";

        var run = await Explained.RunAsync(Runs.Parse(Square, Late));
        var told = run.Findings.Position;
        var mended = await Runs.Parse(Square, [Late, .. told.Remedy.Overrides]).RunAsync();

        // Half of 10 ns is 1.5 m. In the middle of a square the dilution is 1, and a fix moves by half of one range's error.
        var split = new FixSplit(run.Inquiry.Context.Site, run.Inquiry.Position.Chosen);
        Assert.Equal("c", told.Rows[told.NamedRow][0]);
        Assert.Equal(1.5, split.Ranges[told.NamedRow].Error, 0.15);
        Assert.Equal(0.75, split.Ranges[told.NamedRow].Pull, 0.1);
        Assert.Equal(0.75, split.Ranges[told.NamedRow].Residual, 0.1);
        Assert.Equal(1, split.Dilution, 1e-6);
        Assert.Equal(0, split.Rest, 0.1);
        Assert.InRange(mended["localization.rms_m"] / run.Summary["localization.rms_m"], 0, 0.5);
    }

    [Fact]
    public async Task A_wrong_height_is_named()
    {
        var run = await Explained.RunAsync(Runs.Parse(Square, "radios.tag.position=[10, 10, 2]"));

        Assert.Equal(["localization.height=2m"], run.Findings.Position.Remedy.Overrides);
    }

    [Theory]
    [InlineData("radios.tag.front_end.tx_delay=100ns")]
    [InlineData("radio.front_end.rx_delay=100ns")]
    public async Task A_delay_that_all_arrivals_share_is_not_blamed(string delay)
    {
        string[] arrivals =
        [
            "ranging=null", "sync={protocol: tr-ts, root: a, interval: 100ms}", "localization={method: tdoa}",
            "uplink={base_stations: [a, b, c, d], users_per_slot: 1, interval: 200ms}",
        ];

        var run = await Explained.RunAsync(Runs.Parse(Square, [.. arrivals, delay]));

        Assert.InRange(run.Findings.Position.NamedRow, 0, 3);
        Assert.Empty(run.Findings.Position.Remedy.Overrides);
    }

    [Fact]
    public async Task A_radio_that_failed_long_before_the_time_asked_about_is_passed_over()
    {
        string[] gone = ["radios.gone={position: [5, 5], front_end: {tx_delay: 10ns}}", "events=[{at: 1.5s, fail: gone}]"];

        var run = await Explained.RunAsync(Runs.Parse(Square, gone), new Question(At: TrueTime.Start + Duration.FromSeconds(3)));

        Assert.Equal("tag", run.Inquiry.Context.IdOf(run.Inquiry.Position.Chosen.Radio));
    }
}
