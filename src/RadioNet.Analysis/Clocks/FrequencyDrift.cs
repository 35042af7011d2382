using RadioNet.Analysis.Fits;

namespace RadioNet.Analysis.Clocks;

/// <summary>The skew that a clock gains in a second, with its standard error.</summary>
internal readonly record struct FrequencyDrift(double PerSecond, double Error)
{
    public bool IsSeen => Math.Abs(PerSecond) > NoiseFit.SeenErrors * Error;

    public string Certainty => IsSeen
        ? $"± {Math.Ceiling(100 * Error / Math.Abs(PerSecond))}%"
        : $"not seen; under {NoiseTables.Figure(Math.Abs(PerSecond) + (NoiseFit.SeenErrors * Error))}";

    /// <summary>The skew at the end of each stretch less that at its start, averaged for as long as suits the noise.</summary>
    public static FrequencyDrift Of(IReadOnlyList<double[]> stretches, double interval, NoiseFit fit)
    {
        // A random walk too weak to be seen can still pass for a drift.
        var noise = fit.Levels with { RandomWalk = fit.Levels.RandomWalk + fit.Errors.RandomWalk };
        var (sum, weights) = (0.0, 0.0);
        foreach (var phase in stretches.Where(phase => phase.Length >= 3))
        {
            var last = phase.Length - 1;
            var filter = Enumerable.Range(0, int.Log2(last / 2) + 1).Select(octave => Filter(1 << octave, last, interval))
                .MinBy(each => each.MeanSquare(noise))!;
            var weight = 1 / filter.MeanSquare(noise);
            sum += weight * filter.Taps.Sum(tap => tap.Weight * (phase[(int)Math.Round(tap.Seconds / interval)] - phase[0]));
            weights += weight;
        }

        return new FrequencyDrift(sum / weights, Math.Sqrt(1 / weights));
    }

    private static PhaseFilter Filter(int averaged, int last, double interval) =>
        PhaseFilter.Skew((last - averaged) * interval, last * interval).Less(PhaseFilter.Skew(0, averaged * interval))
            .Times(1 / ((last - averaged) * interval));
}
