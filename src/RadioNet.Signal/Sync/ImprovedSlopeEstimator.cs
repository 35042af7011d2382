using System.Numerics;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Ofdm;
using static RadioNet.Signal.Ofdm.Numerology;

namespace RadioNet.Signal.Sync;

/// <summary>
/// Maximum likelihood with the channel's power and the carrier phase both learnt from the symbols. It takes the peak of |S| for
/// the unweighted Q, then twice estimates |H|² by smoothing Q with that slope removed, and climbs again with the paper's weights.
/// Unlike FFT-WLS it never divides by |Q|, which would give a faded subcarrier's noise as much say as a strong one's signal.
/// </summary>
internal sealed class ImprovedSlopeEstimator : ISlopeEstimator
{
    private const int Reweightings = 2;

    /// <summary>The smoothing triangle falls to zero this many subcarriers away.</summary>
    private const int SmoothingWidth = 4;

    private static readonly double[] SmoothingTotals = SmoothOnes();

    private readonly SymbolCombiner _combiner = new();

    public SlopeEstimate Estimate(ReadOnlySpan<Complex> sent, ReadOnlySpan<Complex> returned, ReadOnlySpan<double> channelPower)
    {
        Span<Complex> combined = stackalloc Complex[SubcarrierCount], weighted = stackalloc Complex[SubcarrierCount];
        Span<double> level = stackalloc double[SubcarrierCount], power = stackalloc double[SubcarrierCount];
        var slope = PhaseRamp.Climb(combined, _combiner.Align(sent, returned, combined));
        for (var round = 0; round < Reweightings; round++)
        {
            PhaseRamp.Flatten(combined, slope, weighted);
            for (var k = 0; k < level.Length; k++)
            {
                level[k] = weighted[k].Real;
            }

            Smooth(level, power);
            var mean = double.Epsilon;
            for (var k = 0; k < power.Length; k++)
            {
                power[k] = Math.Max(0, power[k] / SmoothingTotals[k]);
                mean += power[k] / SubcarrierCount;
            }

            for (var k = 0; k < power.Length; k++)
            {
                weighted[k] = combined[k].Scaled(power[k] / (power[k] + mean));
            }

            slope = PhaseRamp.Climb(weighted, slope);
        }

        PhaseRamp.Flatten(weighted, slope, weighted);
        return new SlopeEstimate(slope, SlopeScatter.Variance(weighted, intercept: true));
    }

    /// <summary>Convolves with the triangle by true subcarrier distance: the empty middle subcarrier counts as a gap.</summary>
    private static void Smooth(ReadOnlySpan<double> values, Span<double> sums)
    {
        const int Margin = SmoothingWidth - 1;
        Span<double> spread = stackalloc double[SubcarrierCount + 1 + (2 * Margin)];
        values[..HighestSubcarrier].CopyTo(spread[Margin..]);
        values[HighestSubcarrier..].CopyTo(spread[(Margin + HighestSubcarrier + 1)..]);
        for (var k = 0; k < sums.Length; k++)
        {
            var at = Margin + HighestSubcarrier + Subcarrier(k);
            var sum = SmoothingWidth * spread[at];
            for (var distance = 1; distance < SmoothingWidth; distance++)
            {
                sum += (SmoothingWidth - distance) * (spread[at - distance] + spread[at + distance]);
            }

            sums[k] = sum;
        }
    }

    private static double[] SmoothOnes()
    {
        var totals = new double[SubcarrierCount];
        Smooth([.. Enumerable.Repeat(1.0, SubcarrierCount)], totals);
        return totals;
    }
}
