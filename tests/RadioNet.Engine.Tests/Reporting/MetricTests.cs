using System.Diagnostics.Metrics;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Results;
using RadioNet.Results.Telemetry;

namespace RadioNet.Engine.Tests.Reporting;

public sealed class MetricTests : IDisposable
{
    private static readonly Dictionary<string, Action<IRadio>> Mistakes = new()
    {
        ["ASCII letters"] = radio => radio.Measure("error (ns)", 1),
        ["1 to 64"] = radio => radio.Count(null),
        ["must be finite, not NaN"] = radio => radio.Measure("error_ns", double.NaN),
        ["cannot fall"] = radio => radio.Count("steps", -1),
        ["only in case"] = radio => radio.Count(radio.Address.Index == 0 ? "Steps" : "steps"),
        ["at most 100 metrics"] = radio => Enumerable.Range(0, 6).ToList().ForEach(
            index => radio.Count($"seen_{radio.Random.NextBits()}")),
        ["use two names"] = radio =>
        {
            if (radio.Address.Index < 2)
            {
                radio.Count("steps");
            }
            else
            {
                radio.Measure("steps", 1);
            }
        },
    };

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Complaints => [.. Mistakes.Keys];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_summary_the_table_and_the_report_have_means_and_totals()
    {
        var summary = await Guest.EverySecond(Report).WriteAsync(_folder);

        // After the warm-up, radios 0 to 3 measure 3, 4 and 5 less their index: a variance of 2/3 + 5/4.
        Assert.Equal(2.5, summary["custom.level"]);
        Assert.Equal(12 * 1_000_001, summary["custom.bytes"]);
        Assert.Contains(
            "<td>level</td><td>12</td><td>2.5</td><td>1.38</td><td>0</td><td>5</td>", _folder.Read("report.html"));
        Assert.Contains("<h3>bytes against time</h3>", _folder.Read("report.html"));
        var rows = File.ReadAllLines(_folder.PathOf("metrics.csv"));
        Assert.Equal(("time_s,radio,metric,value", 41), (rows[0], rows.Length));
        Assert.Single(rows, row => row.EndsWith(",4,level,-2", StringComparison.Ordinal));
    }

    [Fact]
    public async Task What_is_seen_only_in_the_warm_up_has_no_mean_and_a_total_of_zero()
    {
        var summary = await Guest.Doing(
            radio =>
            {
                radio.Measure("start_s", 1);
                radio.Count("protocol");
            },
            "output.tables=false").WriteAsync(_folder);

        Assert.Equal((double.NaN, 0), (summary["custom.start_s"], summary["custom.protocol"]));
        Assert.EndsWith("without a mean: start_s", Assert.Single(summary.Warnings));
        Assert.False(File.Exists(_folder.PathOf("metrics.csv")));
    }

    [Fact]
    public async Task Metrics_are_in_the_fingerprint_and_the_same_in_any_number_of_regions()
    {
        static void Draw(IRadio radio, int second) => radio.Measure("noise", radio.Random.Normal());
        var (whole, cut) = (await Guest.EverySecond(Draw).RunAsync(), await Guest.EverySecond(Draw).RunAsync(2, 3));
        var silent = await Guest.EverySecond((_, _) => { }).RunAsync();

        Assert.Equal((whole.Summary.Fingerprint, whole["custom.noise"]), (cut.Summary.Fingerprint, cut["custom.noise"]));
        Assert.NotEqual(silent.Summary.Fingerprint, whole.Summary.Fingerprint);
        Assert.DoesNotContain("custom", silent.Summary.ToJson());
    }

    [Theory]
    [MemberData(nameof(Complaints))]
    public async Task A_mistake_ends_the_run_with_one_message_in_any_number_of_regions(string complaint)
    {
        var scenario = Guest.EverySecond((radio, _) => Mistakes[complaint](radio));

        var whole = await Assert.ThrowsAsync<InputException>(() => scenario.RunAsync());
        var cut = await Assert.ThrowsAsync<InputException>(() => scenario.RunAsync(threads: 2, nodes: 4));

        Assert.Matches($"^Metric '.*' of radio [1-4] at .*s: .*{complaint}", whole.Message);
        Assert.Equal(whole.Message, cut.Message);
    }

    [Fact]
    public async Task A_table_that_starts_in_the_last_epoch_is_listed_at_once_in_a_summary_that_is_not_yet_complete()
    {
        var scenario = Guest.Doing(radio => radio.After(Duration.FromSeconds(5.499), () => radio.Count("late")));
        var watcher = new Watcher(_folder);

        await Simulation.RunAsync(
            scenario, new RunOptions { OutputFolder = _folder.Root, Progress = watcher }, TestContext.Current.CancellationToken);

        Assert.Contains("metrics.csv", watcher.Latest);
        Assert.False(RunSummary.Parse(watcher.Latest).IsComplete);
    }

    [Fact]
    public async Task Instruments_get_what_the_summary_counts()
    {
        using var meter = new Meter("under-test");
        using var listener = new MeterListener();
        var values = new List<(Instrument Instrument, double Value)>();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter == meter && instrument.Name.StartsWith("radionet.custom.", StringComparison.Ordinal))
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((instrument, value, _, _) => values.Add((instrument, value)));
        listener.Start();

        await Simulation.RunAsync(
            Guest.EverySecond(Report),
            new RunOptions { Sections = [context => new MetricSection(context, new Instruments(meter))] },
            TestContext.Current.CancellationToken);

        Assert.Equal(
            [("radionet.custom.level", false, 30.0), ("radionet.custom.bytes", true, 12_000_012.0)],
            values.GroupBy(each => each.Instrument, each => each.Value)
                .Select(group => (group.Key.Name, group.Key is Counter<double>, group.Sum())));
    }

    private static void Report(IRadio radio, int second)
    {
        radio.Measure("level", second - radio.Address.Index);
        radio.Count("bytes", 1_000_001);
    }

    /// <summary>Keeps summary.json as a kill after the latest epoch would leave it.</summary>
    private sealed class Watcher(ScratchFolder folder) : IProgress<Duration>
    {
        public string Latest { get; private set; }

        public void Report(Duration value) => Latest = folder.Read("summary.json");
    }
}
