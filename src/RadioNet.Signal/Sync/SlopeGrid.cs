using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Ofdm;
using static RadioNet.Signal.Ofdm.Numerology;
using static RadioNet.Signal.Sync.SymbolCombiner;

namespace RadioNet.Signal.Sync;

/// <summary>
/// The sums S(d) of <see cref="PhaseRamp"/> for several symbols, at every quarter of a sample. They only say where to start a
/// climb, so single precision will do. Each of the four fractions of a sample takes one FFT of the symbol delayed by it.
/// </summary>
internal sealed class SlopeGrid
{
    private const int Points = FftSize * PointsPerSample;
    private const int Reach = SearchRadius * PointsPerSample;

    private static readonly Samples Ramps = MakeRamps();

    /// <summary>Where each vector within the search radius starts, and the points of its lanes.</summary>
    private static readonly (int Start, Vector256<float> Points)[] Searched =
    [
        .. from point in Enumerable.Range(-Reach, (2 * Reach) + 1)
           where PlaceOf(point) % ComplexLanes.Count == 0
           select (PlaceOf(point), Vector256.CreateSequence<float>(point, PointsPerSample)),
    ];

    private readonly Fourier64 _fourier = new();
    private readonly Samples _bins = Samples.Aligned(FftSize);
    private readonly Scratch _storage = new();
    private Samples _sums;

    /// <summary>One symbol's S at a signed number of grid points from zero delay.</summary>
    public Complex this[int symbol, int point] => _sums[(symbol * Points) + PlaceOf(point)];

    /// <summary>The point within the search radius at which the symbols' sums have the most power.</summary>
    /// <param name="symbols">52 values each, at a scale near one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FindPeak(ReadOnlySpan<Complex> symbols)
    {
        _sums = _storage.Take(symbols.Length / SubcarrierCount * Points);
        SampleLanes bins = _bins.Lanes(0, FftSize), ramps = Ramps.Lanes(0, Points), sums = _sums.Lanes(0, _sums.Length);
        for (var symbol = 0; symbol < symbols.Length / SubcarrierCount; symbol++)
        {
            SymbolTransform.ToBins(symbols[(symbol * SubcarrierCount)..], 1, _bins);
            var delayed = sums.From(symbol * Points);
            for (nint k = 0; k < Points; k += ComplexLanes.Count)
            {
                delayed[k] = bins[k & (FftSize - 1)] * ramps[k];
            }

            _fourier.Forward(delayed, FftSize, delayed, FftSize, PointsPerSample);
        }

        return Highest();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Highest()
    {
        var sums = _sums.Lanes(0, _sums.Length);
        Vector256<float> highest = default, places = default;
        foreach (var (start, points) in Searched)
        {
            var total = Vector256<float>.Zero;
            for (var at = start; at < _sums.Length; at += Points)
            {
                total += sums[at].Power();
            }

            var isWithin = Vector256.LessThanOrEqual(points, Vector256.Create<float>(Reach));
            var isHigher = Vector256.GreaterThan(total, highest) & isWithin;
            highest = Vector256.ConditionalSelect(isHigher, total, highest);
            places = Vector256.ConditionalSelect(isHigher, points, places);
        }

        var best = 0;
        for (var lane = 1; lane < ComplexLanes.Count; lane++)
        {
            best = highest[lane] > highest[best] ? lane : best;
        }

        return (int)places[best];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceOf(int point)
    {
        var (whole, fraction) = Math.DivRem((uint)point % Points, PointsPerSample);
        return (int)((fraction * FftSize) + whole);
    }

    private static Samples MakeRamps()
    {
        var ramps = Samples.Aligned(Points);
        for (var fraction = 0; fraction < PointsPerSample; fraction++)
        {
            for (var n = -HighestSubcarrier; n <= HighestSubcarrier; n++)
            {
                var radians = -RadiansPerBin * n * fraction / PointsPerSample;
                ramps[(fraction * FftSize) + (n & (FftSize - 1))] = UnitCircle.At(radians);
            }
        }

        return ramps;
    }
}
