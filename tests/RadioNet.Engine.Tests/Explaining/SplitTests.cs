using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results.Explaining.Sync;

namespace RadioNet.Engine.Tests.Explaining;

public class SplitTests
{
    private const string Upheaval = """
        duration: 26s
        warmup: 2s
        layout: {grid: {rows: 2, columns: 4, spacing: 15m}}
        sync: {root: 1, interval: 500ms}
        events: [{at: 6s, jump: 7, by: 1us}, {at: 9s, fail: 2}, {at: 12s, fail: 1}, {at: 22s, recover: 1}]
        """;

    [Theory]
    [InlineData("tr-ts")]
    [InlineData("rbs")]
    [InlineData("ftsp")]
    [InlineData("ptp")]
    [InlineData("tpsn", "radio.hardware=dw1000", "layout.grid.spacing=3m", "duration=5s", "events=[{at: 3s, fail: 2}]")]
    [InlineData("glossy", "radio.hardware=cc2420", "duration=5s", "events=[]")]
    [InlineData("tsch", "radio.hardware=cc2420", "duration=16s", "events=[]")]
    public async Task The_parts_add_up_to_every_error_through_failures(string protocol, params string[] more)
    {
        var run = await Explained.RunAsync(Runs.Parse(Upheaval, [$"sync.protocol={protocol}", .. more]));

        // Mappings and sync.csv are rounded to picoseconds.
        Assert.True(run.Probes.Count > 50);
        Assert.All(run.Probes, probe =>
            Assert.Equal(probe.ErrorNs, probe.Split.Total.Sum, Math.Max(0.003, Math.Abs(probe.ErrorNs) / 100)));
        Assert.Equal(1, Math.Abs(run.Inquiry.Moment.ErrorNs) / run.Summary["sync.max_ns"], 1e-5);
        Assert.Equal(1, run.Inquiry.Network.RmsNs / run.Summary["sync.rms_ns"], 1e-5);
    }

    [Theory]
    [InlineData("tr-ts")]
    [InlineData("ftsp")]
    [InlineData("pulsesync")]
    [InlineData("ptp")]
    public async Task In_a_steady_network_little_is_left_to_the_part_found_by_difference(string protocol, params string[] more)
    {
        string[] overrides = [$"sync.protocol={protocol}", "duration=50s", "warmup=40s", "radio.clock.model=tcxo", .. more];

        var network = (await Explained.RunAsync(Planted.With(overrides))).Inquiry.Network;

        Assert.InRange(network.RmsOf(Cause.Servo) / network.RmsNs, 0, 0.05);
    }

    // These servos' gains are fixed. So a run's error, less that of a twin with steady clocks, is what the wander did.
    [Theory]
    [InlineData("pulsesync")]
    [InlineData("ptp")]
    public async Task Wander_and_noise_are_what_a_twin_run_with_steady_clocks_shows(string protocol)
    {
        string[] steady = [$"sync.protocol={protocol}", "duration=60s", "warmup=40s", "radio.timestamp.jitter=200ns", "seed=701"];

        var twin = await Explained.RunAsync(Planted.With(steady));
        var run = await Explained.RunAsync(Planted.With([.. steady, "radio.clock.noise.random_walk=3e-16"]));

        // The twins round their stamps to different samples, which is about a tenth of the jitter.
        var pairs = run.Probes.Zip(twin.Probes).ToList();
        var wander = pairs.ConvertAll(pair => pair.First.ErrorNs - pair.Second.ErrorNs);
        var misses = pairs.Zip(wander, (pair, expected) => pair.First.Split.Total.Of(Cause.Wander) - expected);
        Assert.InRange(misses.Rms() / wander.Rms(), 0, 0.2);
        Assert.InRange(wander.Rms() / run.Summary["sync.rms_ns"], 0.3, 0.95);
    }

