using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RadioNet.Core;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Channels;

/// <summary>Thermal noise.</summary>
public static class Noise
{
    /// <summary>
    /// Adds white circular Gaussian noise. One key gives one sequence, of which a shorter buffer gets the start.
    /// </summary>
    /// <param name="samples">What the noise is added to.</param>
    /// <param name="variance">The power per sample, I and Q together.</param>
    /// <param name="key">Names the sequence.</param>
    public static void Add(Samples samples, double variance, RandomKey key)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(variance, 0);
        Add(samples, (float)Math.Sqrt(variance), [], key);
    }

    /// <summary>The same sequence, with a variance for each sample. One draw thus serves several independent noises.</summary>
    internal static void Add(Samples samples, ReadOnlySpan<float> variances, RandomKey key) =>
        Add(samples, 0, variances[..samples.Length], key);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Samples samples, float deviation, ReadOnlySpan<float> variances, RandomKey key)
    {
        var gaussian = new GaussianLanes(key);
        for (var start = 0; start < samples.Length; start += GaussianLanes.Batch)
        {
            var length = Math.Min(GaussianLanes.Batch, samples.Length - start);
            SampleLanes from = gaussian.Next(length).Lanes(0, length), to = samples.Lanes(start, length);
            var m = 0;
            for (; m + ComplexLanes.Count <= length; m += ComplexLanes.Count)
            {
                var scale = variances.IsEmpty
                    ? Vector256.Create(deviation)
                    : Vector256.Sqrt(Vector256.Create(variances.Slice(start + m, ComplexLanes.Count)));
                to[m] = to[m].Plus(from[m], scale);
            }

            for (; m < length; m++)
            {
                var scale = variances.IsEmpty ? deviation : MathF.Sqrt(variances[start + m]);
                ref float i = ref Unsafe.Add(ref to.I, m), q = ref Unsafe.Add(ref to.Q, m);
                i = MathF.FusedMultiplyAdd(Unsafe.Add(ref from.I, m), scale, i);
                q = MathF.FusedMultiplyAdd(Unsafe.Add(ref from.Q, m), scale, q);
            }
        }
    }
}
