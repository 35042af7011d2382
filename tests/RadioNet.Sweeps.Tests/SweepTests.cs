using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RadioNet.Cluster.Wire;
using RadioNet.Core;
using RadioNet.Engine;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using Serilog.Core;

namespace RadioNet.Sweeps.Tests;

public sealed class SweepTests : IDisposable
{
    private const string Yaml =
        "{seed: 7, duration: 3s, layout: {random: {count: 4, width: 20m, depth: 20m}}, sync: {protocol: tr-ts}}";

    private static readonly ProtocolCatalogue Protocols =
        ProtocolCatalogue.BuiltIn.With(
            "broken", _ => new StartedProtocol(_ => throw new InvalidOperationException("no such slot")));

    private readonly ScratchFolder _folder = new();

    private string Journal => _folder.PathOf("sweep.jsonl");

    [Fact]
    public async Task Each_row_is_the_run_that_its_values_and_seed_give_alone()
    {
        await SweepAsync(["sync.protocol=tpsn,tr-ts", "sync.interval=1s,0.5s"], seeds: 2);

        var rows = Rows("sweep.csv");
        Assert.StartsWith("sync.protocol,sync.interval,seed,", File.ReadLines(_folder.PathOf("sweep.csv")).First());
        Assert.Equal(
            ["tpsn 1s 7", "tpsn 1s 8", "tpsn 0.5s 7", "tpsn 0.5s 8", "tr-ts 1s 7", "tr-ts 1s 8", "tr-ts 0.5s 7", "tr-ts 0.5s 8"],
            rows.Select(row => $"{row["sync.protocol"]} {row["sync.interval"]} {row["seed"]}"));
        foreach (var row in rows)
        {
            var changes = new ScenarioOptions { Overrides = [.. row.Take(3).Select(cell => $"{cell.Key}={cell.Value}")] };
            var alone = await Simulation.RunAsync(Scenario.Parse(Yaml, changes), null, TestContext.Current.CancellationToken);
            Assert.Equal((alone.Fingerprint, alone["sync.rms_ns"]), (row["fingerprint"], Number(row["sync.rms_ns"])));
        }

        // With two values the standard error is half their distance, and t is 12.706.
        var (one, other) = (Number(rows[0]["sync.rms_ns"]), Number(rows[1]["sync.rms_ns"]));
        var mean = Rows("means.csv").First(row => row["figure"] == "sync.rms_ns");
        Assert.Equal((one + other) / 2, Number(mean["mean"]), 9);
        Assert.Equal(12.706, (Number(mean["ci95_high"]) - Number(mean["ci95_low"])) / Math.Abs(one - other), 3);

        var figure = Regex.Match(File.ReadAllText(_folder.PathOf("sweep.html")), "<h3>sync.rms_ns</h3>.*?json\">(.*?)</script>")
            .Groups[1].Value;

        // The errors span decades and some intervals reach zero, so they are bars.
        var line = JsonNode.Parse(figure)["data"][0];
        Assert.Equal([0.5, 1], line["x"].AsArray().GetValues<double>());
        Assert.Equal(Number(mean["ci95_high"]), (double)line["y"][1] + (double)line["error_y"]["array"][1], 9);
        Assert.EndsWith(
            $",1,{mean["mean"]},{Math.Max(0, Number(mean["ci95_low"]))},{mean["ci95_high"]}",
            File.ReadAllLines(_folder.PathOf("figures/sync-rms_ns.csv"))[2]);
    }

    [Fact]
    public async Task Longer_lists_and_more_seeds_cost_only_the_runs_that_are_missing()
    {
        Assert.Equal(2, await SweepAsync(["sync.symbols=2,4"]));
        Assert.Equal(0, await SweepAsync(["sync.symbols=2,4"]));
        Assert.Equal(4, await SweepAsync(["sync.symbols=4,1,2"], seeds: 2));
        Assert.Equal(["4", "4", "1", "1", "2", "2"], Rows("sweep.csv").Select(row => row["sync.symbols"]));

        Assert.Equal(0, await SweepAsync(["sync.symbols=1"]));
        Assert.Single(Rows("sweep.csv"));
        Assert.Equal(0, await SweepAsync(["sync.symbols=1,2,4"], seeds: 2));
    }

    [Fact]
    public async Task A_line_that_a_kill_cut_short_is_run_again()
    {
        await SweepAsync([], seeds: 3);
        var fingerprints = Rows("sweep.csv").Select(row => row["fingerprint"]);
        File.WriteAllText(Journal, File.ReadAllText(Journal)[..^40]);
        _folder.Write("sweep.csv.partial", "seed,ver");

        Assert.Equal(1, await SweepAsync([], seeds: 3));
        Assert.Equal(fingerprints, Rows("sweep.csv").Select(row => row["fingerprint"]));
        Assert.Equal(0, await SweepAsync([], seeds: 3));
    }

