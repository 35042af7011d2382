using RadioNet.Signal.Channels;
using static RadioNet.World.Tests.Sites;

namespace RadioNet.World.Tests.Propagation;

internal static class ReceivedRays
{
    /// <summary>The first link's rays at the level at which they are rendered.</summary>
    public static Ray[] Of(Site site)
    {
        var amplitude = Math.Sqrt(site.Budget.MeanPower(First, Second, default));
        return [.. site.Fading.RaysOf(First, Second, default).ToArray().Select(ray => ray with { Gain = ray.Gain * amplitude })];
    }
}
