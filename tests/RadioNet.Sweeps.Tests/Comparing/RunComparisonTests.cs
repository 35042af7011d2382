using RadioNet.Core;
using RadioNet.Engine;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.Scenarios;
using RadioNet.Sweeps.Comparing;

namespace RadioNet.Sweeps.Tests.Comparing;

public sealed class RunComparisonTests : IDisposable
{
    private const string Layout = "id,x,y\nroot,0,0\n\"b,\"\"1\",10,0\n";

    private static readonly string Released = Repository.PathOf("tests/Stored/first-release/line-run");

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Against_a_released_run_only_the_changed_key_differs_and_the_builds_are_told_apart()
    {
        var scenario = Scenario.Load(Path.Combine(Released, "scenario.yaml"), new() { Overrides = ["radio.tx_power=3dBm"] });
        var summary = await RunAsync(scenario, "R&D");

        var comparison = Compare(Released, summary.Folder);

        Assert.Equal([["key", "line-run", "R&D"], ["radio.tx_power", "0dBm", "3dBm"]], comparison.Keys().Rows);
        Assert.Contains(comparison.Warnings, warning => warning.Contains("different builds"));
        Assert.Equal(["line-run", "R&D"], comparison.Charts()[0].Series.Select(line => line.Name));

        var page = File.ReadAllText(ComparisonPage.Write(comparison, _scratch.PathOf("page")));
        var row = File.ReadLines(_scratch.PathOf("page/compare.csv"))
            .Single(line => line.StartsWith("sync.rms_ns,", StringComparison.Ordinal));
        var before = RunSummary.Parse(File.ReadAllText(Path.Combine(Released, "summary.json")))["sync.rms_ns"];
        var now = summary["sync.rms_ns"];
        Assert.Equal(FormattableString.Invariant($"sync.rms_ns,R&D,1,{before},{now},{now - before},,"), row);
        Assert.Contains("<h1>R&amp;D against line-run</h1>", page);
        Assert.Throws<InputException>(() => ComparisonPage.Write(comparison, summary.Folder));
    }

    [Fact]
    public async Task A_changed_input_file_is_a_difference_and_a_renamed_one_is_not()
    {
        var first = await RunAsync(OfLayout("site.csv", Layout), "first");
        var renamed = await RunAsync(OfLayout("other.csv", Layout), "renamed");
        var moved = await RunAsync(OfLayout("site.csv", Layout.Replace("10", "11")), "moved");

        var same = Compare(first.Folder, renamed.Folder);
        Assert.Empty(same.Keys().Rows);
        Assert.Contains("same fingerprint", same.Answer);
        Assert.Equal(["key", "layout.file"], Compare(first.Folder, moved.Folder).Keys().Rows.Select(row => row[0]));

        // The table has an id with a comma and a quote. Its distribution must end at the summary's worst error, within a bin.
        var worst = same.Charts().Single(chart => chart.Title == "Sync error: distribution").Series[0].X[^1];
        Assert.InRange(worst / first["sync.max_ns"], 0.999, 1 + (1.0 / 16));
    }

    [Fact]
    public async Task An_interrupted_run_and_a_missing_table_are_named()
    {
        var scenario = Scenario.Parse("{duration: 1h, layout: {line: {count: 2, spacing: 5m}}, output: {tables: false}}");
        var options = new RunOptions { OutputFolder = _scratch.PathOf("stopped") };
        await Simulation.RunAsync(scenario, options, new CancellationToken(canceled: true));

        var comparison = Compare(Released, options.OutputFolder);
        ComparisonPage.Write(comparison, _scratch.PathOf("page"));

        Assert.Contains(comparison.Warnings, warning => warning.Contains("stopped was interrupted"));
        Assert.Contains(comparison.Warnings, warning => warning.Contains("stopped is missing from some charts"));
    }

    [Fact]
    public void It_replaces_an_earlier_comparison_and_no_other_figures()
    {
        var comparison = Compare(Released, Released);
        ComparisonPage.Write(comparison, _scratch.PathOf("page"));
        ComparisonPage.Write(comparison, _scratch.PathOf("page"));
        Directory.CreateDirectory(_scratch.PathOf("paper"));
        Directory.Move(_scratch.PathOf("page/figures"), _scratch.PathOf("paper/figures"));

        var refusal = Assert.Throws<InputException>(() => ComparisonPage.Write(comparison, _scratch.PathOf("paper")));

        Assert.Contains("not from a comparison", refusal.Message);
    }

    [Theory]
    [InlineData("{\n\"version\": 1,,", "summary.json:2: this is not the JSON")]
    [InlineData("[]", "not the summary of a run")]
    [InlineData("""{"version": 2, "complete": true, "seed": 1, "simulated_s": 1, "fingerprint": ""}""", "a later RadioNet")]
    public void A_summary_that_cannot_be_read_is_refused_with_its_cause(string json, string cause)
    {
        _scratch.Write("summary.json", json);

        Assert.Contains(cause, Assert.Throws<InputException>(() => Compare(Released, _scratch.Root)).Message);
    }

    private static Comparison Compare(params string[] folders) => Comparison.Of(folders, ProtocolCatalogue.BuiltIn);

    private Scenario OfLayout(string name, string table)
    {
        _scratch.Write(name, table);
        return Scenario.Parse($"{{duration: 4s, warmup: 2s, layout: {name}, sync: {{root: root}}}}", folder: _scratch.Root);
    }

    private Task<RunSummary> RunAsync(Scenario scenario, string name) => Simulation.RunAsync(
        scenario, new RunOptions { OutputFolder = _scratch.PathOf(name), Threads = 1 }, TestContext.Current.CancellationToken);
}
