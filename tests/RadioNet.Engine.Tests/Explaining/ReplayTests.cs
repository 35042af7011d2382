using System.Globalization;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results.Explaining;
using RadioNet.World;

namespace RadioNet.Engine.Tests.Explaining;

public sealed class ReplayTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    private string Folder => _scratch.Root;

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task The_parts_as_printed_add_up_to_a_row_of_the_stored_table_and_the_folder_stays()
    {
        await StoreAsync(null, TestContext.Current.CancellationToken);
        var before = Listing();
        var row = File.ReadLines(Path.Combine(Folder, "sync.csv")).Last(line => line.Split(',')[1] == "4").Split(',');
        var question = new Question(new RadioAddress(3), TrueTime.Start + Duration.FromSeconds(Number(row[0])));

        var told = (await ExplainAsync(question)).Sync;

        Assert.Equal(["4", "3", "2", "1", "All"], told.Rows.Select(cells => cells[0]));
        Assert.Equal(1, told.Rows.SkipLast(1).SelectMany(cells => cells[3..^1]).Sum(Number) / Number(row[3]), 0.01);
        Assert.Equal(before, Listing());
        var report = await File.ReadAllTextAsync(Path.Combine(Folder, "report.html"), TestContext.Current.CancellationToken);
        Assert.Contains("bias from front-end delays", report, StringComparison.Ordinal);
        Assert.Contains("Timeline around the sync error", report, StringComparison.Ordinal);

        var scenario = Path.Combine(Folder, "scenario.yaml");
        File.WriteAllLines(scenario, File.ReadAllLines(scenario).Select(line => line == "seed: 1" ? "seed: 2" : line));
        var refusal = await Assert.ThrowsAsync<InputException>(() => ExplainAsync(question));
        Assert.Contains("needs to be repeated", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_interrupted_run_is_explained_as_far_as_it_came_and_a_cancelled_replay_not_at_all()
    {
        using var stop = new CancellationTokenSource();
        await StoreAsync(new StopAfter(Duration.FromSeconds(5), stop), stop.Token);

        var stored = RunToReplay.In(Folder, ProtocolCatalogue.BuiltIn);

        Assert.False(stored.IsComplete);
        Assert.Contains("radio 4", (await ExplainAsync(default)).Sync.Lead, StringComparison.Ordinal);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Replay.ExplainAsync(stored, default, new(), stop.Token));
    }

    [Theory]
    [InlineData("{", "not valid JSON")]
    [InlineData("[1]", "lacks a run's fingerprint")]
    [InlineData("""{"fingerprint": "0", "simulated_s": 0}""", "needs to be repeated")]
    [InlineData("""{"fingerprint": "0", "simulated_s": 1}""", "--protocols")]
    public void A_folder_that_cannot_be_replayed_is_refused(string summary, string cause)
    {
        _scratch.Write("summary.json", summary);
        _scratch.Write("scenario.yaml", "layout: {line: {count: 2, spacing: 1m}}\nsync: {protocol: mine}");

        var refusal = Assert.Throws<InputException>(() => RunToReplay.In(Folder, ProtocolCatalogue.BuiltIn));

        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private List<(string, DateTime)> Listing() =>
        [.. Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Order()
            .Select(file => (file, File.GetLastWriteTimeUtc(file)))];

    private async Task StoreAsync(IProgress<Duration> progress, CancellationToken cancellation) => await Simulation.RunAsync(
        Planted.With("warmup=3s", "radios.4.front_end.tx_delay=20ns"),
        new RunOptions { OutputFolder = Folder, Threads = 1, Progress = progress },
        cancellation);

    private Task<Findings> ExplainAsync(Question question) => Replay.ExplainAsync(
        RunToReplay.In(Folder, ProtocolCatalogue.BuiltIn),
        question,
        new() { Threads = 1 },
        TestContext.Current.CancellationToken);

    private sealed class StopAfter(Duration time, CancellationTokenSource stop) : IProgress<Duration>
    {
        public void Report(Duration value)
        {
            if (value >= time)
            {
                stop.Cancel();
            }
        }
    }
}
