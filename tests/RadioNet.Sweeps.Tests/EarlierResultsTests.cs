using System.Globalization;
using System.Security.Cryptography;
using RadioNet.Core;
using RadioNet.Engine;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.Results.Files;
using RadioNet.Scenarios;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace RadioNet.Sweeps.Tests;

/// <summary>A new run never destroys earlier results before it has finished its own.</summary>
public sealed class EarlierResultsTests : IDisposable
{
    private static readonly ProtocolCatalogue Protocols = ProtocolCatalogue.BuiltIn.With(
        "broken", _ => new StartedProtocol(_ => throw new InvalidOperationException("no such slot")));

    private readonly ScratchFolder _scratch = new();
    private readonly List<string> _said = [];

    private string Out => _scratch.PathOf("out");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Runs_that_are_interrupted_or_fail_leave_all_earlier_files_until_one_finishes()
    {
        await RunAsync(["output.pcap=true"]);
        var first = Contents();

        using var stop = new CancellationTokenSource();
        var interrupted = await RunAsync(["duration=1h"], stop.Cancel, stop.Token);
        Assert.Equal((false, Path.Combine(Out, "unfinished-1")), (interrupted.IsComplete, interrupted.Folder));
        Assert.Equal(interrupted.ToJson(), File.ReadAllText(Path.Combine(interrupted.Folder, "summary.json")));
        Assert.Empty(first.Except(Contents()));

        var both = Contents();
        await Assert.ThrowsAsync<SimulationException>(() => RunAsync(["sync.protocol=broken"]));
        Assert.EndsWith($"What it had is in {Path.Combine(Out, "unfinished-2")}", _said[^1]);
        Assert.Empty(both.Except(Contents()));

        var last = await RunAsync(["seed=2"], () => _scratch.Write("out/figures/mine.txt", "written meanwhile"));
        Assert.Equal((Out, $"Replaced the earlier results in {Out}"), (last.Folder, _said[^1]));
        Assert.Equal(last.ToJson(), File.ReadAllText(Path.Combine(Out, "summary.json")));
        Assert.Equal(
            last.Content["files"].AsArray().Select(name => (string)name).Append("figures/mine.txt").Order(),
            StoredRun.FilesIn(Out).Order());
        Assert.Equal([Path.Combine(Out, "figures")], Directory.GetDirectories(Out));
    }

    [Fact]
    public async Task A_move_that_is_cut_short_shows_no_figures_and_is_completed_by_the_next_run()
    {
        var obstacle = Path.Combine(Out, "sync.csv");
        await RunAsync(["output.pcap=true", "output.tables=false"]);

        await Assert.ThrowsAnyAsync<SystemException>(() => RunAsync(["seed=2"], () => Directory.CreateDirectory(obstacle)));

        var between = RunSummary.Parse(File.ReadAllText(Path.Combine(Out, "summary.json")));
        Assert.False(between.IsComplete || between.Numbers.ContainsKey("sync.rms_ns"));
        Assert.StartsWith("This run finished, but", _said[^1]);

        var second = File.ReadAllText(Path.Combine(Out, "unfinished-1/summary.json"));
        Directory.Delete(obstacle);
        new ResultFolder(Out).Dispose();

        Assert.Equal(second, File.ReadAllText(Path.Combine(Out, "summary.json")));
        Assert.Equal(
            RunSummary.Parse(second).Content["files"].AsArray().Select(name => (string)name).Order(),
            StoredRun.FilesIn(Out).Order());
    }

    [Fact]
    public async Task A_run_that_was_repeated_in_its_subfolder_replaces_nothing_when_the_next_starts()
    {
        await RunAsync(["seed=2"]);
        Directory.Move(Out, _scratch.PathOf("repeated"));
        await RunAsync([]);
        Directory.Move(_scratch.PathOf("repeated"), Path.Combine(Out, "unfinished-1"));
        var both = Contents();

        new ResultFolder(Out).Dispose();

        Assert.Equal(both.Order(), Contents().Order());
    }

    [Fact]
    public void A_folder_of_the_users_with_such_a_name_is_refused_and_stays()
    {
        Directory.CreateDirectory(Path.Combine(Out, "unfinished-1"));
        var notes = _scratch.Write("out/unfinished-1/notes.txt", "mine");

        Assert.Contains("unfinished-1/notes.txt", Assert.Throws<InputException>(() => new ResultFolder(Out)).Message);
        Assert.True(File.Exists(notes));
    }

    [Fact]
    public async Task A_link_with_such_a_name_to_other_results_is_refused()
    {
        await RunAsync([]);
        Directory.Move(Out, _scratch.PathOf("kept"));
        Directory.CreateDirectory(Out);
        Directory.CreateSymbolicLink(Path.Combine(Out, "unfinished-1"), _scratch.PathOf("kept"));

        Assert.Contains("'unfinished-1'", Assert.Throws<InputException>(() => new ResultFolder(Out)).Message);
    }

    private List<(string Name, string Bytes)> Contents() =>
        StoredRun.FilesIn(Out).ConvertAll(name =>
            (name, Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Path.Combine(Out, name))))));

    private async Task<RunSummary> RunAsync(string[] overrides, Action meanwhile = null, CancellationToken? cancellation = null)
    {
        using var log = new LoggerConfiguration().WriteTo.Sink(new Listener(_said)).CreateLogger();
        return await Simulation.RunAsync(
            Scenario.Parse(
                "{duration: 3s, layout: {line: {count: 2, spacing: 5m}}}",
                new() { Overrides = overrides, Protocols = Protocols }),
            new RunOptions { OutputFolder = Out, Threads = 1, Logger = log, Progress = new Watcher(meanwhile) },
            cancellation ?? TestContext.Current.CancellationToken);
    }

    private sealed class Listener(List<string> said) : ILogEventSink
    {
        public void Emit(LogEvent logEvent) => said.Add(logEvent.RenderMessage(CultureInfo.InvariantCulture));
    }

    private sealed class Watcher(Action act) : IProgress<Duration>
    {
        public void Report(Duration value) => act?.Invoke();
    }
}
