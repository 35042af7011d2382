using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    private readonly Fourier64 _fourier = new();
    private readonly Samples _bins = Samples.Aligned(FftSize);
    private readonly Scratch _storage = new();
    private readonly float[] _power = new float[Points];
    private Samples _sums;

    /// <summary>One symbol's S at a signed number of grid points from zero delay.</summary>
    public Complex this[int symbol, int point] => _sums[(symbol * Points) + PlaceOf(point)];

    /// <summary>The first point within the search radius at which the symbols' sums have the most power.</summary>
    /// <param name="symbols">52 values each, at a scale near one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FindPeak(ReadOnlySpan<Complex> symbols)
    {
        _sums = _storage.Take(symbols.Length / SubcarrierCount * Points);
        SampleLanes bins = new(_bins, 0, FftSize), ramps = new(Ramps, 0, Points), sums = new(_sums, 0, _sums.Length);
        for (var symbol = 0; symbol < symbols.Length / SubcarrierCount; symbol++)
        {
            SymbolTransform.ToBins(symbols[(symbol * SubcarrierCount)..], 1, _bins);
            var delayed = sums.From(symbol * Points);
            for (nint k = 0; k < Points; k += ComplexLanes.Count)
            {
                delayed[k] = bins[k & (FftSize - 1)] * ramps[k];
            }

            for (var start = 0; start < Points; start += FftSize)
            {
                _fourier.Forward(delayed.From(start), delayed.From(start));
            }
        }

        var power = MemoryMarshal.Cast<float, Vector256<float>>(_power.AsSpan());
        for (var k = 0; k < power.Length; k++)
        {
            var total = Vector256<float>.Zero;
            for (var at = k * ComplexLanes.Count; at < _sums.Length; at += Points)
            {
                total += sums[at].Power();
            }

            power[k] = total;
        }

        return Highest(_power);
    }

    private static int Highest(float[] power)
    {
        var best = -Reach;
        var most = 0f;
        for (var point = -Reach; point <= Reach; point++)
        {
            if (power[PlaceOf(point)] > most)
            {
                best = point;
                most = power[PlaceOf(point)];
            }
        }

        return best;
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
                ramps[(fraction * FftSize) + (n & (FftSize - 1))] = UnitCircle.At(-RadiansPerBin * n * fraction / PointsPerSample);
            }
        }

        return ramps;
    }
}
