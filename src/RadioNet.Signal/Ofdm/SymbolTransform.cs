using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.Ofdm.Numerology;

namespace RadioNet.Signal.Ofdm;

/// <summary>
/// Between a symbol's 52 values and its samples, scaled so that values of unit power make samples of unit power.
/// </summary>
internal sealed class SymbolTransform
{
    private const int LowestBin = FftSize - HighestSubcarrier;

    // The last eight of each side's 26 values overlap those before them.
    private const int LastLanes = HighestSubcarrier - ComplexLanes.Count;

    private static readonly double Gain = FftSize / Math.Sqrt(SubcarrierCount);

    private readonly Fourier64 _fourier = new();
    private readonly Samples _sentBins = Samples.Aligned(FftSize), _result = Samples.Aligned(FftSize);

    /// <summary>Puts a symbol's values, times a factor, in their bins of an FFT. The other bins stay as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToBins(ReadOnlySpan<Complex> values, float factor, in Samples bins)
    {
        var to = bins.Lanes(0, FftSize);
        var scale = Vector256.Create(factor);
        for (var next = 0; next < HighestSubcarrier; next += ComplexLanes.Count)
        {
            var k = Math.Min(next, LastLanes);
            to[LowestBin + k] = ComplexLanes.Load(values, k) * scale;
            to[1 + k] = ComplexLanes.Load(values, HighestSubcarrier + k) * scale;
        }
    }

    /// <summary>Fills the samples with the symbol's periodic waveform, so that its body starts after a prefix.</summary>
    public void ToSamples(ReadOnlySpan<Complex> values, int prefix, in Samples samples)
    {
        ToBins(values, (float)(Gain / FftSize), _sentBins);
        _fourier.Inverse(_sentBins.Lanes(0, FftSize), _result.Lanes(0, FftSize));
        for (int done = 0, from = -prefix & (FftSize - 1); done < samples.Length; from = 0)
        {
            var run = Math.Min(FftSize - from, samples.Length - done);
            _result.Slice(from, run).CopyTo(samples.Slice(done, run));
            done += run;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToValues(in Samples body, Span<Complex> values)
    {
        var bins = _result.Lanes(0, FftSize);
        _fourier.Forward(body.Lanes(0, FftSize), bins);
        var scale = Vector256.Create((float)(1 / Gain));
        for (var next = 0; next < HighestSubcarrier; next += ComplexLanes.Count)
        {
            var k = Math.Min(next, LastLanes);
            (bins[LowestBin + k] * scale).Store(values, k);
            (bins[1 + k] * scale).Store(values, HighestSubcarrier + k);
        }
    }
}
