using System.Globalization;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Rivals;

public class PtpTests
{
    private const string Field = """
        duration: 70s
        warmup: 55s
        layout: {grid: {rows: 2, columns: 4, spacing: 15m}}
        channel: {multipath: none, path_loss: {exponent: 3, reference: 40.2dB}}
        sync: {protocol: ptp, root: 5}
        """;

    // Interrupts that never vary, so that stamps in the driver err only if a frame finds the medium busy.
    private const string Pair = """
        warmup: 0s
        radio: {clock: {model: ideal}, delays: {reception: {tail: 0s}}}
        radios: {master: {position: [0, 0]}, slave: {position: [15, 0]}}
        channel: {multipath: none}
        sync: {protocol: ptp, root: master}
        """;

    // The gains are worked out by hand from kp = min(sp T^-0.3, 0.7/T) and ki = min(si T^0.4, 0.3/T).
    [Theory]
    [InlineData("mac", 1, 0.7, 0.3)]
    [InlineData("mac", 0.25, 1.0610, 0.1723)]
    [InlineData("mac", 4, 0.175, 0.075)]
    [InlineData("driver", 1, 0.1, 0.001)]
    public async Task It_follows_a_frequency_step_as_the_PI_equations_predict(string layer, double interval, double kp, double ki)
    {
        const double StepNsPerSecond = 10_000;
        var stepAt = 40 * interval;
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch.PathOf("step.csv"), string.Create(
            CultureInfo.InvariantCulture, $"time,skew_ppm\n0,0\n{stepAt},0\n{stepAt + 1e-6},10\n{3 * stepAt},10\n"));

        var run = await Runs.Parse(
            Pair,
            $"radio.timestamp.layer={layer}",
            Runs.Set("sync.interval", FormattableString.Invariant($"{interval}s")),
            Runs.Set("duration", FormattableString.Invariant($"{2 * stepAt}s")),
            $"radios.slave.clock.replay='{scratch.PathOf("step.csv")}'").RunAsync();

        // Only the phase of the Syncs is taken from the run. Between two of them the error is a straight line.
        var sampleAt = run.All<Exchange>().First(exchange => exchange.Time.Seconds > stepAt).Time.Seconds;
        var (from, errorNs, drift, slope) = (stepAt, 0.0, 0.0, StepNsPerSecond);
        List<(double Predicted, double Measured)> errors = [];
        foreach (var probe in run.SyncErrors.Where(probe => probe.Seconds > stepAt))
        {
            for (; sampleAt <= probe.Seconds; sampleAt += interval)
            {
                errorNs += slope * (sampleAt - from);
                drift += ki * errorNs;
                slope = StepNsPerSecond - ((kp * errorNs) + drift);
                from = sampleAt;
            }

            errors.Add((errorNs + (slope * (probe.Seconds - from)), probe.ErrorNs));
        }

        var peak = errors.Max(error => error.Predicted);
        Assert.InRange(errors.Max(error => Math.Abs(error.Measured - error.Predicted)) / peak, 0, 0.05);
    }

    [Fact]
    public async Task The_flight_time_cancels()
    {
        var run = await Runs.Parse(Pair, "duration=60s", "warmup=15s", "radios.slave.position=[290, 0]", "channel.snr=30dB")
            .RunAsync();

        // The flight takes 967 ns, and a sample 50.
        Assert.InRange(run["sync.bias_ns"], 0, 25);
    }

    [Fact]
    public async Task It_synchronizes_the_Intel_lab_within_the_warm_up()
    {
        var run = await Runs.Reference("intel-lab", "sync.protocol=ptp", "duration=25s").RunAsync();

        // Stamps err by tens of nanoseconds among echoes, and there are four hops.
        Assert.Equal((54, 1), (run["sync.synchronized"], run["sync.availability"]));
        Assert.InRange(run["sync.rms_ns"], 0, 100);
        Assert.Empty(run.Summary.Warnings);
    }

    // An undisturbed field stays within 150 ns.
    [Theory]
    [InlineData("{at: 12s, fail: 5}", 7, false)]
    [InlineData("{at: 12s, fail: 5}, {at: 13s, recover: 5}", 8, false)]
    [InlineData("{at: 12s, fail: 2}, {at: 12s, fail: 7}, {at: 25s, join: 8}", 6, true)]
    [InlineData("{at: 12s, fail: 6}, {at: 12.2s, recover: 6}, {at: 12s, cut: [5, 2]}", 8, true)]
    [InlineData("{at: 12s, jump: 6, by: 1s}, {at: 12s, jump: 3, by: -20us}, {at: 12s, jump: 2, by: -1h}", 8, true)]
    [InlineData("{at: 12s, jump: 5, by: -1h}", 8, true)]
    public async Task It_recovers_from_failures_restarts_and_jumps(string events, int living, bool keepsRoot)
    {
        var run = await Runs.Parse(Field, $"events=[{events}]").RunAsync();

        Assert.Equal((living, keepsRoot), ((int)run["sync.synchronized"], run.Root == "5"));
        Assert.InRange(run["sync.max_ns"], 0, 300);
    }

    [Fact]
    public async Task A_new_grandmaster_carries_network_time_on()
    {
        var run = await Runs.Parse(Field, "events=[{at: 20s, fail: 5}]").RunAsync();

        // Counters start up to 2 s apart. A drift that errs by 50 ppb adds 2.5 µs in the 50 s.
        var last = run.All<SyncProbe>().TakeLast(8).ToList();
        Assert.All(
            last.Where(probe => probe.IsOn),
            probe => Assert.InRange((probe.Ahead - last[4].AheadAsRoot).Nanoseconds, -5000, 5000));
    }

    [Fact]
    public async Task A_master_that_cannot_hear_its_slave_is_passed_over()
    {
        var run = await Runs.Parse("""
            duration: 40s
            warmup: 30s
            radios:
              loud: {position: [0, 0], tx_power: 20dBm}
              relay: {position: [18, 0]}
              far: {position: [36, 0]}
            channel: {multipath: none}
            sync: {protocol: ptp, root: loud}
            """).RunAsync();

        Assert.Equal((3, 2), (run["sync.synchronized"], run["sync.max_hops"]));
    }

    [Fact]
    public async Task Threads_and_nodes_change_nothing()
    {
        var scenario = Runs.Parse(Field, "duration=25s", "warmup=5s", "events=[{at: 6s, fail: 5}]");

        Assert.Equal(
            (await scenario.RunAsync()).Summary.Fingerprint,
            (await scenario.RunAsync(threads: 2, nodes: 3)).Summary.Fingerprint);
    }
}
