using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.Ofdm.Numerology;

namespace RadioNet.Signal.Ofdm;

/// <summary>
/// Finds 802.11a preambles. The short training field's repetition proposes a place and a carrier offset; correlation with the
/// long field confirms the packet and times it. Both measures are normalised, so the level of the samples does not matter.
/// </summary>
internal sealed class PacketDetector
{
    private const int Period = Preamble.ShortPeriod;
    private const int Periods = TrainingLength / Period;

    // |Σ conj(y[m])·y[m+16]| / energy is 0.9·SNR/(1 + SNR) on a short field, so this passes packets from -4 dB.
    // Noise alone passes with probability e^-11.
    private const double RepetitionThreshold = 0.25;

    // The share of the energy that the long field's strongest lag explains. Noise passes at one lag with probability e^-15.
    private const double MatchThreshold = 0.09;

    private const int SearchRadius = LongFieldMatcher.Lags / 2;

    private static readonly Samples LongField = Samples.From(Preamble.LongField());
    private static readonly double FieldEnergy = Correlation.Energy(LongField);

    private readonly Scratch _excerpt = new();
    private readonly LongFieldMatcher _matcher = new();

    /// <summary>For each of the last periods, its product with the one before, and its energy.</summary>
    private readonly ComplexPair[] _periods = new ComplexPair[Periods];

    /// <summary>The first preamble: where its long field starts by the strongest path, and its coarse carrier offset.</summary>
    public (int LongField, double RadiansPerSample)? Find(Samples samples)
    {
        for (var from = 0; ProposeShortField(samples, from) is var (start, repetition); from = start + (2 * Period))
        {
            // With most of its second symbol cut off, a long field would match best one symbol early.
            if (start + PreambleLength - (2 * Period) > samples.Length)
            {
                break;
            }

            var radiansPerSample = repetition.Phase / Period;
            if (ConfirmLongField(samples, start + TrainingLength, radiansPerSample) is { } longField)
            {
                return (longField, radiansPerSample);
            }
        }

        return null;
    }

    /// <summary>
    /// The first peak of the repetition above the threshold that nothing within a field's length after it beats.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Start, Complex Repetition)? ProposeShortField(Samples samples, int from)
    {
        (int Start, Complex Repetition)? best = null;
        var highest = RepetitionThreshold * RepetitionThreshold;
        var x = samples.Lanes(0, samples.Length);
        for (int at = from, seen = 0; at + Period <= samples.Length; at += Period, seen++)
        {
            ComplexLanes early = x[at], late = x[at + (Period / 2)];
            var product = seen > 0 ? x[at - Period].ConjugateTimes(early) + x[at - (Period / 2)].ConjugateTimes(late) : default;
            _periods[(uint)seen % Periods] = ComplexLanes.Sums(product, new(early.Power() + late.Power(), default));
            if (seen < Periods - 1)
            {
                continue;
            }

            var (repetition, energy) = SumField(oldest: (seen + 1) % Periods);
            if (!double.IsFinite(energy))
            {
                throw new ArgumentException("A sample is NaN, infinite or too large to square.", nameof(samples));
            }

            var start = at + Period - TrainingLength;
            if (repetition.Power() > highest * energy * energy)
            {
                (best, highest) = ((start, repetition), repetition.Power() / (energy * energy));
            }
            else if (start >= best?.Start + TrainingLength)
            {
                break;
            }
        }

        return best;
    }

    // Summed afresh each time: a running sum would keep the rounding errors of a strong packet through the silence after it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Complex Repetition, double Energy) SumField(int oldest)
    {
        // The oldest period's product is with samples before the field.
        _periods[oldest] = new(_periods[oldest].Parts.WithLower(Vector128<double>.Zero));
        var sum = default(ComplexPair);
        foreach (var period in _periods)
        {
            sum += period;
        }

        return (new Complex(sum.Parts[0], sum.Parts[1]), sum.Parts[2]);
    }

    private int? ConfirmLongField(Samples samples, int expected, double radiansPerSample)
    {
        // The field matches itself at ±64 samples too, so the excerpt leaves room to try those places around any peak.
        var origin = expected - SearchRadius - FftSize;
        var excerpt = _excerpt.Excerpt(samples, origin, TrainingLength + (2 * (SearchRadius + FftSize)));
        Rotation.Apply(excerpt, Complex.One, -radiansPerSample, excerpt);
        var matches = _matcher.Match(excerpt, FftSize);
        var lag = Peaks.IndexOfStrongest(matches);
        var peak = FftSize + lag;
        var match = matches[lag].Scaled(TrainingLength).Power();
        var unsearched = peak < FftSize + SearchRadius ? peak - FftSize : peak + FftSize;
        if (match > 0 && Correlation.Inner(LongField, excerpt.Slice(unsearched, TrainingLength)).Power() is var other
            && other > match)
        {
            (peak, match) = (unsearched, other);
        }

        return match > MatchThreshold * FieldEnergy * Correlation.Energy(excerpt.Slice(peak, TrainingLength))
            ? origin + peak
            : null;
    }
}
