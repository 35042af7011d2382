using System.Numerics;
using FftFlat;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.Ofdm.Numerology;

namespace RadioNet.Signal.Ofdm;

/// <summary>
/// Between a symbol's 52 values and its samples, scaled so that values of unit power make samples of unit power.
/// </summary>
internal sealed class SymbolTransform
{
    private static readonly double Gain = FftSize / Math.Sqrt(SubcarrierCount);

    private readonly FastFourierTransform _fft = new(FftSize);
    private readonly Complex[] _bins = new Complex[FftSize];

    /// <summary>Fills the samples with the symbol's periodic waveform, so that its body starts after a prefix.</summary>
    public void ToSamples(ReadOnlySpan<Complex> values, int prefix, Samples samples)
    {
        Array.Clear(_bins);
        values[..HighestSubcarrier].CopyTo(_bins.AsSpan(FftSize - HighestSubcarrier));
        values[HighestSubcarrier..SubcarrierCount].CopyTo(_bins.AsSpan(1));
        _fft.Inverse(_bins);
        Span<float> i = samples.I, q = samples.Q;
        for (var m = 0; m < i.Length; m++)
        {
            var sample = _bins[(m - prefix) & (FftSize - 1)].Scaled(Gain);
            (i[m], q[m]) = ((float)sample.Real, (float)sample.Imaginary);
        }
    }

    public void ToValues(Samples body, Span<Complex> values)
    {
        Span<float> i = body.I, q = body.Q;
        var scale = 1 / Gain;
        for (var m = 0; m < _bins.Length; m++)
        {
            _bins[m] = new Complex(i[m] * scale, q[m] * scale);
        }

        _fft.Forward(_bins);
        _bins.AsSpan(FftSize - HighestSubcarrier).CopyTo(values);
        _bins.AsSpan(1, HighestSubcarrier).CopyTo(values[HighestSubcarrier..]);
    }
}
