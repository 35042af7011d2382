namespace RadioNet.Signal.FirstPath;

/// <summary>
/// A look set against scatter of one power, at the delays τ where it may start. With z[n] = y[n]·e^{+j·2π·n·τ/period} and the
/// scatter's precision D, let q = z^H·D·z, b = 1^T·D·z and c = 1^T·D·1. A first path of magnitude m and any phase, plus a
/// Gaussian part of variance v, integrates out to the log-likelihood
/// -q + (v·|b|² - m²·c)/(1 + v·c) + ln I0(2·m·|b|/(1 + v·c)) - ln(1 + v·c) + ln det D. For m = 0 this is that of Bialer et al.
/// </summary>
/// <param name="set">The tones.</param>
/// <param name="precision">D.</param>
/// <param name="antennas">How many looks the sums are over. Each has a first path of its own, at the same delay.</param>
/// <param name="first">The place of the first of the sums on the grid of delays.</param>
/// <param name="sums">For three or more consecutive delays.</param>
internal sealed class ScatterFit(ToneSet set, ScatterPrecision precision, int antennas, int first, ScatterFit.Sums[] sums)
{
    public const int PointsPerSample = 16;

    /// <summary>Delays less likely than e^-16 times the best add nothing to a mean.</summary>
    public const double Negligible = 16;

    /// <summary>The posterior for a first path that is as likely at any delay.</summary>
    /// <param name="steady">m², over the noise.</param>
    /// <param name="fading">v, over the noise.</param>
    public DelayPosterior With(double steady, double fading)
    {
        var shrink = 1 / (1 + (fading * precision.Total));
        var pull = 2 * Math.Sqrt(steady) * shrink;
        Span<double> levels = stackalloc double[sums.Length];
        for (var k = 0; k < levels.Length; k++)
        {
            levels[k] = (((fading * sums[k].Power) - (antennas * steady * precision.Total)) * shrink) - sums[k].Form;
            if (steady > 0)
            {
                // I0(x) is e^x/√(1 + 2π·x) at zero and for large x, where a steady path puts it.
                var x = pull * sums[k].Magnitude;
                levels[k] += x - (antennas * Math.Log(1 + (Math.Tau * x / antennas)) / 2);
            }
        }

        var (height, area, mean, variance) = Integrate(levels);
        return new DelayPosterior(
            height + Math.Log(area / (set.Period * PointsPerSample)) + (antennas * (Math.Log(shrink) - precision.LogDeterminant)),
            set.Earliest + ((first + mean) / PointsPerSample),
            variance / (PointsPerSample * PointsPerSample),
            -height / (antennas * set.Tones.Length));
    }

    /// <summary>A log-likelihood's top, and the area, mean and variance of the likelihood over that top, in points.</summary>
    private static (double Height, double Area, double Mean, double Variance) Integrate(ReadOnlySpan<double> levels)
    {
        var peak = Kernels.Peaks.IndexOfMax(levels);
        var inner = Math.Clamp(peak, 1, levels.Length - 2);
        var curvature = (2 * levels[inner]) - levels[inner - 1] - levels[inner + 1];
        if (curvature > 2)
        {
            // The peak is narrower than the grid can sum over, so take it for the Gaussian that its curvature gives.
            var shift = Kernels.Peaks.Refine(levels, peak) - peak;
            return (levels[peak] + (curvature * shift * shift / 2), Math.Sqrt(Math.Tau / curvature), peak + shift, 1 / curvature);
        }

        double area = 0, moment = 0, squares = 0;
        for (var k = 0; k < levels.Length; k++)
        {
            if (levels[k] - levels[peak] is > -Negligible and var level)
            {
                var weight = Math.Exp(level);
                area += weight;
                moment += weight * (k - peak);
                squares += weight * (k - peak) * (k - peak);
            }
        }

        var offset = moment / area;
        return (levels[peak], area, peak + offset, Math.Max((squares / area) - (offset * offset), 1.0 / 12));
    }

    /// <summary>q, |b|² and |b| at one delay, each summed over the antennas.</summary>
    internal record struct Sums(double Form, double Power, double Magnitude);
}
