using System.Runtime.Intrinsics;

namespace RadioNet.Signal.Kernels;

/// <summary>Peaks of a sampled curve.</summary>
internal static class Peaks
{
    /// <summary>The first of the highest values.</summary>
    public static int IndexOfStrongest(Samples samples)
    {
        var whole = samples.Length - (samples.Length % ComplexLanes.Count);
        var lanes = samples.Lanes(0, whole);
        var highest = Vector256<float>.Zero;
        var starts = Vector256<int>.Zero;
        for (var start = 0; start < whole; start += ComplexLanes.Count)
        {
            var x = lanes[start];
            var power = (x.I * x.I) + (x.Q * x.Q);
            var isHigher = Vector256.GreaterThan(power, highest);
            highest = Vector256.ConditionalSelect(isHigher, power, highest);
            starts = Vector256.ConditionalSelect(isHigher.AsInt32(), Vector256.Create(start), starts);
        }

        var best = 0;
        var most = 0f;
        for (var lane = 0; lane < ComplexLanes.Count; lane++)
        {
            if (highest[lane] > most || (highest[lane] == most && starts[lane] + lane < best))
            {
                best = starts[lane] + lane;
                most = highest[lane];
            }
        }

        Span<float> i = samples.I, q = samples.Q;
        for (var index = whole; index < i.Length; index++)
        {
            if ((i[index] * i[index]) + (q[index] * q[index]) is var power && power > most)
            {
                best = index;
                most = power;
            }
        }

        return best;
    }

    public static int IndexOfMax(ReadOnlySpan<double> values)
    {
        var best = 0;
        for (var k = 1; k < values.Length; k++)
        {
            if (values[k] > values[best])
            {
                best = k;
            }
        }

        return best;
    }

    /// <summary>The vertex of the parabola through a peak and its neighbours, or the index itself at either end.</summary>
    public static double Refine(ReadOnlySpan<double> values, int index)
    {
        if (index == 0 || index == values.Length - 1)
        {
            return index;
        }

        var curvature = values[index - 1] - (2 * values[index]) + values[index + 1];
        return curvature < 0 ? index + ((values[index - 1] - values[index + 1]) / (2 * curvature)) : index;
    }
}
