using System.Text.Json.Nodes;
using RadioNet.Results.Pages;
using RadioNet.Scenarios;

namespace RadioNet.Results.Report;

/// <summary>The charts that several topics share, and what the report adds to a plain chart.</summary>
internal sealed class Figures(Scenario scenario, double simulatedSeconds)
{
    private const int MostEventsMarked = 20;

    private readonly List<PageFigure> _added = [];
    private readonly RunTimeUnit _unit = RunTimeUnit.For(scenario);

    /// <summary>For series in seconds. They are drawn in the unit that suits the run.</summary>
    public static Axis Time { get; } = new("Simulated time (s)");

    public IReadOnlyList<PageFigure> All => _added;

    public static string Thinning(long stride) =>
        stride == 1 ? "" : $"The time axis is thinned: each point covers {Amount.Count(stride)} probes. ";

    public static Chart Cdf(string name, string axisTitle, MagnitudeHistogram values) =>
        new($"{name}: distribution", Axis.Log(axisTitle), new Axis("Share below") { Range = (0, 1.02) }, [values.Cdf(name)])
        {
            Caption = $"The magnitudes of {Amount.Count(values.Count, "value")} after the warm-up.",
        };

    /// <summary>Adds a chart, unless it has no point to show.</summary>
    /// <param name="chart">Gets the warm-up and the events marked if it is against <see cref="Time"/>.</param>
    /// <param name="adjust">Changes the page's plotly.js figure, but not the SVG.</param>
    public void Add(Chart chart, Action<JsonObject>? adjust = null)
    {
        if (!chart.Series.Any(series => series.Y.Any(y => chart.Y.IsLogarithmic ? y > 0 : double.IsFinite(y))))
        {
            return;
        }

        chart = ReferenceEquals(chart.X, Time) ? AgainstTime(chart) : chart;
        var figure = new PageFigure(chart with
        {
            X = Fitted(chart.X, chart.Series.SelectMany(series => series.X)),
            Y = Fitted(chart.Y, chart.Series.SelectMany(series => series.Y)),
        });
        adjust?.Invoke(figure.Figure);
        _added.Add(figure);
    }

    // Less than half a decade reads better on a linear axis.
    private static Axis Fitted(Axis axis, IEnumerable<double> values) =>
        axis.IsLogarithmic && values.DefaultIfEmpty().Max() < 3 * values.Where(value => value > 0).DefaultIfEmpty().Min()
            ? axis with { IsLogarithmic = false }
            : axis;

    private Chart AgainstTime(Chart chart)
    {
        var events = scenario.Events.Count <= MostEventsMarked ? scenario.Events : [];
        var warmUp = _unit.Of(scenario.Warmup.Seconds);
        List<Mark> marks = warmUp > 0 ? [new Mark("Warm-up", 0, warmUp)] : [];
        marks.AddRange(events.Select(change => new Mark("Event", _unit.Of(change.At.Seconds), _unit.Of(change.At.Seconds))));
        return chart with
        {
            X = new Axis(_unit.AxisTitle) { Range = (0, _unit.Of(simulatedSeconds)) },
            Series = [.. chart.Series.Select(series => series with { X = [.. series.X.Select(_unit.Of)] })],
            Marks = marks,
            Caption = chart.Caption + (warmUp > 0 ? "The warm-up is shaded. " : "")
                + (events.Count > 0 ? "Dotted lines mark events." : ""),
        };
    }
}
