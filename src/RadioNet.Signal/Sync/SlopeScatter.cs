using System.Numerics;
using static RadioNet.Signal.Ofdm.Numerology;

namespace RadioNet.Signal.Sync;

/// <summary>
/// The variance of a fitted slope from its own residuals: the sandwich estimate with the leverage correction of MacKinnon and
/// White (1985, HC2). It needs no model of the noise, so it holds under interference and with unlike radios too.
/// A channel that moves between request and reply bends the phase smoothly instead, and that is added apart.
/// </summary>
internal static class SlopeScatter
{
    /// <summary>The variance of a guess anywhere in the search range.</summary>
    private const double Ignorance = SymbolCombiner.SearchRadius * SymbolCombiner.SearchRadius / 3.0;

    /// <summary>Single-precision samples resolve no finer than a millionth of a sample.</summary>
    private const double Resolution = 1e-12;

    private const double HighestLeverage = 0.9;

    /// <summary>Noise alone correlates the residuals of adjacent subcarriers this much in under 1% of frames.</summary>
    private const double ChanceCorrelation = 0.45;

    // The fitted slope takes up this many times as much of a bend as it leaves in the residuals. Beyond a slight one, in
    // radians², it takes up ever more, because the fit and the weights follow the changed channel. Both are fitted indoors.
    private const double HiddenBend = 2;
    private const double SlightBend = 0.02;

    /// <summary>The variance, in samples squared, of the δ that solves Σ (n - n̄)·Im z[n] = 0.</summary>
    /// <param name="fitted">
    /// z: the weighted values with the fitted phase removed, whose imaginary parts are the residuals.
    /// </param>
    /// <param name="intercept">Whether the common phase was fitted too.</param>
    public static double Variance(ReadOnlySpan<Complex> fitted, bool intercept)
    {
        Span<double> stiffness = stackalloc double[SubcarrierCount];
        for (var k = 0; k < stiffness.Length; k++)
        {
            stiffness[k] = fitted[k].Real;
        }

        var (total, centre, moment) = Moments(stiffness, intercept);
        if (!(total > 0 && moment > 0))
        {
            return Ignorance;
        }

        var scatter = 0.0;
        double shareOfPhase = intercept ? 1 / total : 0, shareOfSlope = 1 / moment;
        for (var k = 0; k < stiffness.Length; k++)
        {
            var arm = Subcarrier(k) - centre;
            var leverage = stiffness[k] * (shareOfPhase + (arm * arm * shareOfSlope));
            var unexplained = 1 - double.ClampNative(leverage, 0, HighestLeverage);
            scatter += arm * arm * fitted[k].Imaginary * fitted[k].Imaginary / unexplained;
        }

        var bend = Bend(fitted);
        var perSubcarrier = (scatter / (moment * moment)) + (HiddenBend * bend * (1 + (bend / SlightBend)) * total / moment);
        return Math.Clamp(perSubcarrier / (RadiansPerBin * RadiansPerBin), Resolution, Ignorance);
    }

    /// <summary>The mean square, in radians², of the part of the residual phase that adjacent subcarriers share.</summary>
    private static double Bend(ReadOnlySpan<Complex> fitted)
    {
        double signal = 0, residual = 0, shared = 0;
        for (var k = 0; k < fitted.Length; k++)
        {
            signal += fitted[k].Real * fitted[k].Real;
            residual += fitted[k].Imaginary * fitted[k].Imaginary;
            shared += k > 0 ? fitted[k].Imaginary * fitted[k - 1].Imaginary : 0;
        }

        return Math.Max(0, shared - (ChanceCorrelation * residual)) / ((1 - ChanceCorrelation) * signal);
    }

    /// <summary>Σ w, the centre n̄ (the weighted mean with an intercept, else zero) and Σ w·(n - n̄)².</summary>
    public static (double Total, double Centre, double Moment) Moments(ReadOnlySpan<double> weights, bool intercept)
    {
        double total = 0, first = 0, second = 0;
        for (var k = 0; k < weights.Length; k++)
        {
            var n = Subcarrier(k);
            (total, first, second) = (total + weights[k], first + (weights[k] * n), second + (weights[k] * n * n));
        }

        var centre = intercept && total > 0 ? first / total : 0;
        return (total, centre, second - (centre * first));
    }
}
