using System.Diagnostics;

namespace RadioNet.Cli.Tests.Cluster;

[Collection(Nodes.Collection)]
public sealed class PartitionedRunTests(PartitionedRunTests.Undisturbed undisturbed)
    : IClassFixture<PartitionedRunTests.Undisturbed>, IDisposable
{
    private readonly ScratchFolder _folder = new();

    private static string Lab => Repository.Scenario("intel-lab");

    private string Out => _folder.PathOf("out");

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public async Task The_lab_gives_the_same_fingerprint_and_tables_on_several_nodes(int nodes)
    {
        using var run = Tool.Start("run", Lab, "--out", Out, "--nodes", $"{nodes}");
        (await run.EndAsync()).Expect(ExitCode.Done);

        AssertSame(await undisturbed.FolderAsync(), Out, nodes);
        Assert.Equal(nodes, run.WorkerIds().Length);
        Assert.DoesNotContain(run.WorkerIds(), Nodes.IsRunning);
    }

    [Fact]
    public async Task So_does_the_grid_with_background_traffic()
    {
        string[] grid =
        [
            "run", Repository.Scenario("grid"), "--set", "duration=2s", "--set", "warmup=1s",
            "--set", "output.tables=true", "--set", "traffic={rate: 1Hz, size: 200B}",
        ];
        (await Tool.RunAsync([.. grid, "--out", _folder.PathOf("alone")])).Expect(ExitCode.Done);
        foreach (var nodes in new[] { 2, 3 })
        {
            (await Tool.RunAsync([.. grid, "--out", Out, "--nodes", $"{nodes}"])).Expect(ExitCode.Done);
            AssertSame(_folder.PathOf("alone"), Out, nodes);
        }
    }

    [Fact]
    public async Task A_worker_killed_in_mid_run_changes_nothing()
    {
        using var run = await StartAsync(nodes: 3);
        Nodes.Signal("KILL", run.WorkerIds()[1]);

        Assert.Matches(
            $@"\(process {run.WorkerIds()[1]}\) exited.* Replaying", (await run.EndAsync()).Expect(ExitCode.Done).Error);
        AssertSame(await undisturbed.FolderAsync(), Out, nodes: 2);
    }

    [Fact]
    public async Task A_worker_paused_for_five_seconds_is_waited_for()
    {
        using var run = await StartAsync(nodes: 2);
        Nodes.Signal("STOP", run.WorkerIds()[0]);
        await Task.Delay(TimeSpan.FromSeconds(5), TestContext.Current.CancellationToken);
        Assert.False((bool)Nodes.SummaryIn(Out)["complete"]);
        Nodes.Signal("CONT", run.WorkerIds()[0]);

        Assert.DoesNotContain("Replaying", (await run.EndAsync()).Expect(ExitCode.Done).Error);
        AssertSame(await undisturbed.FolderAsync(), Out, nodes: 2);
    }

    [Fact]
    public async Task With_no_worker_left_the_run_names_the_last_and_keeps_what_it_has()
    {
        using var run = await StartAsync(nodes: 2);
        var workers = run.WorkerIds();

        // The first is known to be dead at once; only the failure detector can tell of the second.
        Nodes.Signal("STOP", workers[1]);
        Nodes.Signal("KILL", workers[0]);
        var since = Stopwatch.StartNew();
        var outcome = (await run.EndAsync()).Expect(ExitCode.ClusterFailure);

        Assert.InRange(since.Elapsed.TotalSeconds, 0, 60);
        Assert.Matches($@"No worker is left: 127\.0\.0\.1:\d+ \(process {workers[1]}\) stopped answering", outcome.Error);
        await AssertPartialAsync();
        Assert.DoesNotContain(workers, Nodes.IsRunning);
    }

    [Fact]
    public async Task Ctrl_C_keeps_the_results_so_far_and_leaves_no_worker()
    {
        using var run = await StartAsync(nodes: 2);

        // A terminal signals the whole group of processes.
        Nodes.Signal("INT", [.. run.WorkerIds(), run.Id]);
        (await run.EndAsync()).Expect(ExitCode.Interrupted);
        await AssertPartialAsync();
        Assert.DoesNotContain(run.WorkerIds(), Nodes.IsRunning);
    }

    [Fact]
    public async Task Workers_outlive_a_killed_coordinator_and_serve_one_run_after_another()
    {
        // They start before any coordinator, in a folder without the scenario.
        var address = Loopback.FreeAddress();
        var start = new ProcessStartInfo(Tool.Executable,
            ["node", "--join", address, "--threads", "1"])
        { WorkingDirectory = _folder.Root };
        using Tool first = new(start), second = new(start);
        await Task.WhenAll(first.UntilSaysAsync("Waiting"), second.UntilSaysAsync("Waiting"));
        string[] cluster = ["--listen", address, "--workers", "2"];

        using (var doomed = Tool.Start(["run", Lab, "--out", _folder.PathOf("doomed"), .. cluster]))
        {
            await doomed.UntilMidRunAsync(_folder.PathOf("doomed"));
            doomed.Signal("KILL");
        }

        (await Tool.RunAsync(["run", Lab, "--out", Out, .. cluster])).Expect(ExitCode.Done);
        AssertSame(await undisturbed.FolderAsync(), Out, nodes: 2);
        (await Tool.RunAsync(["run", Lab, "--out", Out, "--set", "duration=2s", "--set", "warmup=1s", .. cluster]))
            .Expect(ExitCode.Done);

        first.Signal("INT");
        Assert.Contains("The coordinator stopped answering", (await first.EndAsync()).Expect(ExitCode.Interrupted).Error);
    }

    public void Dispose() => _folder.Dispose();

    private static void AssertSame(string expected, string actual, int nodes)
    {
        var summary = Nodes.SummaryIn(actual);
        Assert.Equal((string)Nodes.SummaryIn(expected)["fingerprint"], (string)summary["fingerprint"]);
        Assert.Contains("exchanges.csv", Nodes.TablesIn(expected));
        Assert.Equal(Nodes.TablesIn(expected), Nodes.TablesIn(actual));
        Assert.Equal(nodes, (int)summary["performance"]["nodes"]);
        Assert.True((long)summary["performance"]["border_transmissions"] > 100);
    }

    private async Task AssertPartialAsync()
    {
        var summary = Nodes.SummaryIn(Out);
        Assert.False((bool)summary["complete"]);
        Assert.InRange((double)summary["simulated_s"], 1, 59.9);
        Assert.StartsWith(Nodes.TablesIn(Out)["sync.csv"], Nodes.TablesIn(await undisturbed.FolderAsync())["sync.csv"]);
    }

    private async Task<Tool> StartAsync(int nodes)
    {
        var run = Tool.Start("run", Lab, "--out", Out, "--nodes", $"{nodes}");
        await run.UntilMidRunAsync(Out);
        return run;
    }

    /// <summary>The lab's results from one process, made when first needed.</summary>
    public sealed class Undisturbed : IDisposable
    {
        private readonly ScratchFolder _folder = new();
        private Task<Outcome> _run;

        public async Task<string> FolderAsync()
        {
            (await (_run ??= Tool.RunAsync("run", Lab, "--out", _folder.Root))).Expect(ExitCode.Done);
            return _folder.Root;
        }

        public void Dispose() => _folder.Dispose();
    }
}
