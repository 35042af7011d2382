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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Samples samples, double variance, RandomKey key)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(variance, 0);
        var deviation = (float)Math.Sqrt(variance);
        var gaussian = new GaussianLanes(key);
        for (var start = 0; start < samples.Length; start += GaussianLanes.Batch)
        {
            var part = samples.Slice(start, Math.Min(GaussianLanes.Batch, samples.Length - start));
            var draws = gaussian.Next(part.Length);
            var whole = part.Length - (part.Length % ComplexLanes.Count);
            SampleLanes from = new(draws, 0, whole), to = new(part, 0, whole);
            for (nint m = 0; m < whole; m += ComplexLanes.Count)
            {
                to[m] = to[m].Plus(from[m], Vector256.Create(deviation));
            }

            Span<float> i = part.I, q = part.Q, drawnI = draws.I, drawnQ = draws.Q;
            for (var m = whole; m < i.Length; m++)
            {
                i[m] = MathF.FusedMultiplyAdd(drawnI[m], deviation, i[m]);
                q[m] = MathF.FusedMultiplyAdd(drawnQ[m], deviation, q[m]);
            }
        }
    }
}
