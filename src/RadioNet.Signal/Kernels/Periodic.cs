using System.Numerics;

namespace RadioNet.Signal.Kernels;

/// <summary>Signals of which one period is kept.</summary>
internal static class Periodic
{
    /// <summary>Adds samples from any index on, wrapping round as often as they need.</summary>
    public static void Add(Samples source, Complex gain, long start, Samples period)
    {
        var index = (int)(((start % period.Length) + period.Length) % period.Length);
        for (var done = 0; done < source.Length; index = 0)
        {
            var run = Math.Min(source.Length - done, period.Length - index);
            Rotation.Add(source.Slice(done, run), gain, 0, period.Slice(index, run));
            done += run;
        }
    }
}
