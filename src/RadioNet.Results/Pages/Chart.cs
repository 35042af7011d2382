namespace RadioNet.Results.Pages;

/// <summary>A chart as data, for a page, an SVG and a CSV. All its text is shown as written, never as markup.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    /// <summary>What the reader should know of the set-up, shown below the chart.</summary>
    public string Caption { get; init; } = "";

    /// <summary>What its files are named after, if the title may change from run to run.</summary>
    public string? Name { get; init; }

    /// <summary>Heads the legend.</summary>
    public string LegendTitle { get; init; } = "";

    /// <summary>Whether a unit is as long on both axes, as on a map.</summary>
    public bool IsPlan { get; init; }

    /// <summary>Stretches and instants of the horizontal axis that are marked behind the data.</summary>
    public IReadOnlyList<Mark> Marks { get; init; } = [];

    /// <summary>The titles of its small multiples, which share the axes and the legend. A plain chart has one, "".</summary>
    public List<string> Panels() => [.. Series.Select(series => series.Panel).Distinct().DefaultIfEmpty("")];

    /// <summary>Whether a point has a place on both axes. One that has none leaves a gap.</summary>
    public bool Shows(Series series, int point) =>
        point >= 0 && point < series.X.Count && point < series.Y.Count && X.Takes(series.X[point]) && Y.Takes(series.Y[point]);
}
