using RadioNet.Core;

namespace RadioNet.Protocols.Ranging;

/// <summary>Drops the flight times that another frame spoiled, by adding its preamble to the channel as a ghost path.</summary>
internal sealed class RangeScreen(Frequency sampleRate)
{
    /// <summary>No flight time is negative by this many deviations, and by half a sample besides.</summary>
    private const double Impossible = 5;

    /// <summary>A variance this many times the usual one, six times in deviation, is not the link's own.</summary>
    private const double Unusual = 36;

    /// <summary>In seconds; 6 m. A range that is surer than this is kept, however much better the others are.</summary>
    private const double UsefulDeviation = 20e-9;

    /// <summary>How much of a new variance enters the usual one.</summary>
    private const double Smoothing = 0.2;

    private readonly double _halfSample = sampleRate.TimeOf(0.5).Seconds;

    /// <summary>The geometric mean of the recent variances.</summary>
    private double? _usualVariance;

    public bool Passes(double seconds, double variance)
    {
        var usual = _usualVariance ?? variance;
        _usualVariance = usual * Math.Pow(variance / usual, Smoothing);
        var deviation = Math.Sqrt(variance);
        var isInDoubt = deviation > UsefulDeviation && variance > Unusual * usual;
        return !isInDoubt && seconds >= -(Impossible * deviation) - _halfSample;
    }
}
