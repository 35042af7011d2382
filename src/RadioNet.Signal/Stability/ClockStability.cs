using RadioNet.Core;

namespace RadioNet.Signal.Stability;

/// <summary>
/// The Allan family of deviations (Riley, NIST Special Publication 1065, section 5.2) of a clock that was read at even intervals.
/// A constant frequency offset does not affect them; a drift is not removed.
/// </summary>
public sealed class ClockStability
{
    private readonly double[][] _stretches;
    private readonly double _interval;

    private ClockStability(double[][] phase, Duration interval)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(interval, Duration.Zero);
        LongestFactor = phase.Select(stretch => stretch.Length).DefaultIfEmpty().Max() / 3;
        if (LongestFactor < 1 || !Array.TrueForAll(phase, stretch => Array.TrueForAll(stretch, double.IsFinite)))
        {
            throw new ArgumentException("Give at least three phases or two frequencies, all finite.", nameof(phase));
        }

        _stretches = phase;
        _interval = interval.Seconds;
    }

    /// <summary>The most intervals that the readings can be averaged over.</summary>
    public int LongestFactor { get; }

    /// <summary>The time errors between the gaps, in seconds.</summary>
    internal IReadOnlyList<double[]> Stretches => _stretches;

    /// <summary>From the clock's time errors, in seconds.</summary>
    public static ClockStability FromPhase(ReadOnlySpan<double> seconds, Duration interval) => new([seconds.ToArray()], interval);

    /// <summary>From its fractional frequency errors, each the mean over one interval.</summary>
    public static ClockStability FromFrequency(ReadOnlySpan<double> fractions, Duration interval) =>
        new([Integrated(fractions, interval)], interval);

    /// <summary>The deviations over 1, 2, 4 and so on intervals, as far as the readings reach.</summary>
    public IReadOnlyList<StabilityPoint> Octaves() =>
        [.. Enumerable.Range(0, int.Log2(LongestFactor) + 1).Select(octave => At(1 << octave))];

    /// <summary>The deviations over a number of intervals, from 1 to <see cref="LongestFactor"/>.</summary>
    public StabilityPoint At(int factor)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(factor, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(factor, LongestFactor);
        double squares = 0, windowSquares = 0, windows = 0;
        foreach (var phase in _stretches)
        {
            double Bend(int k) => phase[k + (2 * factor)] - phase[k + factor] - (phase[k + factor] - phase[k]);

            var bends = phase.Length - (2 * factor);
            var window = 0.0;
            for (var k = 0; k < bends; k++)
            {
                var bend = Bend(k);
                squares += bend * bend;
                window += bend - (k >= factor ? Bend(k - factor) : 0);
                windowSquares += k >= factor - 1 ? window * window : 0;
            }

            windows += Math.Max(0, bends - factor + 1);
        }

        var tau = factor * _interval;
        return new StabilityPoint(
            tau, Math.Sqrt(squares / (2.0 * TermsAt(factor))) / tau, Math.Sqrt(windowSquares / (2.0 * windows)) / (factor * tau));
    }

    /// <summary>From the stretches between gaps. Their terms are pooled, so none spans a gap and nothing is filled in.</summary>
    internal static ClockStability FromPhaseWithGaps(IEnumerable<double[]> stretches, Duration interval) =>
        new([.. stretches], interval);

    internal static ClockStability FromFrequencyWithGaps(IEnumerable<double[]> stretches, Duration interval) =>
        new([.. stretches.Select(fractions => Integrated(fractions, interval))], interval);

    /// <summary>How many second differences make up the overlapping Allan deviation.</summary>
    internal int TermsAt(int factor) => _stretches.Sum(phase => Math.Max(0, phase.Length - (2 * factor)));

    private static double[] Integrated(ReadOnlySpan<double> fractions, Duration interval)
    {
        // Leaving out the offset keeps the phase small, and so its digits.
        var phase = new double[fractions.Length + 1];
        for (var k = 0; k < fractions.Length; k++)
        {
            phase[k + 1] = phase[k] + ((fractions[k] - fractions[0]) * interval.Seconds);
        }

        return phase;
    }
}
