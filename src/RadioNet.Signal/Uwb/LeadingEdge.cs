using RadioNet.Signal.Channels;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Uwb;

/// <summary>Where an impulse response's first peak reaches half its height.</summary>
/// <param name="Tap">A fractional index.</param>
/// <param name="Variance">What noise gives it, in taps squared.</param>
internal readonly record struct Edge(double Tap, double Variance);

/// <summary>Finds the leading edge of a UWB impulse response that has two taps a chip. Keep one instance per thread.</summary>
internal sealed class LeadingEdge
{
    // Noise passes this once in 1e10 taps, so a false first path is rare even where the noise is underestimated.
    private const double NoiseDeviations = 5;

    // A path must also stand above the precursors of those just behind it, and above what filters leave of the strongest.
    private const double PrecursorShare = 0.08;
    private const int PrecursorTaps = 6;
    private const double DynamicRange = 0.01;

    private const double Step = 0.1;

    // The noise on the edge less half of that on the peak, with which it has a correlation of 0.63.
    private const double NoiseFactor = 1 + 0.25 - 0.63;

    private static readonly Samples UnitGain = Samples.From([1]);

    private readonly Samples _kernel = new(FractionalDelay.Taps + 1), _unusedSlopes = new(FractionalDelay.Taps + 1);
    private readonly Scratch _near = new();

    /// <summary>Null if no tap stands out of the noise.</summary>
    /// <param name="taps">They must begin with noise.</param>
    /// <param name="noiseVariance">Of one tap.</param>
    public Edge? Find(Samples taps, double noiseVariance)
    {
        if (FirstTapOfAPath(taps, NoiseDeviations * Math.Sqrt(noiseVariance)) is not { } first)
        {
            return null;
        }

        double position = first;
        var height = HeightAt(taps, position);
        foreach (var direction in (ReadOnlySpan<double>)[Step, -Step])
        {
            while (HeightAt(taps, position + direction) is var next && next > height)
            {
                position += direction;
                height = next;
            }
        }

        var above = height;
        var below = HeightAt(taps, position - Step);
        while (below > height / 2)
        {
            position -= Step;
            above = below;
            below = HeightAt(taps, position - Step);
        }

        var slope = (above - below) / Step;
        return new Edge(position - ((above - (height / 2)) / slope), NoiseFactor * noiseVariance / (2 * slope * slope));
    }

    private static int? FirstTapOfAPath(Samples taps, double noiseLevel)
    {
        var leftOver = DynamicRange * StrongestOf(taps);
        var leastPower = Math.Pow(noiseLevel + leftOver, 2);
        for (var tap = 0; tap < taps.Length; tap++)
        {
            if (taps[tap].Power() is var power && power > leastPower)
            {
                var precursor = PrecursorShare * StrongestOf(taps.Slice(tap, Math.Min(PrecursorTaps + 1, taps.Length - tap)));
                if (Math.Sqrt(power) > noiseLevel + precursor)
                {
                    return tap;
                }
            }
        }

        return null;
    }

    private static double StrongestOf(Samples taps) => taps[Peaks.IndexOfStrongest(taps)].Magnitude;

    private double HeightAt(Samples taps, double position)
    {
        var start = (int)Math.Floor(position) - FractionalDelay.Lead;
        FractionalDelay.Fold([0], UnitGain, position - start, _kernel, _unusedSlopes);
        return Correlation.Inner(_kernel, _near.Excerpt(taps, start, _kernel.Length)).Magnitude;
    }
}
