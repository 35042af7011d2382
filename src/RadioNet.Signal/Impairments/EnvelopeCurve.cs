namespace RadioNet.Signal.Impairments;

/// <summary>What a converter makes of a noisy sample of a given magnitude, on average over all phases of the carrier.</summary>
internal sealed class EnvelopeCurve
{
    private const int Magnitudes = 24;
    private const int Phases = 12;

    // By symmetry, a quarter of the circle and the I branch stand for all.
    private static readonly double[] Cosines =
        [.. Enumerable.Range(0, Phases).Select(k => double.CosPi((k + 0.5) / (2 * Phases)))];

    private readonly (double Magnitude, double Variance)[] _points = new (double, double)[Magnitudes + 1];
    private readonly double _peak;

    /// <param name="quantizer">The converter.</param>
    /// <param name="peak">The largest magnitude to be asked for.</param>
    /// <param name="noise">The power of the Gaussian noise on each sample.</param>
    public EnvelopeCurve(Quantizer quantizer, double peak, double noise)
    {
        _peak = peak;
        for (var point = 0; point <= Magnitudes; point++)
        {
            var (magnitude, power) = (0.0, 0.0);
            foreach (var cosine in Cosines)
            {
                var (mean, square) = quantizer.MomentsAt(InputAt(point) * cosine, Math.Sqrt(noise / 2));
                magnitude += 2 * mean * cosine / Phases;
                power += 2 * square / Phases;
            }

            _points[point] = (magnitude, power - (magnitude * magnitude));
        }
    }

    /// <summary>The part of the output that follows the input's phase, and the variance of the rest.</summary>
    public (double Magnitude, double Variance) At(double input)
    {
        var point = Math.Min(Magnitudes - 1, (int)(Magnitudes * Math.Sqrt(input / _peak)));
        var share = (input - InputAt(point)) / (InputAt(point + 1) - InputAt(point));
        var (below, above) = (_points[point], _points[point + 1]);
        return (double.Lerp(below.Magnitude, above.Magnitude, share), double.Lerp(below.Variance, above.Variance, share));
    }

    // The points lie closest near zero, where the first step bends the curve most.
    private double InputAt(int point) => _peak * point * point / (Magnitudes * Magnitudes);
}
