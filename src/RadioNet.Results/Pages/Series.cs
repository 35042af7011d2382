namespace RadioNet.Results.Pages;

/// <summary>One named line or set of points. A value that is not finite leaves a gap.</summary>
internal sealed record Series(
    string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, SeriesStyle Style = SeriesStyle.Measured)
{
    private const int CdfSteps = 200;

    /// <summary>The ends of an interval round each Y. A line gets a band if every point has one, and otherwise bars.</summary>
    public IReadOnlyList<double>? Low { get; init; }

    /// <inheritdoc cref="Low"/>
    public IReadOnlyList<double>? High { get; init; }

    /// <summary>Names the small multiple that it is drawn in, if the chart has several.</summary>
    public string Panel { get; init; } = "";

    /// <summary>Null takes the next of the palette.</summary>
    public Look? Look { get; init; }

    /// <summary>A text for each point. A page shows it on pointing, and a bar has it beside it.</summary>
    public IReadOnlyList<string>? Notes { get; init; }

    /// <summary>Whether the legend names it.</summary>
    public bool IsListed { get; init; } = true;

    /// <summary>A function at some points.</summary>
    public static Series Of(
        string name, IReadOnlyList<double> x, Func<double, double> y, SeriesStyle style = SeriesStyle.Measured) =>
        new(name, x, [.. x.Select(y)], style);

    /// <summary>The empirical distribution of some values, thinned so that a page stays small.</summary>
    public static Series Cdf(string name, IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        var steps = Math.Min(sorted.Length, CdfSteps);
        var ranks = Enumerable.Range(1, steps).Select(step => (int)((long)step * sorted.Length / steps)).ToList();
        return new Series(
            name, [.. ranks.Select(rank => sorted[rank - 1])], [.. ranks.Select(rank => (double)rank / sorted.Length)],
            SeriesStyle.Curve);
    }

    public bool HasInterval(int point) =>
        Low is not null && High is not null && double.IsFinite(Low[point]) && double.IsFinite(High[point]);
}
