using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Sync;

/// <summary>Effects that no code states, and that must come out of the samples and the clocks.</summary>
public class PhysicsTests
{
    private const string Pair = """
        duration: 100s
        warmup: 10s
        radio: {clock: {model: ideal, offset: 0s}}
        radios: {root: {position: [0, 0], clock: {skew: 0ppm}}, leaf: {position: [8, 0], clock: {skew: 40ppm}}}
        channel: {snr: 30dB, multipath: none}
        sync: {root: root}
        """;

    // A late request makes the root's clock look ahead; a late reply makes it look behind.
    [Theory]
    [InlineData("radios.leaf.front_end.tx_delay=10ns", 5)]
    [InlineData("radios.leaf.front_end.rx_delay=10ns", -5)]
    [InlineData("radio.front_end.tx_delay=10ns", 0)]
    public async Task Half_of_an_asymmetric_delay_is_a_bias(string delay, double biasNs)
    {
        var run = await Runs.Parse(Pair, delay).RunAsync();

        Assert.Equal(biasNs, run.SyncErrors.Where(probe => probe.Seconds > 10).Average(probe => probe.ErrorNs), 0.2);
    }

    [Fact]
    public async Task Without_a_protocol_40_ppm_gains_40_us_a_second()
    {
        var run = await Runs.Parse(Pair, "sync.protocol=none").RunAsync();

        Assert.NotEmpty(run.SyncErrors);
        Assert.All(run.SyncErrors, probe => Assert.Equal(40_000 * probe.Seconds, probe.ErrorNs, 0.002));
    }

    [Fact]
    public async Task Offset_only_leaves_a_sawtooth_of_skew_times_interval()
    {
        var run = await Runs.Parse(Pair, "sync.servo=offset-only").RunAsync();

        // Probes fall on 100 phases of the interval, and an exchange moves by a few milliseconds.
        Assert.Equal(40_000, run["sync.max_ns"], 800.0);
        Assert.Equal(40_000 / Math.Sqrt(3), run["sync.rms_ns"], 500.0);
    }

    [Theory]
    [InlineData("kalman")]
    [InlineData("regression")]
    public async Task A_servo_that_tracks_skew_removes_the_sawtooth(string servo) =>
        Assert.InRange((await Runs.Parse(Pair, $"sync.servo={servo}").RunAsync())["sync.max_ns"], 0.001, 0.5);

    [Fact]
    public async Task The_six_parts_of_a_delay_add_up_to_the_round_trip()
    {
        var exchanges = (await Runs.Parse(Pair, "traffic={rate: 100Hz}", "duration=20s").RunAsync()).All<Exchange>().ToList();

        static World.TrueTime End(Trip trip) =>
            trip.CalledAt + trip.Send + trip.Access + trip.Transmission + trip.Propagation + trip.Reception + trip.Receive;
        Assert.Contains(exchanges, exchange => exchange.Request.Access.Seconds > 100e-6);
        Assert.All(exchanges, exchange =>
        {
            Assert.Equal((exchange.Reply.CalledAt, exchange.Time), (End(exchange.Request), End(exchange.Reply)));
            Assert.Equal(8 / 0.299792458, exchange.Reply.Propagation.Nanoseconds, 0.001);
        });
    }

    [Fact]
    public async Task A_temperature_that_all_share_matters_only_because_crystals_differ()
    {
        // 40 K in ten minutes. Slopes 0.1 ppm/K apart then part by 7 ppb/s, or 350 ns in an interval.
        const string Warming = """
            duration: 600s
            warmup: 100s
            layout: {ring: {count: 8, radius: 5m}}
            radio: {clock: {model: xo}}
            channel: {multipath: none}
            environment: {temperature: {mean: 25C, swing: 80K, period: 2400s}}
            sync: {interval: 10s}
            """;
        static async Task<double> Error(params string[] changes) =>
            (await Runs.Parse(Warming, changes).RunAsync())["sync.rms_ns"];

        var steady = await Error("environment.temperature.swing=0K");

        Assert.InRange(await Error("radio.clock.curve_spread=0") / steady, 0.5, 2);
        Assert.True(await Error() > 10 * steady);
    }

    [Fact]
    public async Task Error_follows_the_rate_of_temperature_change()
    {
        async Task<double> ErrorWithPeriod(string period) => (await Runs.Parse(
            Pair,
            "duration=14400s",
            "warmup=600s",
            "sync.interval=30s",
            "radios.leaf.clock={model: tuning-fork, skew: 5ppm, noise: {white: 0, flicker: 0, random_walk: 0}}",
            $"environment.temperature={{mean: 15C, swing: 4C, period: {period}}}").RunAsync())["sync.rms_ns"];

        Assert.Equal(2, await ErrorWithPeriod("3600s") / await ErrorWithPeriod("7200s"), 0.3);
    }
}
