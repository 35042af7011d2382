using System.Numerics;
using System.Runtime.CompilerServices;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Ofdm;

/// <summary>
/// Correlates samples with the long training field at 128 lags, by overlap-save. The field is five pieces of 32 samples, of only
/// two kinds, A B A B A. So the transforms that meet the same kind are added before they are multiplied.
/// </summary>
internal sealed class LongFieldMatcher
{
    public const int Lags = 4 * Piece;

    private const int Piece = Correlation.Block;
    private const int Size = Fourier64.Size;
    private const int Transforms = ((Lags + Numerology.TrainingLength) / Piece) - 1;

    private static readonly Samples ResponseA = ResponseOfPiece(0), ResponseB = ResponseOfPiece(1);

    private readonly Fourier64 _fourier = new();
    private readonly Samples _spectra = Samples.Aligned(Transforms * Size);
    private readonly Samples _matches = Samples.Aligned(Lags + Piece);

    /// <summary>The mean of conj(field[t]) · samples[start + lag + t] for each lag. It lasts until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Samples Match(Samples samples, int start)
    {
        var input = samples.Lanes(start, Lags + Numerology.TrainingLength);
        SampleLanes spectra = _spectra.Lanes(0, Transforms * Size), matches = _matches.Lanes(0, Lags + Piece);
        SampleLanes a = ResponseA.Lanes(0, Size), b = ResponseB.Lanes(0, Size);
        _fourier.Forward(input, Piece, spectra, Size, Transforms);
        for (var piece = 0; piece < Lags / Piece; piece++)
        {
            var x = spectra.From(piece * Size);
            for (nint k = 0; k < Size; k += ComplexLanes.Count)
            {
                x[k] = (a[k] * (x[k] + x[k + (2 * Size)] + x[k + (4 * Size)])) + (b[k] * (x[k + Size] + x[k + (3 * Size)]));
            }
        }

        _fourier.Inverse(spectra, Size, matches, Piece, Lags / Piece);
        return _matches.Slice(0, Lags);
    }

    private static Samples ResponseOfPiece(int piece)
    {
        var taps = Preamble.LongField().AsSpan(piece * Piece, Piece);
        foreach (ref var tap in taps)
        {
            tap = Complex.Conjugate(tap) / Numerology.TrainingLength;
        }

        var response = Samples.Aligned(Size);
        BlockFilter.ResponseOf(Samples.From(taps), new Fourier64(), response);
        return response;
    }
}
