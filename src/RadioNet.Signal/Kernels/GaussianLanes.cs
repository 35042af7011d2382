using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RadioNet.Core;

namespace RadioNet.Signal.Kernels;

/// <summary>
/// Circular complex Gaussian draws of variance one, eight at a time: the Box-Muller transform over eight xoshiro128++
/// generators (Blackman and Vigna 2021). The tail reaches a power of 22 times the mean.
/// </summary>
internal struct GaussianLanes(RandomKey key)
{
    /// <summary>The most draws of one call of <see cref="Next"/>.</summary>
    public const int Batch = 16 * ComplexLanes.Count;

    [ThreadStatic]
    private static Samples _drawsOfThread;

    private Vector256<uint> _s0 = Seeds(key, 0), _s1 = Seeds(key, 4), _s2 = Seeds(key, 8), _s3 = Seeds(key, 12);

    /// <summary>Draws, rounded up to whole lanes and at most a batch. They last until this thread's next call.</summary>
    /// <remarks>Each draw is a long chain of steps. Short passes over many let the processor work on several at once.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Samples Next(int wanted)
    {
        if (_drawsOfThread.Length == 0)
        {
            _drawsOfThread = Samples.Aligned(Batch);
        }

        var count = Math.Min(Batch, (wanted + ComplexLanes.Count - 1) & -ComplexLanes.Count);
        var result = _drawsOfThread.Slice(0, count);
        var draws = result.Lanes(0, count);
        DrawUniform(draws, count);
        for (nuint m = 0; m < (nuint)count; m += ComplexLanes.Count)
        {
            PowerSeries.MinusLog(Vector256.LoadUnsafe(ref draws.I, m)).StoreUnsafe(ref draws.I, m);
        }

        for (nint m = 0; m < count; m += ComplexLanes.Count)
        {
            var polar = draws[m];
            draws[m] = UnitCircle.NearOne(polar.Q).Squared().Squared() * Vector256.Sqrt(polar.I);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector256<uint> Seeds(RandomKey key, int first) => Vector256.Create(
        key.With(first).Bits, key.With(first + 1).Bits, key.With(first + 2).Bits, key.With(first + 3).Bits).AsUInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> NextBits(
        ref Vector256<uint> s0, ref Vector256<uint> s1, ref Vector256<uint> s2, ref Vector256<uint> s3)
    {
        var sum = s0 + s3;
        var bits = ((sum << 7) | (sum >>> 25)) + s0;
        var shifted = s1 << 9;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = (s3 << 11) | (s3 >>> 21);
        return bits.AsInt32();
    }

    /// <summary>I gets a number above zero and up to one, and Q a quarter of an angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawUniform(SampleLanes draws, int count)
    {
        // Copies, which stay in registers.
        Vector256<uint> s0 = _s0, s1 = _s1, s2 = _s2, s3 = _s3;
        for (nint m = 0; m < count; m += ComplexLanes.Count)
        {
            var level = Vector256.ConvertToSingle(NextBits(ref s0, ref s1, ref s2, ref s3) >>> 1) + Vector256.Create(0.5f);
            var angle = Vector256.ConvertToSingle(NextBits(ref s0, ref s1, ref s2, ref s3));
            draws[m] = new ComplexLanes(level * (1f / (1L << 31)), angle * (MathF.PI / 4 / (1L << 31)));
        }

        (_s0, _s1, _s2, _s3) = (s0, s1, s2, s3);
    }
}
