using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RadioNet.Signal.Kernels;

/// <summary>Squared magnitudes, without the square root of <see cref="Complex.Magnitude"/>.</summary>
public static class ComplexPower
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static double Power(this Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    /// <summary>The mean of the squared magnitudes.</summary>
    public static double MeanPower(this ReadOnlySpan<Complex> values)
    {
        // Two sums, so that an addition need not wait for the last.
        var pairs = MemoryMarshal.Cast<Complex, Vector256<double>>(values);
        Vector256<double> even = default, odd = default;
        for (var k = 1; k < pairs.Length; k += 2)
        {
            even += pairs[k - 1] * pairs[k - 1];
            odd += pairs[k] * pairs[k];
        }

        var sum = Vector256.Sum(even + odd);
        foreach (var value in values[(values.Length & -4)..])
        {
            sum += value.Power();
        }

        return sum / values.Length;
    }

    /// <summary>The mean power of values that an estimate is about to be made from.</summary>
    /// <exception cref="ArgumentException">There are none, all are zero, or one is not finite.</exception>
    internal static double RequireSignal(this ReadOnlySpan<Complex> values, string name) => values.MeanPower() switch
    {
        _ when values.IsEmpty => throw new ArgumentException("There are no values to estimate from.", name),
        0 => throw new ArgumentException("Every value is zero, so there is nothing to estimate from.", name),
        var power when !double.IsFinite(power) => throw new ArgumentException("A value is NaN or infinite.", name),
        var power => power,
    };
}
