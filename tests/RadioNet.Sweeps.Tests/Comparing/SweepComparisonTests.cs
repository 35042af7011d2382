using System.Globalization;
using System.Text.Json.Nodes;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.Scenarios;
using RadioNet.Sweeps.Comparing;

namespace RadioNet.Sweeps.Tests.Comparing;

public sealed class SweepComparisonTests : IDisposable
{
    // Student's t at 97.5%, for two degrees of freedom.
    private const double QuantileOfThree = 4.302653;

    private static readonly string Release = Repository.PathOf("tests/Stored/first-release");

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Two_released_sweeps_give_the_paired_interval_of_their_tables()
    {
        static double[] Errors(string sweep)
        {
            var rows = File.ReadLines(Path.Combine(Release, sweep, "sweep.csv")).Select(line => line.Split(',')).ToList();
            var column = Array.IndexOf(rows[0], "sync.rms_ns");
            return [.. rows.Where(row => row[0] == "1s").Select(row => double.Parse(row[column], CultureInfo.InvariantCulture))];
        }

        double[] changes = [.. Errors("line-tpsn").Zip(Errors("line-tr-ts"), (tpsn, reversed) => tpsn - reversed)];
        var mean = changes.Average();
        var halfWidth = QuantileOfThree * Math.Sqrt(changes.Sum(change => Math.Pow(change - mean, 2)) / 2 / 3);

        var comparison = Compare(Path.Combine(Release, "line-tr-ts"), Path.Combine(Release, "line-tpsn"));

        var row = Rows(comparison).Single(cells => cells is ["1s", "sync.rms_ns", "line-tpsn", "3", ..]);
        Assert.Equal(mean - halfWidth, double.Parse(row[^2], CultureInfo.InvariantCulture), 1e-4);
        Assert.Equal(mean + halfWidth, double.Parse(row[^1], CultureInfo.InvariantCulture), 1e-4);
        Assert.Contains("the scenarios differ", Assert.Single(comparison.Warnings));
    }

    [Fact]
    public void A_released_sweep_opens_alone_and_gets_its_figures()
    {
        var comparison = Compare(Path.Combine(Release, "sweep"));
        ComparisonPage.Write(comparison, _scratch.Root);

        Assert.Contains(["tpsn", "1", "10.1"], comparison.Tables(["sync.rms_ns"]).Single().Rows);
        Assert.True(File.Exists(_scratch.PathOf("figures/sync-rms_ns.svg")));
    }

    [Fact]
    public void Runs_pair_by_value_and_seed_whatever_their_spelling_and_order()
    {
        var first = Sweep("a", "sync.interval=1s,2s,4s", firstSeed: 1, added: 0);
        var second = Sweep("b", "sync.interval=2000ms,1000ms", firstSeed: 2, added: 0.5, "radio.tx_power=3dBm");

        var comparison = Compare(first, second);

        Assert.Equal([["key", "a", "b"], ["radio.tx_power", "0dBm", "3dBm"]], comparison.Keys().Rows);
        Assert.Equal(
            ["1s,sync.rms_ns,b,2,250,250.5,0.5,0.5,0.5", "2s,sync.rms_ns,b,2,500,500.5,0.5,0.5,0.5"],
            Rows(comparison).Skip(1).Where(cells => cells[1] == "sync.rms_ns").Select(cells => string.Join(',', cells)));
        Assert.Contains("b is higher in 2 of 2", comparison.Answer);
        Assert.Equal(["5 of 9.", "2 of 6."], comparison.Warnings.Select(warning => warning[^7..]));
    }

    [Fact]
    public void Values_that_one_sweep_tells_apart_are_not_paired_with_each_other()
    {
        var comparison = Compare(Sweep("a", "sync.interval=1.1s,1.10s", 1, 0), Sweep("b", "sync.interval=1.1s,1.10s", 1, 0));

        Assert.Equal(["1.10s", "1.1s"], Rows(comparison).Where(cells => cells[1] == "sync.rms_ns").Select(cells => cells[0]));
    }

    [Fact]
    public void A_key_with_one_value_in_each_sweep_is_compared_and_not_matched()
    {
        var comparison = Compare(Sweep("a", "sync.interval=1s", 1, 0), Sweep("b", "sync.interval=2s", 1, 0));

        Assert.Contains(["sync.interval", "1s", "2s"], comparison.Keys().Rows);
        Assert.Contains(Rows(comparison), cells => cells is ["sync.rms_ns", "b", "3", "200", "400", ..]);
    }

    [Fact]
    public void A_sweep_that_was_killed_in_the_middle_of_a_line_is_read_and_said_to_be_short()
    {
        var journal = Path.Combine(Sweep("a", "sync.interval=1s,2s", 1, 0), "sweep.jsonl");
        File.WriteAllText(journal, File.ReadAllText(journal)[..^20]);

        Assert.Contains("5 of the 6 runs", Assert.Single(Compare(_scratch.PathOf("a")).Warnings));
    }

    [Fact]
    public void A_pair_in_which_only_one_run_has_a_figure_is_warned_of()
    {
        string[] folders = [Sweep("a", "sync.interval=1s", 1, 0), Sweep("b", "sync.interval=1s", 1, 0)];
        var journal = Path.Combine(folders[1], "sweep.jsonl");
        File.WriteAllText(journal, File.ReadAllText(journal).Replace("\"rms_ns\":300", "\"rms_ns\":null"));

        Assert.EndsWith("sync.rms_ns in 1.", Assert.Single(Compare(folders).Warnings));
    }

    [Theory]
    [InlineData("sync.interval=1s,2s", 11, "shares no seed")]
    [InlineData("sync.interval=3s,4s", 1, "no combination of values in common")]
    public void Sweeps_without_a_pair_are_refused(string list, int firstSeed, string cause)
    {
        string[] folders = [Sweep("a", "sync.interval=1s,2s", 1, 0), Sweep("b", list, firstSeed, 0)];

        Assert.Contains(cause, Assert.Throws<InputException>(() => Compare(folders)).Message);
    }

    private static Comparison Compare(params string[] folders) => Comparison.Of(folders, ProtocolCatalogue.BuiltIn);

    private static IEnumerable<string[]> Rows(Comparison comparison)
    {
        using var text = new StringWriter { NewLine = "\n" };
        comparison.WriteCsv(text);
        return text.ToString().TrimEnd().Split('\n').Select(line => line.Split(','));
    }

    // Three seeds of made-up runs, finished last first. Each one's error is 100 × its seed × its interval, and something added.
    private string Sweep(string name, string list, int firstSeed, double added, params string[] overrides)
    {
        var plan = new SweepPlan(
            changes => Scenario.Parse("{warmup: 20s, layout: {random: {count: 9, width: 9m, depth: 9m}}}", changes),
            new ScenarioOptions { Seed = firstSeed, Overrides = overrides },
            [Variation.Parse(list)],
            seeds: 3,
            TestContext.Current.CancellationToken);
        var folder = Directory.CreateDirectory(_scratch.PathOf(name)).FullName;
        using var journal = new Journal(folder, plan);
        foreach (var run in plan.Runs.Reverse())
        {
            var seconds = VariedQuantity.Of(plan.Variations[0]).InColumn(run.Combination.Values[0]);
            var summary = JsonNode.Parse("""{"version": 1, "complete": true, "simulated_s": 60, "fingerprint": ""}""").AsObject();
            summary["seed"] = run.Seed;
            summary["sync"] = new JsonObject { ["rms_ns"] = (100 * run.Seed * seconds) + added };
            journal.Add(run, new RunSummary(summary));
        }

        return folder;
    }
}
