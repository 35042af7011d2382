using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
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

    private const int Lanes = 4;

    // Levels lie by true subcarrier distance, so the empty middle subcarrier is a gap, with zeros beyond the band.
    private const int Places = SubcarrierCount + Lanes;
    private const int Margin = SmoothingWidth - 1;

    /// <summary>One over the triangle's sum at each subcarrier, and zero at the other places.</summary>
    private static readonly double[] Normalisers = MakeNormalisers();

    private readonly SymbolCombiner _combiner = new();
    private readonly Complex[] _combined = new Complex[SubcarrierCount], _weighted = new Complex[SubcarrierCount];
    private readonly double[] _levels = new double[Places + (2 * Margin)], _weights = new double[Places];

    public SlopeEstimate Estimate(ReadOnlySpan<Complex> sent, ReadOnlySpan<Complex> returned, ReadOnlySpan<double> channelPower)
    {
        Span<Complex> combined = _combined, weighted = _weighted;
        var slope = PhaseRamp.Climb(combined, _combiner.Align(sent, returned, combined));
        for (var round = 0; round < Reweightings; round++)
        {
            PhaseRamp.Flatten(combined, slope, weighted);
            for (var k = 0; k < weighted.Length; k++)
            {
                _levels[Margin + PlaceOf(k)] = weighted[k].Real;
            }

            Weigh(_levels, _weights);
            for (var k = 0; k < weighted.Length; k++)
            {
                weighted[k] = combined[k].Scaled(_weights[PlaceOf(k)]);
            }

            slope = PhaseRamp.Climb(weighted, slope);
        }

        PhaseRamp.Flatten(weighted, slope, weighted);
        return new SlopeEstimate(slope, SlopeScatter.Variance(weighted, intercept: true));
    }

    private static int PlaceOf(int index) => HighestSubcarrier + Subcarrier(index);

    /// <summary>The paper's weights, |H|² / (|H|² + its mean), with the smoothed levels for |H|².</summary>
    private static void Weigh(ReadOnlySpan<double> levels, Span<double> weights)
    {
        var powers = MemoryMarshal.Cast<double, Vector256<double>>(weights);
        var total = Vector256<double>.Zero;
        for (var k = 0; k < powers.Length; k++)
        {
            var smoothed = Smooth(levels, k * Lanes) * Vector256.Create(Normalisers, k * Lanes);
            powers[k] = smoothed & Vector256.GreaterThan(smoothed, Vector256<double>.Zero);
            total += powers[k];
        }

        var mean = Vector256.Create(Math.Max(double.Epsilon, Vector256.Sum(total) / SubcarrierCount));
        foreach (ref var power in powers)
        {
            power /= power + mean;
        }
    }

    /// <summary>The levels convolved with the triangle, at four places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Smooth(ReadOnlySpan<double> levels, int first)
    {
        var near = levels.Slice(first, Lanes + (2 * Margin));
        var sum = Vector256.Create(near[Margin..]) * SmoothingWidth;
        for (var distance = 1; distance < SmoothingWidth; distance++)
        {
            var both = Vector256.Create(near[(Margin - distance)..]) + Vector256.Create(near[(Margin + distance)..]);
            sum += both * (SmoothingWidth - distance);
        }

        return sum;
    }

    private static double[] MakeNormalisers()
    {
        var ones = new double[Places + (2 * Margin)];
        for (var k = 0; k < SubcarrierCount; k++)
        {
            ones[Margin + PlaceOf(k)] = 1;
        }

        var normalisers = new double[Places];
        for (var k = 0; k < SubcarrierCount; k++)
        {
            normalisers[PlaceOf(k)] = 1 / Smooth(ones, PlaceOf(k))[0];
        }

        return normalisers;
    }
}
