using RadioNet.Core;
using RadioNet.Scenarios.Model;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Kernels;

namespace RadioNet.World.Propagation;

/// <summary>
/// Which part of a multipath model is the direct path: the earliest ray of a draw, whether or not it fades. In a measured
/// response it is all taps to the end of the first pulse.
/// </summary>
internal sealed class DirectShare
{
    // A pulse of 500 MHz has passed this long after its leading edge.
    private const double MeasuredPulseSeconds = 3e-9;

    // The shares only judge links that are too weak to render. They cancel in the samples.
    private const int Draws = 200;

    private readonly double _pulseSeconds;

    public DirectShare(ChannelSettings channel)
    {
        _pulseSeconds = channel.MultipathSource?.File is null ? 0 : MeasuredPulseSeconds;
        var random = RandomKey.FromSeed(0).With("direct share").Open();
        double echoes = 0, total = 0;
        for (var draw = 0; draw < Draws; draw++)
        {
            var rays = channel.Multipath.Draw(random);
            var end = EndIn(rays);
            echoes += rays.Where(ray => ray.DelaySeconds > end).Sum(ray => ray.Gain.Power());
            total += rays.Sum(ray => ray.Gain.Power());
        }

        OfEchoes = total > 0 ? echoes / total : 0;
    }

    /// <summary>The share of the model's mean power that is not in the direct path.</summary>
    public double OfEchoes { get; }

    /// <summary>The rays of a draw with up to this delay, in seconds, are its direct path.</summary>
    public double EndIn(ReadOnlySpan<Ray> rays)
    {
        var earliest = double.PositiveInfinity;
        foreach (var ray in rays)
        {
            earliest = Math.Min(earliest, ray.DelaySeconds);
        }

        return Math.Max(earliest, _pulseSeconds);
    }
}
