using RadioNet.Signal.Channels;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Uwb;

/// <summary>
/// The standard's reference pulse, a root raised cosine with a roll-off of 0.5, and our receiver's filter for it. Frequencies are
/// in cycles a sample.
/// </summary>
/// <remarks>
/// A matched filter would leave a precursor 17 dB down, which a leading-edge detector takes for a path. This one tapers the whole
/// band as a raised cosine, which leaves one 31 dB down and costs 0.2 dB.
/// </remarks>
internal static class HrpPulse
{
    /// <summary>The samples to each side of the middle of <see cref="Sent"/> and of <see cref="Filter"/>.</summary>
    public const int Reach = 16;

    /// <summary>From where the filtered pulse reaches half its height to its peak, in samples.</summary>
    public const double HalfRise = 1 / (2 * BandEdge);

    private const double FlatEdge = 0.125;
    private const double BandEdge = 0.375;
    private const int FrequencySteps = 512;

    [ThreadStatic]
    private static (RayRenderer Renderer, Scratch Buffer)? _storageOfThread;

    /// <summary>Of unit energy. Do not write to it.</summary>
    public static Samples Sent { get; } = Shaped(SentSpectrum);

    /// <summary>Of unit energy, so that white noise keeps its variance. Do not write to it.</summary>
    public static Samples Filter { get; } = Shaped(FilterSpectrum);

    /// <summary>What <see cref="Filter"/> does to the power of a signal made of these pulses.</summary>
    public static double FilterGain { get; } =
        Mean(at => Math.Pow(Taper(at), 2)) / (Mean(at => Math.Pow(SentSpectrum(at), 2)) * Mean(FilteredNoise));

    /// <summary>The spectrum of a filtered pulse, which is one in the middle.</summary>
    public static double Taper(double frequency) =>
        Math.Abs(frequency) < BandEdge ? Math.Pow(double.CosPi(frequency / (2 * BandEdge)), 2) : 0;

    /// <summary>The power spectrum of filtered noise of unit variance.</summary>
    public static double NoiseSpectrum(double frequency) => FilteredNoise(frequency) / MeanFilteredNoise;

    /// <summary>What some paths do to the power of a signal made of these pulses.</summary>
    public static double PowerThrough(ReadOnlySpan<Ray> rays)
    {
        var (renderer, buffer) = _storageOfThread ??= (new RayRenderer(), new Scratch());
        return Correlation.Energy(Through(rays, new Arrival(0, HrpFormat.SampleRate), renderer, buffer).Samples);
    }

    /// <summary>One pulse as it comes out of some paths.</summary>
    /// <param name="rays">The paths.</param>
    /// <param name="arrival">Gives the sender's carrier error, and the level and phase.</param>
    /// <param name="renderer">Working storage.</param>
    /// <param name="buffer">Holds the result.</param>
    /// <returns>The samples, and the index at which a path of no delay has its peak.</returns>
    public static (Samples Samples, int Centre) Through(
        ReadOnlySpan<Ray> rays, in Arrival arrival, RayRenderer renderer, Scratch buffer)
    {
        var earliest = 0.0;
        var latest = 0.0;
        foreach (var ray in rays)
        {
            earliest = Math.Min(earliest, ray.DelaySeconds);
            latest = Math.Max(latest, ray.DelaySeconds);
        }

        var lead = RayRenderer.Ringing - (int)(earliest * HrpFormat.SampleRate.Hertz);
        var samples = buffer.Take(lead + Sent.Length + (int)(latest * HrpFormat.SampleRate.Hertz) + RayRenderer.Ringing);
        samples.Clear();
        renderer.Add(Sent, rays, arrival with { Index = lead, Cfo = default, RateRatio = 1 }, samples);
        return (samples, lead + Reach);
    }

    private static double MeanFilteredNoise { get; } = Mean(FilteredNoise);

    private static double SentSpectrum(double frequency) =>
        double.CosPi(Math.Clamp((Math.Abs(frequency) - FlatEdge) / (BandEdge - FlatEdge), 0, 1) / 2);

    private static double FilterSpectrum(double frequency) =>
        Math.Abs(frequency) < BandEdge ? Taper(frequency) / SentSpectrum(frequency) : 0;

    private static double FilteredNoise(double frequency) => Math.Pow(FilterSpectrum(frequency), 2);

    // Over the sampled band. Every spectrum here is even.
    private static double Mean(Func<double, double> spectrum) =>
        Enumerable.Range(0, FrequencySteps).Average(step => spectrum((step + 0.5) / (2 * FrequencySteps)));

    private static Samples Shaped(Func<double, double> spectrum)
    {
        var taps = Enumerable.Range(-Reach, (2 * Reach) + 1)
            .Select(tap => Mean(at => spectrum(at) * double.CosPi(2 * at * tap))).ToList();
        var norm = Math.Sqrt(taps.Sum(tap => tap * tap));
        return Samples.From([.. taps.Select(tap => new System.Numerics.Complex(tap / norm, 0))]);
    }
}
