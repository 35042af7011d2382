using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RadioNet.Signal.Kernels;

/// <summary>Sums of products of samples: the inner loops of filters and detectors.</summary>
internal static class Correlation
{
    /// <summary>
    /// How many outputs one call of <see cref="Slide"/> makes: enough independent sums to keep the multipliers busy.
    /// </summary>
    public const int Block = 4 * ComplexLanes.Count;

    /// <summary>Σ |x|².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Energy(in Samples samples)
    {
        var whole = samples.Length & -ComplexLanes.Count;
        var last = whole < samples.Length ? Rest(samples, whole, samples.Length).Power() : default;
        var x = samples.Lanes(0, whole);
        var sum = Vector256<float>.Zero;
        for (nint m = 0; m < whole; m += ComplexLanes.Count)
        {
            sum += x[m].Power();
        }

        return Vector256.Sum(sum + last);
    }

    /// <summary>Σ conj(a[m]) · b[m], over the length of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex Inner(in Samples a, in Samples b)
    {
        var whole = a.Length & -ComplexLanes.Count;
        var last = whole < a.Length ? Rest(a, whole, a.Length).ConjugateTimes(Rest(b, whole, a.Length)) : default;
        SampleLanes x = a.Lanes(0, whole), y = b.Lanes(0, whole);
        var sum = default(ComplexLanes);
        for (nint m = 0; m < whole; m += ComplexLanes.Count)
        {
            sum += x[m].ConjugateTimes(y[m]);
        }

        return (sum + last).Sum();
    }

    /// <summary>output[m] = Σ taps[t] · input[m + t], for the <see cref="Block"/> values of m from a start.</summary>
    public static void Slide(in Samples taps, in Samples input, int start, in Samples output)
    {
        // The bounds are checked once for all the unchecked loads below.
        var reach = taps.Length + Block - 1;
        var from = input.Lanes(start, reach);
        ref float inI = ref from.I, inQ = ref from.Q;
        Span<float> tapsI = taps.I, tapsQ = taps.Q;
        Vector256<float> i0 = default, i1 = default, i2 = default, i3 = default;
        Vector256<float> q0 = default, q1 = default, q2 = default, q3 = default;
        for (var t = 0; t < tapsI.Length; t++)
        {
            // A wideband channel with a long spread is mostly gaps.
            if (tapsI[t] == 0 && tapsQ[t] == 0)
            {
                continue;
            }

            Vector256<float> real = Vector256.Create(tapsI[t]), imaginary = Vector256.Create(tapsQ[t]), negated = -imaginary;
            var at = (nuint)t;
            Vector256<float> xI = Vector256.LoadUnsafe(ref inI, at), xQ = Vector256.LoadUnsafe(ref inQ, at);
            (i0, q0) = (Accumulate(i0, real, xI, negated, xQ), Accumulate(q0, real, xQ, imaginary, xI));
            (xI, xQ) = (Vector256.LoadUnsafe(ref inI, at + 8), Vector256.LoadUnsafe(ref inQ, at + 8));
            (i1, q1) = (Accumulate(i1, real, xI, negated, xQ), Accumulate(q1, real, xQ, imaginary, xI));
            (xI, xQ) = (Vector256.LoadUnsafe(ref inI, at + 16), Vector256.LoadUnsafe(ref inQ, at + 16));
            (i2, q2) = (Accumulate(i2, real, xI, negated, xQ), Accumulate(q2, real, xQ, imaginary, xI));
            (xI, xQ) = (Vector256.LoadUnsafe(ref inI, at + 24), Vector256.LoadUnsafe(ref inQ, at + 24));
            (i3, q3) = (Accumulate(i3, real, xI, negated, xQ), Accumulate(q3, real, xQ, imaginary, xI));
        }

        var to = output.Lanes(start, Block);
        ref float outI = ref to.I, outQ = ref to.Q;
        i0.StoreUnsafe(ref outI, 0);
        i1.StoreUnsafe(ref outI, 8);
        i2.StoreUnsafe(ref outI, 16);
        i3.StoreUnsafe(ref outI, 24);
        q0.StoreUnsafe(ref outQ, 0);
        q1.StoreUnsafe(ref outQ, 8);
        q2.StoreUnsafe(ref outQ, 16);
        q3.StoreUnsafe(ref outQ, 24);
    }

    /// <summary>Fewer than eight samples, with zeros after them.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ComplexLanes Rest(in Samples samples, int start, int end) =>
        ComplexLanes.LoadPadded(samples.I[..end], samples.Q[..end], start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Accumulate(
        Vector256<float> sum, Vector256<float> a, Vector256<float> x, Vector256<float> b, Vector256<float> y) =>
        Vector256.FusedMultiplyAdd(b, y, Vector256.FusedMultiplyAdd(a, x, sum));
}
