using System.Numerics;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.Ofdm.Numerology;

namespace RadioNet.Signal.Ofdm;

/// <summary>
/// The ramp e^{-j·w0·n·d} that a delay of d samples puts on subcarrier n, with w0 = 2π/64, and the sum
/// S(d) = Σ v[n]·e^{-j·w0·n·d}, which peaks at the delay that cancels the slope of v's phase.
/// </summary>
internal static class PhaseRamp
{
    private const int NewtonSteps = 3;
    private const double LongestStep = 0.25;

    /// <summary>Delays a symbol. The result may be the input.</summary>
    public static void Delay(ReadOnlySpan<Complex> values, double samples, Span<Complex> result)
    {
        Complex step = UnitCircle.At(-RadiansPerBin * samples), phasor = step;
        for (var n = 1; n <= HighestSubcarrier; n++, phasor *= step)
        {
            result[HighestSubcarrier - 1 + n] = values[HighestSubcarrier - 1 + n] * phasor;
            result[HighestSubcarrier - n] = values[HighestSubcarrier - n] * Complex.Conjugate(phasor);
        }
    }

    /// <summary>S(d) and its first two derivatives.</summary>
    public static (Complex Value, Complex Slope, Complex Curvature) Sum(ReadOnlySpan<Complex> values, double delay)
    {
        Complex step = UnitCircle.At(-RadiansPerBin * delay), phasor = step, sum = 0, first = 0, second = 0;
        for (var n = 1; n <= HighestSubcarrier; n++, phasor *= step)
        {
            var upper = values[HighestSubcarrier - 1 + n] * phasor;
            var lower = values[HighestSubcarrier - n] * Complex.Conjugate(phasor);
            sum += upper + lower;
            first += (upper - lower).Scaled(n);
            second += (upper + lower).Scaled(n * n);
        }

        return (sum, first * new Complex(0, -RadiansPerBin), second * (-RadiansPerBin * RadiansPerBin));
    }

    /// <summary>
    /// Climbs by Newton's method to the nearby peak of |S|, or of Re S if the common phase is known to be zero.
    /// </summary>
    public static double Climb(ReadOnlySpan<Complex> values, double delay, bool zeroPhase = false)
    {
        for (var step = 0; step < NewtonSteps; step++)
        {
            var (value, slope, curvature) = Sum(values, delay);
            var (gradient, hessian) = zeroPhase
                ? (slope.Real, curvature.Real)
                : ((Complex.Conjugate(value) * slope).Real, slope.Power() + (Complex.Conjugate(value) * curvature).Real);
            if (hessian < 0)
            {
                delay -= Math.Clamp(gradient / hessian, -LongestStep, LongestStep);
            }
        }

        return delay;
    }

    /// <summary>Delays a symbol and turns it so that its sum is real and positive.</summary>
    public static void Flatten(ReadOnlySpan<Complex> values, double delay, Span<Complex> result)
    {
        Delay(values, delay, result);
        var sum = Complex.Zero;
        foreach (var value in result)
        {
            sum += value;
        }

        TurnBack(result, sum);
    }

    /// <summary>Takes the phase of a reference off every value.</summary>
    public static void TurnBack(Span<Complex> values, Complex reference)
    {
        var turn = reference == 0 ? Complex.One : Complex.Conjugate(reference) / reference.Magnitude;
        foreach (ref var value in values)
        {
            value *= turn;
        }
    }
}
