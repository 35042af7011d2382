using System.Numerics;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Ofdm;
using static RadioNet.Signal.Ofdm.Numerology;

namespace RadioNet.Signal.Sync;

/// <summary>
/// Strips the data off returned symbols and averages them into Q = |H|²·e^{j·w0·n·δ} + noise, at a scale near one.
/// The responder conjugated the data, so it is the product with the sent values that strips it, not that with their conjugates.
/// </summary>
internal sealed class SymbolCombiner
{
    /// <summary>Every estimator looks for δ within this many samples of zero.</summary>
    public const int SearchRadius = PrefixLength;

    public const int PointsPerSample = 4;

    private readonly SlopeGrid _grid = new();
    private Complex[] _products = [];

    /// <summary>The plain mean, for symbols that share one phase.</summary>
    public static void Average(ReadOnlySpan<Complex> sent, ReadOnlySpan<Complex> returned, Span<Complex> combined)
    {
        var scale = ScaleOf(sent, returned);
        combined.Clear();
        for (var k = 0; k < sent.Length; k++)
        {
            combined[k % SubcarrierCount] += sent[k] * returned[k] * scale;
        }
    }

    /// <summary>
    /// The mean after each symbol is turned to a common phase, since what is left of the carrier offset turns them apart.
    /// </summary>
    /// <returns>The δ on a quarter-sample grid at which the symbols' sums have the most power.</returns>
    public double Align(ReadOnlySpan<Complex> sent, ReadOnlySpan<Complex> returned, Span<Complex> combined)
    {
        var scale = ScaleOf(sent, returned);
        _products = _products.Length < sent.Length ? new Complex[sent.Length] : _products;
        var stripped = _products.AsSpan(0, sent.Length);
        var products = ComplexPair.In(stripped);
        ReadOnlySpan<ComplexPair> sentPairs = ComplexPair.In(sent), returnedPairs = ComplexPair.In(returned);
        for (var k = 0; k < products.Length; k++)
        {
            products[k] = sentPairs[k] * returnedPairs[k] * scale;
        }

        var peak = _grid.FindPeak(stripped);
        combined.Clear();
        var sums = ComplexPair.In(combined[..SubcarrierCount]);
        for (var symbol = 0; symbol < sent.Length / SubcarrierCount; symbol++)
        {
            var turn = ComplexPair.Repeat(PhaseRamp.Against(_grid[symbol, peak]));
            var values = products.Slice(symbol * sums.Length, sums.Length);
            for (var k = 0; k < sums.Length; k++)
            {
                sums[k] += values[k] * turn;
            }
        }

        return (double)peak / PointsPerSample;
    }

    private static double ScaleOf(ReadOnlySpan<Complex> sent, ReadOnlySpan<Complex> returned)
    {
        if (sent.Length != returned.Length)
        {
            throw new ArgumentException($"{sent.Length} values were sent but {returned.Length} came back.", nameof(returned));
        }

        var symbols = SymbolsIn(returned.Length, nameof(returned));
        return 1 / (symbols * Math.Sqrt(returned.RequireSignal(nameof(returned))) * Math.Sqrt(sent.RequireSignal(nameof(sent))));
    }
}
