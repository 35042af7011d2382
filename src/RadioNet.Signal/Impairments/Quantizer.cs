using MathNet.Numerics.Distributions;
using RadioNet.Core;

namespace RadioNet.Signal.Impairments;

/// <summary>A converter for I and one for Q, with evenly spaced levels of which none is zero.</summary>
/// <param name="Bits">Of each.</param>
/// <param name="Step">From one level to the next.</param>
internal readonly record struct Quantizer(int Bits, double Step)
{
    // Noise is followed for this many deviations, at this many points in each.
    private const int Reach = 4;
    private const int PointsPerDeviation = 3;

    private static readonly double[] NoiseWeights = WeightsOfNoise();

    private int LevelsEachSide => 1 << (Bits - 1);

    /// <summary>With its full scale a back-off above the RMS that a complex signal of some power has in I and in Q.</summary>
    public static Quantizer For(double power, int bits, Decibels backOff) =>
        new(bits, Math.Sqrt(power / 2) * Math.Pow(10, backOff.Value / 20) / (1 << (bits - 1)));

    public void Apply(Samples samples)
    {
        Apply(samples.I);
        Apply(samples.Q);
    }

    /// <summary>The mean and the mean square of the output, for an input with Gaussian noise on it.</summary>
    public (double Mean, double Square) MomentsAt(double input, double deviation) =>
        Step * PointsPerDeviation > deviation ? MomentsOverLevels(input, deviation) : MomentsOfClipping(input, deviation);

    private static double[] WeightsOfNoise()
    {
        var points = Enumerable.Range(-Reach * PointsPerDeviation, (2 * Reach * PointsPerDeviation) + 1);
        double[] densities = [.. points.Select(point => Normal.PDF(0, PointsPerDeviation, point))];
        var sum = densities.Sum();
        return [.. densities.Select(density => density / sum)];
    }

    private int CodeOf(double input) => (int)Math.Clamp(Math.Floor(input / Step), -LevelsEachSide, LevelsEachSide - 1);

    private double LevelOf(int code) => (code + 0.5) * Step;

    private void Apply(Span<float> values)
    {
        foreach (ref var value in values)
        {
            value = (float)LevelOf(CodeOf(value));
        }
    }

    private (double Mean, double Square) MomentsOverLevels(double input, double deviation)
    {
        var (mean, square) = (0.0, 0.0);
        var below = 0.0;
        var last = CodeOf(input + (Reach * deviation));
        for (var code = CodeOf(input - (Reach * deviation)); code <= last; code++)
        {
            var upTo = code == last ? 1 : Normal.CDF(input, deviation, (code + 1) * Step);
            mean += (upTo - below) * LevelOf(code);
            square += (upTo - below) * LevelOf(code) * LevelOf(code);
            below = upTo;
        }

        return (mean, square);
    }

    // Noise of several steps hides the steps, which then only add their variance (Sheppard's correction).
    private (double Mean, double Square) MomentsOfClipping(double input, double deviation)
    {
        var (mean, square) = (0.0, 0.0);
        var top = LevelOf(LevelsEachSide - 1);
        for (var point = 0; point < NoiseWeights.Length; point++)
        {
            var value = Math.Clamp(input + (deviation * (((double)point / PointsPerDeviation) - Reach)), -top, top);
            mean += NoiseWeights[point] * value;
            square += NoiseWeights[point] * ((value * value) + (Math.Abs(value) < top ? Step * Step / 12 : 0));
        }

        return (mean, square);
    }
}
