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
        Span<float> i = stackalloc float[ComplexLanes.Count], q = stackalloc float[ComplexLanes.Count];
        for (var k = 0; k < drawn.Length; k++)
        {
            var lane = k % ComplexLanes.Count;
            if (lane == 0)
            {
                gaussian.Next().Store(i, q, 0);
            }

            drawn[k] = new Ray(_delays[k], new Complex(i[lane], q[lane]).Scaled(_amplitudes[k]));
        }

        if (HasDirectPath)
        {
            drawn[0] = new Ray(0, random.Phasor() * _amplitudes[0]);
        }
    }
}
