namespace RadioNet.Results.Pages;

/// <summary>The part of an axis that is drawn.</summary>
internal sealed class Scale(Axis axis, double low, double high)
{
    // An interval that nearly reaches zero would stretch a logarithmic axis without end. It is cut this far below the data.
    private const double DeepestInterval = 3;

    public Axis Axis => axis;

    public double Low => low;

    public double High => high;

    /// <param name="chart">All its panels count.</param>
    /// <param name="margin">The share of the data's extent that is left free at each end.</param>
    public static Scale Across(Chart chart, double margin) => Fit(chart, isUpright: false, margin);

    /// <inheritdoc cref="Across"/>
    public static Scale Upright(Chart chart, double margin) => Fit(chart, isUpright: true, margin);

    /// <summary>0 at the low end, and 1 at the high end. On a logarithmic axis, zero is far below the low end.</summary>
    public double ShareOf(double value) => Math.Clamp(
        axis.IsLogarithmic
            ? (Math.Log(Math.Max(value, double.Epsilon)) - Math.Log(low)) / (Math.Log(high) - Math.Log(low))
            : (value - low) / (high - low),
        -1e3,
        1e3);

    public bool Holds(double value) => ShareOf(value) is > -1e-9 and < 1 + 1e-9;

    /// <summary>A linear scale with the same middle.</summary>
    public Scale Spanning(double span) => new(axis, (low + high - span) / 2, (low + high + span) / 2);

    private static Scale Fit(Chart chart, bool isUpright, double margin)
    {
        var axis = isUpright ? chart.Y : chart.X;
        if (axis.Categories is { } names)
        {
            return new Scale(axis, -0.5, Math.Max(1, names.Count) - 0.5);
        }

        if (axis.Range is var (from, to) && from < to && axis.Takes(from) && axis.Takes(to))
        {
            return new Scale(axis, from, to);
        }

        double least = double.NaN, most = double.NaN, lowest = double.NaN;
        foreach (var series in chart.Series)
        {
            for (var point = 0; point < series.X.Count; point++)
            {
                if (chart.Shows(series, point))
                {
                    var value = isUpright ? series.Y[point] : series.X[point];
                    var hasInterval = isUpright && series.HasInterval(point) && axis.Takes(series.High![point]);
                    least = double.MinNumber(least, value);
                    most = double.MaxNumber(most, hasInterval ? series.High![point] : value);
                    lowest = double.MinNumber(lowest, hasInterval ? series.Low![point] : value);
                }
            }
        }

        return double.IsNaN(least) ? new Scale(axis, axis.IsLogarithmic ? 1 : 0, axis.IsLogarithmic ? 10 : 1)
            : axis.IsLogarithmic ? Logarithmic(axis, Math.Max(lowest, least / DeepestInterval), most, margin)
            : Linear(axis, lowest, most, margin);
    }

    private static Scale Logarithmic(Axis axis, double least, double most, double margin)
    {
        var free = most < 1.001 * least ? 2 : Math.Min(1e3, Math.Exp(margin * (Math.Log(most) - Math.Log(least))));
        return new Scale(axis, least / free, most * free);
    }

    private static Scale Linear(Axis axis, double least, double most, double margin)
    {
        least = axis.HasZero ? Math.Min(least, 0) : least;
        most = axis.HasZero ? Math.Max(most, 0) : most;
        var isLevel = most - least <= Math.Max(1e-9 * Math.Abs(most), 1e-290);
        var free = !isLevel ? margin * (most - least) : Math.Abs(most) > 1e-280 ? 0.1 * Math.Abs(most) : 1;
        var below = least == 0 && axis.HasZero ? 0 : least == 0 && isLevel ? margin : free;
        return new Scale(axis, least - below, most + free);
    }
}
