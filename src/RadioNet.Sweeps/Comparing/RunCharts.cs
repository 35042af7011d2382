using System.Text.Json.Nodes;
using RadioNet.Core;
using RadioNet.Results.Pages;
using RadioNet.Results.Report;
using RadioNet.Results.Statistics;

namespace RadioNet.Sweeps.Comparing;

/// <summary>The charts of several runs, each with a line for every run. They are made from the runs' tables.</summary>
internal sealed class RunCharts(IReadOnlyList<Side> runs, List<string> warnings)
{
    private const int MostPoints = 60;

    // Of two columns the second is the truth, which is subtracted.
    private static readonly Track[] Tracks =
    [
        new("localization", "positions.csv", "Position error", "m", ["error_m"]),
        new("ranging", "ranges.csv", "Range error", "m", ["range_m", "true_m"]),
        new("uplink", "uplink.csv", "Arrival-time error", "ns", ["toa_error_ns"]),
        new("tr_link", "tr_link.csv", "CFO error", "Hz", ["cfo_error_hz"]),
        new("sync", "sync.csv", "Sync error", "ns", ["error_ns"]),
    ];

    public List<Chart> All(bool withSync)
    {
        List<Chart> charts = [.. Tracks.Where(track => withSync || track.Section != "sync").SelectMany(ChartsOf)];
        var byHop = Lines(AgainstHops);
        if (withSync && byHop.Exists(line => line.X.Count > 1))
        {
            var hops = new Axis("Hops") { IsWhole = true };
            charts.Add(new Chart("Sync error against hops", hops, Upright("Sync error (ns)", byHop), byHop)
            {
                Caption = "The RMS at each depth, after the warm-up.",
            });
        }

        var powers = Lines(Powers);
        var power = Axis.For("Mean power (mW)", powers.SelectMany(line => line.X));
        charts.Add(new Chart("Mean power: distribution", power, Share, powers) { Caption = "Over the radios." });

        // One line gets no legend.
        return charts.FindAll(chart => chart.Series.Count > 0).ConvertAll(chart => chart.Series is [var only] && runs.Count > 1
            ? chart with { Caption = $"{chart.Caption} Only {only.Name} has these." }
            : chart);
    }

    private static Axis Share => new("Share below") { Range = (0, 1.02) };

    private static Axis Upright(string title, List<Series> lines) => Axis.For(title, lines.SelectMany(line => line.Y));

    private static JsonObject SummaryOf(Side run) => run.Runs.Single().Content;

    private static double NumberIn(JsonNode? row, string key) =>
        (row as JsonObject)?[key] is JsonValue value && value.TryGetValue<double>(out var number) ? number : double.NaN;

    private static Series AgainstHops(Side run)
    {
        var depths = (SummaryOf(run)["sync"]?["by_hop"] as JsonArray ?? []).Where(row => NumberIn(row, "hops") > 0).ToList();
        return new Series(
            run.Name, depths.ConvertAll(row => NumberIn(row, "hops")), depths.ConvertAll(row => NumberIn(row, "rms_ns")));
    }

    private static double WarmupOf(Side run) =>
        run.Cases[0].Settings!().GetValueOrDefault("warmup") is { } text
        && VariedQuantity.Of(new Variation("warmup", [text])) is { } warmup
            ? warmup.InColumn(text)
            : 0;

    private List<Series> Lines(Func<Side, Series?> lineOf) =>
    [
        .. runs.Select((run, index) => lineOf(run) is { X.Count: > 0 } line ? line with { Look = SideLook.Of(index) } : null)
            .OfType<Series>(),
    ];

    private Series? Powers(Side run) => SummaryOf(run)["energy"] is null
        ? null
        : Read(run, "radios.csv", ["mean_mw"], rows => Series.Cdf(run.Name, rows.Select(row => row[0]).Where(double.IsFinite)));

    private IEnumerable<Chart> ChartsOf(Track track)
    {
        var read = runs.Where(run => SummaryOf(run)[track.Section] is not null).ToDictionary(
            run => run.Name, run => Read(run, track.File, ["time_s", .. track.Columns], rows => Errors.Of(run, rows)));
        var title = $"{track.Name} ({track.Unit})";
        var inTime = Lines(run => read.GetValueOrDefault(run.Name)?.AgainstTime);
        var spread = Lines(run => read.GetValueOrDefault(run.Name)?.Distribution);
        var unit = RunTimeUnit.For(runs.Max(run => run.Runs.Single()["simulated_s"]));
        yield return new Chart(
            $"{track.Name} against time",
            new Axis(unit.AxisTitle),
            Upright(title, inTime),
            inTime.ConvertAll(line => line with { X = [.. line.X.Select(unit.Of)] }))
        {
            Caption = $"The RMS over all radios, in up to {MostPoints} stretches of each run.",
        };
        yield return new Chart($"{track.Name}: distribution", Axis.For(title, spread.SelectMany(line => line.X)), Share, spread)
        {
            Caption = "The magnitudes after each run's warm-up.",
        };
    }

    // The figures are in the summaries, so a table that cannot be read costs only its lines.
    private T? Read<T>(Side run, string file, string[] columns, Func<IEnumerable<double[]>, T> use)
        where T : class
    {
        var path = Path.Combine(run.Folder, file);
        try
        {
            return use(File.Exists(path)
                ? ResultTable.Read(path, columns)
                : throw new InputException(path, null, "there is no such file, as with output.tables=false"));
        }
        catch (InputException refusal)
        {
            warnings.Add($"{run.Name} is missing from some charts: {refusal.Message}");
            return null;
        }
    }

    private sealed record Track(string Section, string File, string Name, string Unit, string[] Columns);

    private sealed record Errors(Series AgainstTime, Series Distribution)
    {
        public static Errors Of(Side run, IEnumerable<double[]> rows)
        {
            var (warmup, length) = (WarmupOf(run), run.Runs.Single()["simulated_s"]);
            var stretches = new (Moments Times, Moments Errors)[MostPoints];
            var scored = new MagnitudeHistogram();
            foreach (var row in rows)
            {
                var (time, error) = (row[0], row.Length > 2 ? row[1] - row[2] : row[1]);
                if (double.IsFinite(error + time))
                {
                    ref var stretch = ref stretches[Math.Clamp((int)(time / length * MostPoints), 0, MostPoints - 1)];
                    stretch.Times.Add(time);
                    stretch.Errors.Add(error);
                    scored.Add(time >= warmup ? error : double.NaN);
                }
            }

            var filled = Array.FindAll(stretches, stretch => stretch.Times.Count > 0);
            var style = filled.Length > 1 ? SeriesStyle.Curve : SeriesStyle.Points;
            return new Errors(
                new Series(
                    run.Name, [.. filled.Select(each => each.Times.Mean)], [.. filled.Select(each => each.Errors.Rms)], style),
                scored.Cdf(run.Name));
        }
    }
}
