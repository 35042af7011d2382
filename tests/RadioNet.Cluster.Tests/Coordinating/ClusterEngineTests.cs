using System.Collections.Concurrent;
using System.Diagnostics;
using RadioNet.Cluster.Coordinating;
using RadioNet.Cluster.Nodes;
using RadioNet.Cluster.Wire;
using RadioNet.Core;
using RadioNet.Engine;
using RadioNet.Engine.Tiles;
using RadioNet.Protocols;
using RadioNet.Scenarios;

namespace RadioNet.Cluster.Tests.Coordinating;

public class ClusterEngineTests
{
    private const string Grid = "{duration: 3s, layout: {grid: {rows: 3, columns: 4, spacing: 15m}}, sync: {protocol: tr-ts}}";
    private const string Pair =
        "{duration: 10s, radios: {a: {position: [0, 0]}, b: {position: [5, 0]}}, sync: {protocol: firmware}}";

    [Fact]
    public async Task Packets_that_the_network_loses_change_nothing()
    {
        var (packets, lost) = (0, 0);
        var lossy = new NodeOptions
        {
            Loses = _ => Interlocked.Increment(ref packets) % 61 == 1 && Interlocked.Increment(ref lost) <= 12,
        };
        await using var cluster = await new TestCluster(lossy).WithWorkersAsync(3);

        var summary = await cluster.RunAsync(Scenario.Parse(Grid));
        Assert.True(lost >= 5, $"Only {lost} packets were lost.");
        Assert.Equal(await FingerprintOf(Scenario.Parse(Grid)), summary.Fingerprint);
        Assert.Equal(3, summary["performance.nodes"]);
    }

    [Fact]
    public async Task Connections_that_break_in_mid_run_are_made_again_with_no_replay()
    {
        var (connections, cut) = (new ConcurrentQueue<Stream>(), 0);
        await using var cluster = await new TestCluster(new NodeOptions { Connected = connections.Enqueue }).WithWorkersAsync(2);

        var summary = await cluster.RunAsync(Scenario.Parse(Grid), seconds =>
        {
            if (seconds > 1 && cut == 0)
            {
                var open = connections.ToList();
                open.ForEach(connection => connection.Dispose());
                cut = open.Count;
            }
        });
        Assert.InRange(cut, 6, connections.Count - 1);
        Assert.DoesNotContain(cluster.Warnings, warning => warning.Contains("Replaying"));
        Assert.Equal(await FingerprintOf(Scenario.Parse(Grid)), summary.Fingerprint);
    }

    [Fact]
    public async Task A_gap_in_the_batches_ends_in_a_replay_that_the_old_attempt_cannot_disturb()
    {
        await using var cluster = await new TestCluster().WithWorkersAsync(2);
        var outOfTurn = new BorderCrossing(Job: 1, new Bundle(From: 1, long.MaxValue, []));

        // It is sent after every epoch, so most copies come during the second attempt.
        var summary = await cluster.RunAsync(
            Scenario.Parse(Grid), _ => cluster.Coordinator.Send(cluster.Coordinator.Workers[0], outOfTurn));
        Assert.Contains("a batch was lost", Assert.Single(cluster.Warnings, warning => warning.Contains("Replaying")));
        Assert.Equal(await FingerprintOf(Scenario.Parse(Grid)), summary.Fingerprint);
    }

    [Fact]
    public async Task Workers_of_unequal_threads_share_tiny_tiles_and_tell_their_cost()
    {
        var scenario = Scenario.Parse("{duration: 100s, layout: {line: {count: 24, spacing: 25m}}, sync: {interval: 30s}}");
        await using var cluster = new TestCluster();
        _ = cluster.StartWorker(threads: 1);
        _ = cluster.StartWorker(threads: 2);
        await cluster.GatherAsync(2);

        var summary = await cluster.RunAsync(scenario, engine: new ClusterEngine(cluster.Coordinator, tileRadios: 4));
        Assert.Equal(await FingerprintOf(scenario), summary.Fingerprint);
        Assert.InRange(summary["performance.busiest_worker_cpu_s"], 1e-3, summary["performance.cpu_s"]);

        // Without the timekeeper, quiet time would take several hundred a second.
        Assert.InRange(summary["performance.batches_per_node_s"], 0.01, 50);
    }

    [Fact]
    public async Task A_stopped_worker_is_replaced_by_one_that_came_late()
    {
        using var stop = new CancellationTokenSource();
        await using var cluster = new TestCluster();
        var first = cluster.StartWorker(stop: stop.Token);
        await cluster.GatherAsync(1);
        var engine = new ClusterEngine(cluster.Coordinator);
        _ = cluster.StartWorker();
        await cluster.Coordinator.NextAsync(TestContext.Current.CancellationToken);

        var summary = await cluster.RunAsync(Scenario.Parse(Grid), engine: engine, afterEpoch: seconds =>
        {
            if (seconds > 1)
            {
                stop.Cancel();
                SpinWait.SpinUntil(() => first.IsCompleted, TestCluster.Patience);
            }
        });
        Assert.Contains("was stopped", Assert.Single(cluster.Warnings, warning => warning.Contains("Replaying")));
        Assert.Equal(await FingerprintOf(Scenario.Parse(Grid)), summary.Fingerprint);
        Assert.Equal(1, summary["performance.nodes"]);
    }

