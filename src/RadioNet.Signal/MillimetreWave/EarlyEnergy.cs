using System.Numerics;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.MillimetreWave.HsiPacket;

namespace RadioNet.Signal.MillimetreWave;

/// <summary>
/// Looks for power ahead of the path that a fit takes for the first. Among dense echoes the true first path is often too weak, or
/// too near another, to be among the few that are fitted.
/// </summary>
internal static class EarlyEnergy
{
    /// <summary>Noise passes this multiple of its mean somewhere ahead in about one packet in a million.</summary>
    private const double NoiseMargin = 20;

    /// <summary>Power 30 dB below the strongest path is mostly late echoes that have wrapped round the symbol.</summary>
    private const double WeakestShare = 1e-3;

    /// <summary>The matched filter under a Hann window, so that later echoes do not show ahead as sidelobes.</summary>
    private static readonly Complex[] Taper = [.. Enumerable.Range(0, Tones.Length).Select(k =>
        FilterResponse[k] * Math.Pow(Math.Cos(Math.PI * Tones[k] / (2 * (HighestTone + 1))), 2))];

    /// <summary>
    /// The mean square error, in samples squared, if the true first path may be anywhere from where that power begins.
    /// </summary>
    /// <param name="fit">The paths.</param>
    /// <param name="first">The index of the one taken for the first.</param>
    /// <param name="noiseVariance">On each tone.</param>
    public static double VarianceOf(PathFit fit, int first, double noiseVariance)
    {
        Complex[] unexplained = [.. fit.Residual];
        for (var path = 0; path < fit.Delays.Length; path++)
        {
            if (fit.Delays[path] < fit.Delays[first])
            {
                ComplexVector.AddScaled(unexplained, PathFit.Column(fit.Delays[path]), fit.Gains[path]);
            }
        }

        var strongest = fit.Gains.Max(gain => gain.Power()) * ComplexVector.Inner(Taper, FilterResponse).Power();
        var threshold = Math.Max(NoiseMargin * noiseVariance * ComplexVector.Energy(Taper), WeakestShare * strongest);
        var profile = new DelayProfile(unexplained, Taper);
        for (var point = -DelayProfile.Reach; point < fit.Delays[first] * DelayProfile.PointsPerSample; point++)
        {
            if (profile[point] > threshold)
            {
                var lead = fit.Delays[first] - ((double)point / DelayProfile.PointsPerSample);
                return lead * lead / 3;
            }
        }

        return 0;
    }
}
