using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Kernels;

namespace RadioNet.World.Phys;

/// <summary>
/// The delays, counted from where a receiver takes a frame to start, of the paths whose data it can decode. For OFDM it is the
/// cyclic prefix.
/// </summary>
internal readonly record struct EqualizerSpan(Duration Earliest, Duration Latest)
{
    // Assumed. Low enough to keep a lock on any echo that fading or noise can make the peak, which is an honest timing error.
    private const double LeastShareOfStrongestPath = 0.1;

    /// <summary>Whether a lock is on a frame's own paths, and not on another frame, a sidelobe or noise.</summary>
    /// <param name="paths">The frame's.</param>
    /// <param name="lockDelay">How long after the frame's direct path the receiver takes it to start.</param>
    public bool Holds(ReadOnlySpan<Ray> paths, Duration lockDelay)
    {
        var from = (lockDelay + Earliest).Seconds;
        var until = (lockDelay + Latest).Seconds;
        var strongest = 0.0;
        var held = 0.0;
        foreach (ref readonly var path in paths)
        {
            var power = path.Gain.Power();
            strongest = double.MaxNative(strongest, power);
            if (path.DelaySeconds >= from && path.DelaySeconds <= until)
            {
                held += power;
            }
        }

        return held >= LeastShareOfStrongestPath * strongest;
    }
}