    [Fact]
    public async Task A_scenario_and_an_epoch_of_more_than_10_MB_arrive_whole()
    {
        const int Measurements = 400_000;
        using var folder = new ScratchFolder();
        folder.Write("motes.txt", string.Concat(Enumerable.Repeat($"# {new string('-', 97)}\n", 110_000)) + "a 0 0\nb 5 0\n");
        var protocols = Firmware(radio => radio.After(Duration.FromSeconds(5), () =>
        {
            for (var index = 0; index < Measurements && radio.Address.Index == 0; index++)
            {
                radio.Report(new OffsetMeasurement(new RadioAddress(1), radio.Now, new Duration(index)));
            }
        }));
        var scenario = Scenario.Parse(
            "{duration: 10s, layout: {file: motes.txt}, sync: {protocol: firmware}}",
            new ScenarioOptions { Protocols = protocols }, folder.Root);
        var bytesByLink = new ConcurrentDictionary<(long From, long To), long>();
        await using var cluster =
            await new TestCluster(new NodeOptions { Protocols = protocols, Loses = Weigh }).WithWorkersAsync(2);

        var summary = await cluster.RunAsync(scenario);
        Assert.Equal(await FingerprintOf(scenario), summary.Fingerprint);

        // The scenario went to both workers, and the epoch came from one.
        Assert.Equal(3, bytesByLink.Values.Count(bytes => bytes > 10 << 20));

        bool Weigh(Packet packet) =>
            bytesByLink.AddOrUpdate((packet.From, packet.To), 0, (_, bytes) => bytes + packet.Bytes.Length) < 0;
    }

    [Fact]
    public async Task A_fast_worker_waits_for_a_slow_one_rather_than_pile_up_results()
    {
        var (ticks, lead) = (new int[2], 0);
        var protocols = Firmware(radio => Every(radio, Duration.FromSeconds(0.1), () =>
        {
            Interlocked.Increment(ref ticks[radio.Address.Index]);
            if (radio.Address.Index == 0)
            {
                Thread.Sleep(10);
                lead = Math.Max(lead, Volatile.Read(ref ticks[1]) - ticks[0]);
            }
        }));
        await using var cluster = await new TestCluster(new NodeOptions { Protocols = protocols }).WithWorkersAsync(2);

        // Out of earshot, no frame of one could hold the other back.
        var apart = new ScenarioOptions { Protocols = protocols, Overrides = ["radios.b.position=[90000, 0]"] };
        await cluster.RunAsync(Scenario.Parse(Pair, apart));
        Assert.All(ticks, count => Assert.InRange(count, 99, 100));

        // A tile may be two epochs of 0.37 s ahead of the coordinator, and in a third.
        Assert.InRange(lead, 0, 12);
    }

    [Fact]
    public async Task Workers_at_full_load_are_not_downed()
    {
        // A silent node would be downed after twice the patience and one heartbeat interval.
        var (patience, busy) = (TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(7));
        var protocols = Firmware(_ =>
        {
            for (var since = Stopwatch.StartNew(); since.Elapsed < busy;)
            {
                Thread.SpinWait(1000);
            }
        });
        await using var cluster =
            await new TestCluster(new NodeOptions { Protocols = protocols, Patience = patience }).WithWorkersAsync(2);

        var summary = await cluster.RunAsync(Scenario.Parse(Pair, new ScenarioOptions { Protocols = protocols }));
        Assert.DoesNotContain(cluster.Warnings, warning => warning.Contains("Replaying"));
        Assert.Equal(2, summary["performance.nodes"]);
    }

    [Fact]
    public async Task An_exception_on_a_worker_ends_the_run_with_its_radio_and_cause()
    {
        var protocols = Firmware(radio => radio.After(Duration.FromSeconds(1), () =>
            _ = radio.Address.Index == 1 ? throw new InvalidOperationException("no such slot") : 0));
        await using var cluster = await new TestCluster(new NodeOptions { Protocols = protocols }).WithWorkersAsync(2);

        var scenario = Scenario.Parse(Pair, new ScenarioOptions { Protocols = protocols });
        var fault = await Assert.ThrowsAsync<SimulationException>(() => cluster.RunAsync(scenario));
        Assert.Matches("^Radio b failed at .*no such slot", fault.Message);
        Assert.Contains(nameof(ClusterEngineTests), fault.Details);
    }

    private static ProtocolCatalogue Firmware(Action<IRadio> start) =>
        ProtocolCatalogue.BuiltIn.With("firmware", _ => new StartedProtocol(start));

    private static void Every(IRadio radio, Duration period, Action action) => radio.After(period, () =>
    {
        action();
        Every(radio, period, action);
    });

    private static async Task<string> FingerprintOf(Scenario scenario) =>
        (await Simulation.RunAsync(scenario, new RunOptions { Threads = 1 }, TestContext.Current.CancellationToken)).Fingerprint;
}
