using RadioNet.Results.Pages;

namespace RadioNet.Sweeps;

/// <summary>
/// Charts a sweep's figure: one varied key across, a line for each value of a second, and a panel for each setting of the rest.
/// </summary>
internal sealed class SweepCharts
{
    private const int MostPanels = 24;

    // The palette has no more markers.
    private const int MostLinesToldApart = 8;

    private readonly SweepTable _table;
    private readonly Dictionary<string, double> _places = [];
    private readonly Axis _axis;
    private readonly ChartKey? _across;
    private readonly ChartKey? _lines;
    private readonly List<ChartKey> _panelKeys;
    private readonly List<IGrouping<string, Combination>> _panels;

    public SweepCharts(SweepTable table)
    {
        // The longest list of numbers makes the best horizontal axis, and names, such as of protocols, the best legend.
        var keys = table.Plan.Variations.Select((variation, index) => new ChartKey(variation, index)).ToList();
        _table = table;
        _across = keys.OrderByDescending(key => (key.Count > 1, key.Numbers is not null, key.Count)).FirstOrDefault();
        var others = keys.FindAll(key => key != _across && key.Count > 1);
        _lines = others.OrderByDescending(key => (key.Count <= MostLinesToldApart, key.Numbers is null)).FirstOrDefault();
        others.RemoveAll(key => key == _lines);
        _panelKeys = others;
        _panels = [.. table.Combinations.GroupBy(each => string.Join('\n', others.Select(key => key.LabelIn(each))))];
        _axis = _across is null ? new Axis("Runs") { Categories = ["all seeds"] } : PlaceValues(_across);
    }

    public Chart Of(string figure)
    {
        var least = FigureNames.IsSigned(figure) || _table.Rows.Any(row => _table.ValueOf(row, figure) < 0)
            ? double.NegativeInfinity
            : 0;
        var most = FigureNames.IsShare(figure) ? 1 : double.PositiveInfinity;
        var series = new List<Series>();
        var isCut = false;
        foreach (var panel in _panels.Take(MostPanels))
        {
            foreach (var line in panel.GroupBy(each => _lines?.LabelIn(each) ?? "Mean"))
            {
                var points = line.OrderBy(PlaceOf).ToList();
                var means = points.ConvertAll(point => _table.MeanOf(point, figure));
                var hasIntervals = means.Exists(mean => mean.Runs > 1);
                isCut |= means.Exists(mean => mean.Low < least || mean.High > most);

                // Nothing lies between two names, so they are not joined.
                var style = _across?.Numbers is null ? SeriesStyle.Points : SeriesStyle.Measured;
                series.Add(new Series(line.Key, points.ConvertAll(PlaceOf), means.ConvertAll(mean => mean.Mean), style)
                {
                    Panel = panel.Key,
                    Low = hasIntervals ? means.ConvertAll(mean => Math.Max(mean.Low, least)) : null,
                    High = hasIntervals ? means.ConvertAll(mean => Math.Min(mean.High, most)) : null,
                });
            }
        }

        var upright = AxisFor(FigureNames.AxisTitle(figure), series.SelectMany(each => each.Y), FigureNames.IsInDecibels(figure));
        return new Chart(figure, _axis, upright, series)
        {
            Name = FigureFolder.NameFor(figure),
            LegendTitle = _lines?.Title ?? "",
            PanelKeys = _panelKeys.ConvertAll(key => key.Title),
            Caption = CaptionFor(series, isCut ? (most == 1 ? "zero and one" : "zero") : null),
        };
    }

    // Decibels are logarithms already.
    private static Axis AxisFor(string title, IEnumerable<double> values, bool areDecibels) =>
        areDecibels ? new Axis(title) : Axis.For(title, values);

    private string CaptionFor(List<Series> series, string? cutAt) =>
        (series.Exists(each => each.Low is not null) ? "Means across seeds, with 95% confidence intervals. " : "")
        + (cutAt is null ? "" : $"The intervals are cut at {cutAt}. ")
        + (_across?.Numbers is not null && _axis.Categories is not null ? "The values across are evenly spaced. " : "")
        + (_panels.Count > MostPanels ? $"These are {MostPanels} of {_panels.Count} panels; {Sweep.MeansName} has all." : "");

    private double PlaceOf(Combination combination) => _across is null ? 0 : _places[_across.ValueIn(combination)];

    private Axis PlaceValues(ChartKey key)
    {
        var values = key.Values;
        if (key.Numbers is not { } numbers)
        {
            Place(index => index);
            return new Axis(key.Title) { Categories = values };
        }

        var title = key.Title;
        List<double> sorted = [.. numbers.Order()];

        // Of 0, 1 and 1000, a logarithmic axis would lose the first, and a linear one would run the first two together.
        if (sorted[0] == 0 && AxisFor(title, sorted.Skip(1), key.IsInDecibels).IsLogarithmic)
        {
            Place(index => sorted.IndexOf(numbers[index]));
            return new Axis(title) { Categories = sorted.ConvertAll(ChartKey.Written) };
        }

        Place(index => numbers[index]);

        // A value such as 1/3 makes a poor label.
        var areRound = sorted.TrueForAll(number => Math.Round(number, 4) == number);
        var axis = AxisFor(title, sorted, key.IsInDecibels);
        return axis with { Labelled = areRound ? sorted : [], IsWhole = sorted.TrueForAll(double.IsInteger) };

        void Place(Func<int, double> placeOf)
        {
            foreach (var (index, value) in values.Index())
            {
                _places[value] = placeOf(index);
            }
        }
    }
}
