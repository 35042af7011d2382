using RadioNet.Results.Custom;
using RadioNet.Results.Pages;
using RadioNet.World;

namespace RadioNet.Results.Report.Topics;

/// <summary>One custom metric over time, from its first value on, in bounded memory.</summary>
internal sealed class MetricHistory(string name, bool isCount)
{
    private const int MostMarkers = 30;

    private readonly Thinned<Stretch> _stretches = new(ErrorTrack.MostPoints, Stretch.Join);
    private MetricTally _open = new();

    public string Name => name;

    public bool IsCount => isCount;

    /// <summary>After the warm-up.</summary>
    public MetricTally Scored { get; } = new();

    public void Add(double value, bool isScored)
    {
        _open.Add(value);
        if (isScored)
        {
            Scored.Add(value);
        }
    }

    public void EndEpoch(TrueTime end)
    {
        _stretches.Add(new Stretch(end.Seconds, _open.Count, _open.Total, _open.Least, _open.Greatest));
        _open = new MetricTally();
    }

    public Chart AgainstTime()
    {
        var series = isCount ? RunningTotal() : Spread();
        var upright = isCount
            ? new Axis(name) { HasZero = true, IsWhole = series[0].Y.All(double.IsInteger) }
            : Axis.For(name, series.SelectMany(each => each.Y));
        return new Chart($"{name} against time", Figures.Time, upright, series)
        {
            Name = FigureFolder.NameFor($"{CustomSection.Key}.{name}"),
            Caption = (isCount ? "The total of all radios since the start. " : "Over all radios, between two probes. ")
                + Figures.Thinning(_stretches.Stride),
        };
    }

    private static Series Line(string label, IReadOnlyList<Stretch> stretches, Func<Stretch, double> height) => new(
        label,
        [.. stretches.Select(stretch => stretch.EndSeconds)],
        [.. stretches.Select(height)],
        stretches.Count > MostMarkers ? SeriesStyle.Curve : SeriesStyle.Measured);

    private Series[] RunningTotal()
    {
        var total = 0.0;
        return [Line("Total", _stretches.Items, stretch => total += stretch.Total)];
    }

    private Series[] Spread()
    {
        List<Stretch> measured = [.. _stretches.Items.Where(stretch => stretch.Count > 0)];
        var mean = Line("Mean", measured, stretch => stretch.Total / stretch.Count);
        return measured.TrueForAll(stretch => stretch.Least == stretch.Greatest)
            ? [mean]
            : [mean, Line("Greatest", measured, stretch => stretch.Greatest), Line("Least", measured, stretch => stretch.Least)];
    }

    private readonly record struct Stretch(double EndSeconds, long Count, double Total, double Least, double Greatest)
    {
        public static Stretch Join(Stretch earlier, Stretch later) => new(
            later.EndSeconds,
            earlier.Count + later.Count,
            earlier.Total + later.Total,
            double.MinNumber(earlier.Least, later.Least),
            double.MaxNumber(earlier.Greatest, later.Greatest));
    }
}
