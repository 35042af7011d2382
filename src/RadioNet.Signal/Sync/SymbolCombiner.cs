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

    private const int Reach = SearchRadius * PointsPerSample;

    private readonly DelayGrid _grid = new(PointsPerSample);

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
        Span<Complex> product = stackalloc Complex[SubcarrierCount];
        Span<double> power = stackalloc double[(2 * Reach) + 1];
        for (var start = 0; start < sent.Length; start += SubcarrierCount)
        {
            Multiply(sent[start..], returned[start..], scale, product);
            _grid.Evaluate(product);
            for (var point = 0; point < power.Length; point++)
            {
                power[point] += _grid[point - Reach].Power();
            }
        }

        var peak = (double)(Peaks.IndexOfMax(power) - Reach) / PointsPerSample;
        combined.Clear();
        for (var start = 0; start < sent.Length; start += SubcarrierCount)
        {
            Multiply(sent[start..], returned[start..], scale, product);
            PhaseRamp.TurnBack(product, PhaseRamp.Sum(product, peak).Value);
            for (var k = 0; k < product.Length; k++)
            {
                combined[k] += product[k];
            }
        }

        return peak;
    }

    private static void Multiply(ReadOnlySpan<Complex> sent, ReadOnlySpan<Complex> returned, double scale, Span<Complex> product)
    {
        for (var k = 0; k < product.Length; k++)
        {
            product[k] = (sent[k] * returned[k]).Scaled(scale);
        }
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
