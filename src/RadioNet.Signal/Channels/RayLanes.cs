using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Channels;

/// <summary>Eight rays side by side.</summary>
internal readonly struct RayLanes
{
    /// <summary>In seconds: those of the first four rays, and of the others.</summary>
    public readonly Vector256<double> FirstDelays, LastDelays;

    public readonly ComplexLanes Gains;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RayLanes(ReadOnlySpan<Ray> r)
    {
        FirstDelays = Vector256.Create(r[0].DelaySeconds, r[1].DelaySeconds, r[2].DelaySeconds, r[3].DelaySeconds);
        LastDelays = Vector256.Create(r[4].DelaySeconds, r[5].DelaySeconds, r[6].DelaySeconds, r[7].DelaySeconds);
        Gains = ComplexLanes.Of(
            ComplexPair.Of(r[0].Gain, r[1].Gain),
            ComplexPair.Of(r[2].Gain, r[3].Gain),
            ComplexPair.Of(r[4].Gain, r[5].Gain),
            ComplexPair.Of(r[6].Gain, r[7].Gain));
    }

    /// <summary>The rays from an index on. Lanes past the end have the last one's delay and no gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RayLanes Load(ReadOnlySpan<Ray> rays, int first) =>
        first + ComplexLanes.Count <= rays.Length ? new(rays.Slice(first, ComplexLanes.Count)) : Padded(rays[first..]);

    /// <summary>Gives rays the gains that they have on a carrier this much higher.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Retune(Span<Ray> rays, double hertz)
    {
        Span<Complex> turns = stackalloc Complex[ComplexLanes.Count];
        for (var first = 0; first < rays.Length; first += ComplexLanes.Count)
        {
            Load(rays, first).TurnsAt(hertz).Store(turns, 0);
            var group = rays.Slice(first, Math.Min(ComplexLanes.Count, rays.Length - first));
            for (var k = 0; k < group.Length; k++)
            {
                group[k] = new Ray(group[k].DelaySeconds, group[k].Gain.Times(turns[k]));
            }
        }
    }

    /// <summary>e^{-j2π·f·τ}: how each delay turns a tone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes TurnsAt(double hertz) => UnitCircle.AtTurns(FirstDelays * -hertz, LastDelays * -hertz);

    private static RayLanes Padded(ReadOnlySpan<Ray> rest)
    {
        var none = new Ray(rest[^1].DelaySeconds, 0);
        Span<Ray> padded = [none, none, none, none, none, none, none, none];
        rest.CopyTo(padded);
        return Load(padded, 0);
    }
}
