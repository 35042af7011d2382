using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Rivals;

/// <summary>After each mishap, every protocol must come back to the error that it has without one.</summary>
public class SurvivalTests
{
    private const string Field = """
        duration: 100s
        warmup: 85s
        layout: {grid: {rows: 3, columns: 4, spacing: 15m}}
        channel: {multipath: none, path_loss: {exponent: 3, reference: 40.2dB}}
        sync: {root: 5}
        """;

    private static readonly (string Events, int Living)[] Mishaps =
    [
        ("{at: 30s, fail: 5}", 11),
        ("{at: 30s, fail: 5}, {at: 31s, recover: 5}", 12),
        ("{at: 30s, fail: 6}, {at: 30.2s, recover: 6}, {at: 35s, join: 12}", 12),
        ("{at: 30s, cut: [5, 6]}, {at: 30s, fail: 7}", 11),
        ("{at: 30s, jump: 6, by: 1s}, {at: 30s, jump: 3, by: -20us}", 12),
        ("{at: 30s, jump: 5, by: -1s}", 12),
    ];

    public static TheoryData<string> Protocols => ["tr-ts-mesh", "rbs", "ftsp", "pulsesync", "tats"];

    [Theory]
    [MemberData(nameof(Protocols))]
    public async Task The_network_recovers_from_failures_restarts_and_jumps(string protocol)
    {
        var undisturbed = await Runs.Parse(Field, $"sync.protocol={protocol}").RunAsync();

        foreach (var (seed, (events, living)) in Mishaps.Index())
        {
            var run = await Runs.Parse(Field, $"sync.protocol={protocol}", $"events=[{events}]", $"seed={seed}").RunAsync();

            var outcome = $"After {events}, {run["sync.synchronized"]} radios follow {run.Root} within {run["sync.rms_ns"]} ns.";
            Assert.True(run["sync.synchronized"] == living && run["sync.rms_ns"] < 3 * undisturbed["sync.rms_ns"], outcome);
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public async Task An_elected_root_carries_network_time_on(string protocol)
    {
        var run = await Runs.Parse(
            Field, $"sync.protocol={protocol}", "events=[{at: 30s, fail: 5}]", "duration=60s", "warmup=15s").RunAsync();

        // Counters start up to 1 s apart and drift by up to 1.2 ms in the run.
        var last = run.All<SyncProbe>().TakeLast(12).ToList();
        Assert.NotEqual("5", run.Root);
        Assert.All(
            last.Where(probe => probe.IsOn),
            probe => Assert.InRange((probe.Ahead - last[4].AheadAsRoot).Nanoseconds, -5000, 5000));
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public async Task Threads_and_nodes_change_nothing(string protocol)
    {
        var scenario = Runs.Parse(Field, $"sync.protocol={protocol}", "duration=20s", "warmup=5s", "events=[{at: 8s, fail: 5}]");

        Assert.Equal(
            (await scenario.RunAsync()).Summary.Fingerprint,
            (await scenario.RunAsync(threads: 2, nodes: 3)).Summary.Fingerprint);
    }
}
