using RadioNet.Signal.Kernels;
using static RadioNet.Signal.MillimetreWave.HsiPacket;

namespace RadioNet.Signal.MillimetreWave;

/// <summary>
/// <c>greedy-ls</c>: adds the strongest path left in the residual, refines all delays by least squares, and stops when only
/// noise is left. It needs no path count and reaches the Cramér-Rao bound on discrete paths. It looks 20 m either side of
/// the receiver's window and passes over paths more than 26 dB below the strongest.
/// </summary>
public sealed class GreedyLeastSquares : IHsiDelayEstimator
{
    private const int MostPaths = 16;
    private const int RefinementSteps = 3;
    private const double LargestStep = 0.5;
    private const double WeakestAmplitude = 0.05;

    /// <summary>
    /// A false early path costs metres. Noise passes this multiple of its mean in about one packet in five million.
    /// </summary>
    private const double DetectionThreshold = 22;

    /// <summary>
    /// Two delays closer than this, in samples, fit a model error with huge opposite gains and are not two paths.
    /// </summary>
    private const double ClosestPaths = 0.25;

    /// <inheritdoc/>
    public HsiDelay? Estimate(HsiChannelEstimate channel)
    {
        ArgumentNullException.ThrowIfNull(channel);
        var fit = new PathFit(channel.Response, []);
        while (fit.Delays.Length < MostPaths && NextPath(fit) is { } delay
            && Refine(channel, [.. fit.Delays, delay]) is { } better)
        {
            fit = better;
        }

        if (fit.Delays.Length == 0)
        {
            return null;
        }

        var gate = WeakestAmplitude * fit.Gains.Max(gain => gain.Magnitude);
        var first = Enumerable.Range(0, fit.Delays.Length).Where(path => fit.Gains[path].Magnitude >= gate)
            .MinBy(path => fit.Delays[path]);

        // Paths that the fit has left out disturb it as noise does.
        var disturbance = Math.Max(channel.NoiseVariance, ComplexVector.Energy(fit.Residual) / Tones.Length);
        var multipath = EarlyEnergy.VarianceOf(fit, first, channel.NoiseVariance);
        return new HsiDelay(fit.Delays[first], fit.Bound(first, disturbance) + multipath) { MultipathVariance = multipath };
    }

    private static double? NextPath(PathFit fit)
    {
        var profile = new DelayProfile(fit.Residual, FilterResponse);
        var (best, peak) = (0, 0.0);
        for (var point = -DelayProfile.Reach; point <= DelayProfile.Reach; point++)
        {
            if (profile[point] is var power && power > peak)
            {
                (best, peak) = (point, power);
            }
        }

        var filterEnergy = ComplexVector.Energy(FilterResponse);
        var isAboveNoise = peak / filterEnergy > DetectionThreshold * ComplexVector.Energy(fit.Residual) / Tones.Length;

        // With little noise the search would go on to fit the receiver's own distortion, far below any path that counts.
        var matters = fit.Gains.All(gain => Math.Sqrt(peak) / filterEnergy > WeakestAmplitude / 20 * gain.Magnitude);
        return isAboveNoise && matters ? (double)best / DelayProfile.PointsPerSample : null;
    }

    private static PathFit? Refine(HsiChannelEstimate channel, double[] delays)
    {
        for (var round = 0; AreDistinct(delays); round++)
        {
            var fit = new PathFit(channel.Response, delays);
            if (round == RefinementSteps)
            {
                return fit;
            }

            delays = [.. delays.Zip(fit.Step(), (delay, step) => delay + Math.Clamp(step, -LargestStep, LargestStep))];
        }

        return null;
    }

    private static bool AreDistinct(double[] delays)
    {
        double[] sorted = [.. delays.Order()];
        return sorted.Zip(sorted.Skip(1)).All(pair => pair.Second - pair.First >= ClosestPaths);
    }
}
