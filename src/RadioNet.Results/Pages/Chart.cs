namespace RadioNet.Results.Pages;

/// <summary>A chart as data, for a page, an SVG and a CSV. All its text is shown as written, never as markup.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    /// <summary>What the reader should know of the set-up, shown below the chart.</summary>
    public string Caption { get; init; } = "";

    /// <summary>What its files are named after, if the title may change from run to run.</summary>
    public string? Name { get; init; }

    /// <summary>Heads the legend, and the column of the series' names in the CSV.</summary>
    public string LegendTitle { get; init; } = "";

    /// <summary>What differs between its panels, such as "Rate (Hz)". <see cref="Series.Panel"/> has a line for each.</summary>
    public IReadOnlyList<string> PanelKeys { get; init; } = [];

    /// <summary>Whether a unit is as long on both axes, as on a map.</summary>
    public bool IsPlan { get; init; }

    /// <summary>Stretches and instants of the horizontal axis that are marked behind the data.</summary>
    public IReadOnlyList<Mark> Marks { get; init; } = [];

    /// <summary>The titles of its small multiples, which share the axes and the legend. A plain chart has one, "".</summary>
    public List<string> Panels() => [.. Series.Select(series => series.Panel).Distinct().DefaultIfEmpty("")];

    /// <summary>
    /// Whether a series' intervals are a band, not bars. On a logarithmic axis, a band down to zero would flood the plot.
    /// </summary>
    public bool HasBand(Series series) => series is { Low: not null, Style: not SeriesStyle.Points, Y.Count: > 1 }
        && Enumerable.Range(0, series.Y.Count).All(series.HasInterval)
        && !(Y.IsLogarithmic && Series.Any(each => each.Low?.Any(low => low <= 0) == true));

    /// <summary>Whether the points at one name stand side by side, so that each one's interval can be read.</summary>
    public bool IsDodged() => X.Categories is not null
        && Series.All(series => series.Style == SeriesStyle.Points || (series.Low is not null && !HasBand(series)));

    /// <summary>Whether a point has a place on both axes. One that has none leaves a gap.</summary>
    public bool Shows(Series series, int point) =>
        point >= 0 && point < series.X.Count && point < series.Y.Count && X.Takes(series.X[point]) && Y.Takes(series.Y[point]);
}