    [Theory]
    [InlineData("sync.symbols=2", "duration=4s", "its scenario")]
    [InlineData("sync.symbols=4", "duration=4s", "its scenario")]
    [InlineData("sync.interval=1s", "duration=3s", "it varies sync.symbols")]
    public async Task A_folder_that_holds_a_different_sweep_is_refused_and_kept(string vary, string set, string cause)
    {
        await SweepAsync(["sync.symbols=2"]);
        var before = Directory.GetFiles(_folder.Root).ToDictionary(path => path, File.ReadAllText);

        var refusal = await Assert.ThrowsAsync<InputException>(() => SweepAsync([vary], set: set));
        Assert.Contains($"holds a different sweep: {cause}", refusal.Message);
        Assert.Equal(before, Directory.GetFiles(_folder.Root).ToDictionary(path => path, File.ReadAllText));
    }

    [Theory]
    [InlineData("thesis.tex")]
    [InlineData("sweep.csv")]
    [InlineData("sweep.jsonl")]
    public async Task A_folder_that_holds_other_files_is_refused_and_kept(string name)
    {
        var path = _folder.Write(name, "Mine.\n");

        await Assert.ThrowsAsync<InputException>(() => SweepAsync([]));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
        Assert.Equal("Mine.\n", File.ReadAllText(path));
    }

    [Fact]
    public async Task Two_sweeps_cannot_share_a_folder_at_once()
    {
        using var first = new Sweep(Plan([], 1, null), _folder.Root, Logger.None);

        Assert.Contains("cannot be used", (await Assert.ThrowsAsync<InputException>(() => SweepAsync([]))).Message);
    }

    [Fact]
    public async Task Every_combination_is_checked_before_any_runs()
    {
        var refusal = await Assert.ThrowsAsync<InputException>(
            () => SweepAsync(["sync.symbols=2,4", "sync.interval=1s,soon", "sync.root=1,9"]));

        Assert.Equal(["--vary sync.interval", "--vary sync.root"], refusal.Problems.Select(problem => problem.Source).Order());
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public async Task A_run_that_throws_has_no_row_and_does_not_stop_the_others()
    {
        Assert.Equal(2, await SweepAsync(["sync.protocol=broken,tpsn"], failures: 1));
        Assert.Equal("tpsn", Assert.Single(Rows("sweep.csv"))["sync.protocol"]);
        Assert.Equal(1, await SweepAsync(["sync.protocol=broken,tpsn"], failures: 1));
    }

    [Fact]
    public async Task Users_text_stays_text_in_the_table_and_the_page()
    {
        await SweepAsync(["radios.\"<i>,x\".position=[1, 2],[3, 4]"]);

        var lines = File.ReadAllLines(_folder.PathOf("sweep.csv"));
        Assert.StartsWith("\"radios.\"\"<i>,x\"\".position\",seed,", lines[0]);
        Assert.StartsWith("\"[1, 2]\",7,", lines[1]);
        Assert.DoesNotContain("<i>,x", File.ReadAllText(_folder.PathOf("sweep.html")));
    }

    public void Dispose() => _folder.Dispose();

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static SweepPlan Plan(string[] vary, int seeds, string? set) => new(
        changes => Scenario.Parse(Yaml, changes),
        new ScenarioOptions { Overrides = set is null ? [] : [set], Protocols = Protocols },
        Array.ConvertAll(vary, Variation.Parse),
        seeds,
        TestContext.Current.CancellationToken);

    /// <returns>How many runs it did.</returns>
    private async Task<int> SweepAsync(string[] vary, int seeds = 1, string? set = null, int failures = 0)
    {
        using var sweep = new Sweep(Plan(vary, seeds, set), _folder.Root, Logger.None);
        var pool = new CountingPool();
        await sweep.CompleteAsync(pool, "Sweep", null, TestContext.Current.CancellationToken);
        Assert.Equal(failures, sweep.Failures.Count);
        return pool.Runs;
    }

    private List<OrderedDictionary<string, string>> Rows(string name)
    {
        var lines = File.ReadAllLines(_folder.PathOf(name)).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(
            cells => new OrderedDictionary<string, string>(lines[0].Zip(cells, KeyValuePair.Create)))];
    }

    private sealed class CountingPool : IRunPool
    {
        public int Runs { get; private set; }

        public Task DoAsync(IReadOnlyList<SweepRun> runs, Action<SweepRun, IMessage> finish, CancellationToken cancellation)
        {
            Runs += runs.Count;
            return new LocalPool(2, Protocols).DoAsync(runs, finish, cancellation);
        }
    }
}
