using System.Numerics;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.MillimetreWave.HsiPacket;

namespace RadioNet.Signal.MillimetreWave;

/// <summary>
/// Forward and backward linear prediction along the tones, H[k] + Σ g[i] H[k - i] = 0, with no equation across the gap
/// between the two sub-bands (Redant and Dehaene, eq. 10). A path of delay τ is a root exp(-j2πτ/512) of the predictor.
/// </summary>
internal sealed class LinearPrediction
{
    /// <summary>The largest correction to the coarse timing. The paper allows 10 m, which its channel grazes at 3 dB.</summary>
    private const double WindowMetres = 12;

    private readonly Complex[,] _forward;

    public LinearPrediction(HsiChannelEstimate channel, int order)
    {
        Order = order;
        _forward = new Complex[order + 1, order + 1];
        var response = channel.Calibrated();
        AddSubBand(response.AsSpan(..TonesPerSubBand));
        AddSubBand(response.AsSpan(TonesPerSubBand..));
    }

    public int Order { get; }

    public int EquationCount => 4 * (TonesPerSubBand - Order);

    /// <summary>An element of the normal equations' matrix.</summary>
    public Complex Normal(int row, int column) => Correlation(row + 1, column + 1);

    /// <summary>The normal equations' right-hand side.</summary>
    public Complex[] Target() => [.. Enumerable.Range(1, Order).Select(row => -Correlation(row, 0))];

    /// <summary>
    /// The earliest of some roots that lies in the window (eq. 9). A root has no useful variance of its own, because its bias
    /// dominates, so its squared distance from the least-squares delay is added to that delay's variance.
    /// </summary>
    public static HsiDelay? Earliest(IEnumerable<Complex> roots, HsiChannelEstimate channel)
    {
        var window = WindowMetres / Core.Length.SpeedOfLight * SampleRate.Hertz;
        var delays = roots.Select(root => -SymbolLength * root.Phase / Math.Tau).Where(delay => Math.Abs(delay) <= window);
        if (delays.Min(delay => (double?)delay) is not { } first || new GreedyLeastSquares().Estimate(channel) is not { } fitted)
        {
            return null;
        }

        var squaredBias = Math.Pow(first - fitted.Samples, 2);
        return new HsiDelay(first, fitted.Variance + squaredBias) { MultipathVariance = fitted.MultipathVariance + squaredBias };
    }

    private Complex Correlation(int row, int column) => _forward[row, column] + _forward[Order - column, Order - row];

    /// <summary>Adds Σ H*[k - row] H[k - column]. Each step down a diagonal gains one term and loses one.</summary>
    private void AddSubBand(ReadOnlySpan<Complex> band)
    {
        for (var lag = 0; lag <= Order; lag++)
        {
            var sum = ComplexVector.Inner(band[Order..], band[(Order - lag)..^lag]);
            for (var (row, column) = (0, lag); column <= Order; row++, column++)
            {
                if (row > 0)
                {
                    sum += Complex.Conjugate(band[Order - row]) * band[Order - column];
                    sum -= Complex.Conjugate(band[^row]) * band[^column];
                }

                _forward[row, column] += sum;
                _forward[column, row] = Complex.Conjugate(_forward[row, column]);
            }
        }
    }
}
