using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

    // Newton's method squares its error, so after a step this short, in samples, the next would be lost in rounding.
    private const double ShortestStep = 1e-7;

    // Subcarriers are taken two at a time, outward from the middle.
    private const int PairsPerSide = HighestSubcarrier / 2;

    /// <summary>Delays a symbol. The result may be the input.</summary>
    public static void Delay(ReadOnlySpan<Complex> values, double samples, Span<Complex> result)
    {
        var (phasors, stride) = StartOf(samples);
        var from = ComplexPair.In(values[..SubcarrierCount]);
        var to = ComplexPair.In(result[..SubcarrierCount]);
        for (var k = 0; k < PairsPerSide; k++, phasors *= stride)
        {
            to[PairsPerSide + k] = from[PairsPerSide + k] * phasors;
            to[PairsPerSide - 1 - k] = from[PairsPerSide - 1 - k] * phasors.Conjugate().Reversed();
        }
    }

    /// <summary>S(d) and its first two derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Complex Value, Complex Slope, Complex Curvature) Sum(ReadOnlySpan<Complex> values, double delay)
    {
        var (phasors, stride) = StartOf(delay);
        var pairs = ComplexPair.In(values[..SubcarrierCount]);
        var n = Vector256.Create(1.0, 1, 2, 2);
        Vector256<double> sums = default, firsts = default, seconds = default;
        for (var k = 0; k < PairsPerSide; k++, phasors *= stride, n += Vector256.Create(2.0))
        {
            var upper = (pairs[PairsPerSide + k] * phasors).Parts;
            var lower = (pairs[PairsPerSide - 1 - k].Reversed() * phasors.Conjugate()).Parts;
            sums += upper + lower;
            firsts = Vector256.FusedMultiplyAdd(upper - lower, n, firsts);
            seconds = Vector256.FusedMultiplyAdd(upper + lower, n * n, seconds);
        }

        Complex sum = new ComplexPair(sums).Sum(), first = new ComplexPair(firsts).Sum(), second = new ComplexPair(seconds).Sum();
        return (sum, first.Times(new Complex(0, -RadiansPerBin)), second.Scaled(-RadiansPerBin * RadiansPerBin));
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
            var move = hessian < 0 ? Math.Clamp(gradient / hessian, -LongestStep, LongestStep) : 0;
            delay -= move;
            if (Math.Abs(move) < ShortestStep)
            {
                break;
            }
        }

        return delay;
    }

    /// <summary>Delays a symbol and turns it so that its sum is real and positive.</summary>
    public static void Flatten(ReadOnlySpan<Complex> values, double delay, Span<Complex> result)
    {
        Delay(values, delay, result);
        var sum = default(ComplexPair);
        foreach (var pair in ComplexPair.In(result))
        {
            sum += pair;
        }

        TurnBack(result, sum.Sum());
    }

    /// <summary>Takes the phase of a reference off every value of a symbol.</summary>
    public static void TurnBack(Span<Complex> values, Complex reference)
    {
        var turn = ComplexPair.Repeat(Against(reference));
        foreach (ref var pair in ComplexPair.In(values))
        {
            pair *= turn;
        }
    }

    /// <summary>The factor of unit magnitude that takes off a reference's phase.</summary>
    public static Complex Against(Complex reference)
    {
        var magnitude = double.IsNormal(reference.Power()) ? Math.Sqrt(reference.Power()) : reference.Magnitude;
        return magnitude == 0 ? Complex.One : new Complex(reference.Real / magnitude, -reference.Imaginary / magnitude);
    }

    /// <summary>The ramp on subcarriers 1 and 2, and what takes it two further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ComplexPair Phasors, ComplexPair Stride) StartOf(double delay)
    {
        var step = UnitCircle.At(-RadiansPerBin * delay);
        var twoSteps = step.Times(step);
        return (ComplexPair.Of(step, twoSteps), ComplexPair.Repeat(twoSteps));
    }
}
