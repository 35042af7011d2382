using MathNet.Numerics.Statistics;

namespace RadioNet.Analysis.Fits;

/// <summary>
/// The measured mean square of a filter, on one log or on several links. Of several the median counts, so that a few bad links do
/// not set the result.
/// </summary>
/// <param name="Filter">What was applied to the time errors, once every interval.</param>
/// <param name="Terms">How many times on a typical link.</param>
/// <param name="Values">The mean square on each link.</param>
internal sealed record NoiseStatistic(PhaseFilter Filter, double Terms, params double[] Values)
{
    /// <summary>The deviation of a normal distribution over its median absolute deviation.</summary>
    public const double DeviationsPerMad = 1.4826;

    public double Median { get; } = Values.Median();

    private bool IsPlainMean => Values.Length <= 2;

    /// <summary>The median of a χ² variable lies below its mean (Wilson and Hilferty's approximation).</summary>
    /// <param name="relativeVariance">That of one link's value, by the model.</param>
    public double Unbiased(double relativeVariance) =>
        IsPlainMean ? Median : Median / Math.Pow(1 - (Math.Min(relativeVariance, 2) / 9), 3);

    /// <summary>The median's variance over one link's. It is larger if the links differ by more than chance.</summary>
    public double VarianceRatio(double relativeVariance)
    {
        if (IsPlainMean || Median == 0 || relativeVariance == 0)
        {
            return 1.0 / Values.Length;
        }

        var spread = DeviationsPerMad * Values.Select(value => Math.Abs(Math.Log(value / Median))).Median();
        return Math.PI / 2 / Values.Length * Math.Max(1, spread * spread / relativeVariance);
    }
}