    [Fact]
    public async Task A_one_way_protocol_has_the_flight_as_bias_and_all_of_a_transmit_delay()
    {
        var run = await Explained.RunAsync(Planted.With(
            "sync.protocol=pulsesync", "sync.link_delay=0ns", "channel.multipath=none", "radios.3.front_end.tx_delay=500ns"));

        // Five hops of 20 m. A stamp on a whole sample of 50 ns is on average up to half of one off.
        var last = run.Probes[^1].Split;
        Assert.Equal(-500, last.Total.Of(Cause.FrontEnds), 1.0);
        Assert.Equal(-5 * new Length(20).FlightTime.Nanoseconds, last.Total.Of(Cause.PathBias), 5 * 25.0);
        Assert.Equal(2, last.Behind(Cause.FrontEnds).Correction.Radio.Index);
    }

    [Fact]
    public async Task A_users_protocol_that_reports_no_offsets_is_split_and_the_limit_is_told()
    {
        const string Pair = """
            duration: 12s
            layout: {line: {count: 2, spacing: 10m}}
            radio: {clock: {model: ideal, skew: 0ppm}}
            radios: {2: {timestamp: {layer: application}}}
            sync: {root: 1}
            """;

        var run = await Explained.RunAsync(Runs.WithFirmware(Pair, radio => CopyTheRoot(radio, mistake: null)));

        Assert.Equal((Cause.Stamps, "2"), (run.Cause, run.Blamed));
        Assert.Contains(run.Findings.Sync.Notes, note => note.Contains("reports no offsets", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_network_without_a_root_is_not_split()
    {
        var run = await Explained.RunAsync(Planted.With("sync.protocol=gtsp"));

        Assert.Null(run.Findings.Split);
        Assert.Contains("cannot be split", run.Findings.Sync.Lead, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_first_entry_and_the_outliers_of_rbs_are_not_taken_for_servo_error()
    {
        var run = await Explained.RunAsync(Planted.With("sync.protocol=rbs", "radios.3.clock.noise.random_walk=1e-13"));

        Assert.Equal((Cause.Wander, "3"), (run.Cause, run.Blamed));
        Assert.InRange(run.Inquiry.Network.RmsOf(Cause.Servo) / run.Inquiry.Network.RmsNs, 0, 0.01);
    }

    [Fact]
    public async Task An_error_that_no_measurement_accounts_for_gets_no_cause_and_no_advice()
    {
        const string Pair = """
            duration: 12s
            warmup: 8s
            layout: {line: {count: 2, spacing: 10m}}
            radio: {clock: {model: ideal, skew: 0ppm}}
            sync: {root: 1}
            """;

        var run = await Explained.RunAsync(Runs.WithFirmware(Pair, radio => CopyTheRoot(radio, Duration.FromMicroseconds(50))));

        Assert.Contains("its cause is not known", run.Findings.Sync.Lead, StringComparison.Ordinal);
        Assert.Null(run.Findings.Sync.Remedy);
    }

    // With a mistake, it reports what it measured and sets another time.
    private static void CopyTheRoot(IRadio radio, Duration? mistake)
    {
        if (radio.Address.Index == 0)
        {
            radio.Sync = SyncState.OfRoot(radio.Address, ClockMapping.Identity);
            Announce();
        }

        radio.Listen<int>(heard =>
        {
            if (mistake is not null)
            {
                radio.Report(new OffsetMeasurement(heard.Sender, heard.ArrivedAt, heard.SentAt - heard.ArrivedAt));
            }

            var time = ClockMapping.Identity.ToNetwork(heard.SentAt + (mistake ?? Duration.Zero));
            radio.Sync = new SyncState(new ClockMapping(heard.ArrivedAt, time, default), heard.Sender, heard.Sender, Hops: 1);
        });

        void Announce()
        {
            radio.Send(RadioAddress.Everyone, 0);
            radio.After(Duration.FromSeconds(1), Announce);
        }
    }
}
