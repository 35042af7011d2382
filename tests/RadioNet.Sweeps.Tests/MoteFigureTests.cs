using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using RadioNet.Results;
using RadioNet.Scenarios;

namespace RadioNet.Sweeps.Tests;

public sealed class MoteFigureTests : IDisposable
{
    private const string Mac = """ "mac": {"acknowledged": 5, "missed_window": 0, "retries": 1} """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "")]
    [InlineData(""","energy": {"mean_mw": 2}""", ",mac.acknowledged,mac.missed_window,energy.mean_mw")]
    public void They_follow_all_other_columns_and_only_where_they_say_something(string section, string columns)
    {
        TableOf(_ => Mac + section).WriteRuns(_folder.PathOf("sweep.csv"));

        Assert.Equal(
            $"sync.interval,seed,mac.retries,radios,fingerprint{columns},sync.interval_s",
            File.ReadLines(_folder.PathOf("sweep.csv")).First());
    }

    [Fact]
    public void Lost_frames_lead_the_page_on_one_axis_of_time_with_a_band_that_a_share_can_reach()
    {
        var table = TableOf(run => $$""" "traffic": {"lost_share": 0.{{run.Seed}}} """);

        new SweepPage(table).WriteTo(_folder.PathOf("sweep.html"), "");

        var chart = Regex.Match(File.ReadAllText(_folder.PathOf("sweep.html")), "<h3>(.*?)</h3>.*?json\">(.*?)</script>").Groups;
        var traces = JsonNode.Parse(chart[2].Value)["data"];
        Assert.Equal(("traffic.lost_share", "[0.5,2]"), (chart[1].Value, traces[1]["x"].ToJsonString()));

        // The interval is 0.15 ± 12.706 × 0.05.
        Assert.Equal([0.785, 0.785, 0, 0], traces[0]["y"].AsArray().Select(edge => Math.Round((double)edge, 3)));
    }

    private static SweepTable TableOf(Func<SweepRun, string> sections) => new(
        new SweepPlan(
            changes => Scenario.Parse("layout: {line: {count: 2, spacing: 5m}}", changes),
            new ScenarioOptions(),
            [Variation.Parse("sync.interval=30s,2min")],
            seeds: 2,
            TestContext.Current.CancellationToken),
        run => RunSummary.Parse($$"""{"fingerprint": "f", {{sections(run)}}, "radios": 2}"""));
}
