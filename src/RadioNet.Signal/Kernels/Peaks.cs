namespace RadioNet.Signal.Kernels;

/// <summary>Peaks of a sampled curve.</summary>
internal static class Peaks
{
    /// <summary>The first of the highest values.</summary>
    public static int IndexOfStrongest(Samples samples)
    {
        Span<float> i = samples.I, q = samples.Q;
        var best = 0;
        var most = 0f;
        for (var index = 0; index < i.Length; index++)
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
