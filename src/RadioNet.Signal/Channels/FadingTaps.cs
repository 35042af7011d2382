using System.Numerics;
using System.Runtime.InteropServices;
using RadioNet.Core;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Channels;

/// <summary>Independent Rayleigh taps at fixed delays, behind an optional direct path of fixed magnitude.</summary>
internal sealed class FadingTaps : MultipathProfile
{
    private readonly double[] _delays;
    private readonly double[] _amplitudes;

    /// <param name="taps">Delays in seconds, and mean powers on any scale.</param>
    /// <param name="riceFactor">The power of the direct path over that of all the taps.</param>
    public FadingTaps(IReadOnlyList<(double Delay, double Power)> taps, double riceFactor = 0)
    {
        var scale = 1 / (taps.Sum(tap => tap.Power) * (1 + riceFactor));
        var all = taps.Select(tap => (tap.Delay, Power: tap.Power * scale)).ToList();
        HasDirectPath = riceFactor > 0;
        if (HasDirectPath)
        {
            all.Insert(0, (0, riceFactor / (1 + riceFactor)));
        }

        _delays = [.. all.Select(tap => tap.Delay)];
        _amplitudes = [.. all.Select(tap => Math.Sqrt(tap.Power))];
        RmsSpread = SpreadOf(all);
        LongestDelay = Duration.FromSeconds(_delays.Max());
    }

    public override Duration RmsSpread { get; }

    public override Duration LongestDelay { get; }

    public override bool HasDirectPath { get; }

    public override void Draw(RandomSource random, List<Ray> rays)
    {
        CollectionsMarshal.SetCount(rays, _delays.Length);
        var drawn = CollectionsMarshal.AsSpan(rays);
        var gaussian = new GaussianLanes(new RandomKey(random.NextBits()));
        for (var start = 0; start < drawn.Length; start += GaussianLanes.Batch)
        {
            var part = drawn.Slice(start, Math.Min(GaussianLanes.Batch, drawn.Length - start));
            var draws = gaussian.Next(part.Length);
            ReadOnlySpan<float> i = draws.I[..part.Length], q = draws.Q[..part.Length];
            ReadOnlySpan<double> delays = _delays.AsSpan(start, part.Length), amplitudes = _amplitudes.AsSpan(start, part.Length);
            for (var k = 0; k < part.Length; k++)
            {
                part[k] = new Ray(delays[k], new Complex(i[k], q[k]).Scaled(amplitudes[k]));
            }
        }

        if (HasDirectPath)
        {
            drawn[0] = new Ray(0, random.Phasor().Scaled(_amplitudes[0]));
        }
    }
}
