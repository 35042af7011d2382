using System.Globalization;
using RadioNet.Core;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Uwb;

public class TwoWayRangingTests
{
    private const string Pair = """
        duration: 2s
        warmup: 0s
        radio: {hardware: dw1000, timestamp: {bias: []}}
        radios:
          a: {position: [0, 0], clock: {skew: 8ppm}}
          b: {position: [5, 0], clock: {skew: -4ppm}}
        channel: {path_loss: {exponent: 2}, multipath: none}
        ranging: {interval: 20ms, initiators: [a]}
        """;

    // 90 ranges with a deviation of 2 cm have a mean good to 2 mm.
    [Theory]
    [InlineData("single-sided-uncorrected", 2, 1)]
    [InlineData("single-sided-uncorrected", 10, 1)]
    [InlineData("single-sided", 10, 0)]
    [InlineData("double-sided", 10, 0)]
    public async Task Only_uncorrected_ranges_err_by_half_the_skew_times_the_reply(string method, int replyMs, int share)
    {
        var run = await Runs.Parse(Pair, $"ranging.method={method}", $"ranging.reply_delay={replyMs}ms").RunAsync();

        Assert.Equal(share * 12e-6 * replyMs * 1e-3 / 2 * Length.SpeedOfLight, run["ranging.bias_m"], 0.01);
        Assert.InRange(run["ranging.actual_over_stated"], 0.7, 1.3);
        Assert.All(run.All<RangeReading>(), range => Assert.Equal(0, range.Radio.Index));
    }

    // Replies this slow leave mostly the clocks' wander. 32 bits wrap in 67 ms, several times in an exchange.
    [Theory]
    [InlineData("radio.timer.bits=32")]
    [InlineData("radio={phy: ieee802154-hrp, clock: {model: xo}}")]
    public async Task Slow_exchanges_keep_their_stated_variance_whatever_the_stamps_register(string radio)
    {
        var run = await Runs.Parse(
            Pair, radio, "duration=40s", "ranging.interval=400ms", "ranging.reply_delay=150ms", "ranging.final_delay=200ms")
            .RunAsync();

        Assert.InRange(run["ranging.count"], 95, 100);
        Assert.InRange(run["ranging.rms_m"], 0.005, 0.04);
        Assert.InRange(run["ranging.actual_over_stated"], 0.6, 1.4);
    }

    [Fact]
    public async Task The_table_of_stamps_wraps_and_gives_the_distance_by_the_vendors_formula()
    {
        const double Tick = 1 / 63897.6e6;
        using var folder = new ScratchFolder();
        var scenario = Runs.Parse(
            Pair, "duration=20s", "ranging.interval=400ms", "ranging.reply_delay=150ms", "ranging.final_delay=200ms");
        var options = new RunOptions { OutputFolder = folder.PathOf("out"), Threads = 1 };

        await Simulation.RunAsync(scenario, options, TestContext.Current.CancellationToken);

        var lines = File.ReadAllLines(folder.PathOf("out/stamps.csv"));
        Assert.Equal("time_s,link,initiator,responder,poll_tx,poll_rx,resp_tx,resp_rx,final_tx,final_rx", lines[0]);
        var rows = lines[1..].Select(line => line.Split(',')[4..].Select(cell => long.Parse(cell, CultureInfo.InvariantCulture)))
            .Select(stamps => stamps.ToArray()).ToList();
        Assert.Contains(rows, stamps => stamps[4] < stamps[0] || stamps[5] < stamps[1]);
        Assert.All(rows, stamps =>
        {
            double Seconds(int from, int to) => ((stamps[to] - stamps[from]) & ((1L << 40) - 1)) * Tick;

            var (ra, db, rb, da) = (Seconds(0, 3), Seconds(1, 2), Seconds(2, 5), Seconds(3, 4));
            Assert.Equal(5, ((ra * rb) - (da * db)) / (ra + rb + da + db) * Length.SpeedOfLight, 0.12);
            Assert.Equal(0.15, db, 1e-7);
            Assert.Equal(0.2, da, 1e-5);
            Assert.Equal((0, 0, 0), (stamps[0] % 512, stamps[2] % 512, stamps[4] % 512));
        });
    }

    // The first path is 6 dB weaker than an echo 1.5 ns behind it, and the two merge.
    [Fact]
    public async Task An_echo_that_merges_with_the_first_path_shows_in_the_stated_variance()
    {
        const string Echo = "channel.multipath={paths: [{delay: 0ns, power: -6dB}, {delay: 1.5ns, power: 0dB}]}";

        var clear = await Runs.Parse(Pair, "duration=0.5s").RunAsync();
        var merged = await Runs.Parse(Pair, "duration=0.5s", Echo).RunAsync();

        Assert.True(merged["ranging.bias_m"] > 5 * clear["ranging.stated_rms_m"]);
        Assert.True(merged["ranging.actual_over_stated"] < 2, $"{merged["ranging.actual_over_stated"]}");
    }

    [Fact]
    public async Task A_first_path_estimator_leaves_a_lone_path_where_it_is()
    {
        var run = await Runs.Parse(Pair, "duration=1s", "ranging.estimator=gaussian-ml").RunAsync();

        Assert.Equal(0, run["ranging.bias_m"], 0.03);
    }

    // The rounds ask for three times the medium. Without backing off, next to none would have all its four frames.
    [Fact]
    public async Task Tags_that_ask_for_too_much_slow_down_and_still_get_ranges()
    {
        const string Crowd = """
            duration: 1.2s
            warmup: 0.9s
            layout: {ring: {count: 19, radius: 5m}}
            radio: {hardware: dw1000}
            channel: {path_loss: {exponent: 2}, multipath: none}
            ranging: {interval: 10ms}
            localization: {method: multilateration, anchors: [1, 7, 13]}
            """;

        var run = await Runs.Parse(Crowd).RunAsync();

        // Back to back, a round of three ranges and eight frames would take 1.7 ms: 530 ranges in the time scored.
        Assert.InRange(run["ranging.count"], 53, 530);
        Assert.True(run["ranging.p90_m"] < 0.2);
    }

    [Theory]
    [InlineData("ranging.final_delay=1s", "does not fit in a ranging.interval")]
    [InlineData("ranging={method: single-sided, final_delay: 2ms}", "only double-sided")]
    [InlineData("ranging.calibrate=true", "at least 3 localization.anchors")]
    [InlineData("ranging.initiators=[a, a]", "listed twice")]
    [InlineData("ranging.surroundings=hall", "for ieee80211a")]
    [InlineData("ranging.estimator=greedy-ls", "does not work on ieee802154-hrp")]
    [InlineData("radio.timestamp.layer=driver", "must be mac")]
    [InlineData("radios.b.timer.bits=32", "the same radio.timer.bits")]
    [InlineData("radio={phy: ieee80211a}", "needs radio.phy to be ieee802154-hrp")]
    [InlineData("localization={method: tdoa, anchors: [a, b]}", "tdoa needs at least 3")]
    public void What_cannot_work_is_refused(string change, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Runs.Parse(Pair, change)).Message);
}
