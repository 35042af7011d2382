namespace RadioNet.Results.Pages;

/// <param name="Title">The quantity, with its unit.</param>
/// <param name="IsLogarithmic">Whether equal ratios take equal room.</param>
internal sealed record Axis(string Title, bool IsLogarithmic = false)
{
    private const double WidestLinearRatio = 30;

    // The distance between two larger numbers might overflow.
    private const double Largest = 1e300;

    /// <summary>The part shown at first; null fits the data.</summary>
    public (double Low, double High)? Range { get; init; }

    /// <summary>Whether a linear axis reaches zero, wherever the data lie.</summary>
    public bool HasZero { get; init; }

    /// <summary>Whether it counts something, so that only whole numbers are labelled.</summary>
    public bool IsWhole { get; init; }

    /// <summary>The values to label if there is room for all, such as those that a sweep tried.</summary>
    public IReadOnlyList<double> Labelled { get; init; } = [];

    /// <summary>Names in place of numbers. The values 0, 1, 2… stand for them, from the left or from the top.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    public static Axis Log(string title) => new(title, IsLogarithmic: true);

    /// <summary>Logarithmic if the values span decades, unless that would hide one of them.</summary>
    public static Axis For(string title, IEnumerable<double> values)
    {
        double[] known = [.. values.Where(double.IsFinite)];
        return new Axis(title, known.Length > 0 && known.Min() > 0 && known.Max() / known.Min() > WidestLinearRatio);
    }

    /// <summary>Whether the value has a place on this axis.</summary>
    public bool Takes(double value) => Categories is null
        ? Math.Abs(value) < Largest && (!IsLogarithmic || value > 1 / Largest)
        : value >= 0 && value < Categories.Count;
}
