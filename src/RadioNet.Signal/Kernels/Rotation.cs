using System.Numerics;
using System.Runtime.CompilerServices;

namespace RadioNet.Signal.Kernels;

/// <summary>Multiplies sample m by gain · e^{j·step·m}: what a carrier offset does, and what undoes one.</summary>
internal static class Rotation
{
    /// <summary>Overwrites the start of the destination, which may be the source.</summary>
    public static void Apply(in Samples source, Complex gain, double radiansPerSample, in Samples destination) =>
        Rotate(source, gain, radiansPerSample, destination.Slice(0, source.Length), accumulate: false);

    /// <summary>Adds to the start of the destination.</summary>
    public static void Add(in Samples source, Complex gain, double radiansPerSample, in Samples destination) =>
        Rotate(source, gain, radiansPerSample, destination.Slice(0, source.Length), accumulate: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rotate(in Samples source, Complex gain, double radiansPerSample, in Samples destination, bool accumulate)
    {
        const int Pair = 2 * ComplexLanes.Count;
        var step = UnitCircle.At(radiansPerSample);
        var twoSteps = step.Times(step);
        var fourSteps = twoSteps.Times(twoSteps);
        var eightSteps = fourSteps.Times(fourSteps);
        var stride = eightSteps.Times(eightSteps);
        var first = ComplexPair.Of(Complex.One, step);
        var second = first * ComplexPair.Repeat(twoSteps);
        var ramp = ComplexLanes.Of(first, second, first * ComplexPair.Repeat(fourSteps), second * ComplexPair.Repeat(fourSteps));
        var laterRamp = ramp * ComplexLanes.Repeat(eightSteps);

        // The running phasor stays in double precision, so its error does not build up over a long frame.
        var whole = source.Length - (source.Length % Pair);
        SampleLanes from = source.Lanes(0, whole), to = destination.Lanes(0, whole);
        for (nint m = 0; m < whole; m += Pair, gain = gain.Times(stride))
        {
            var phasor = ComplexLanes.Repeat(gain);
            var early = from[m] * (ramp * phasor);
            var late = from[m + ComplexLanes.Count] * (laterRamp * phasor);
            if (accumulate)
            {
                early += to[m];
                late += to[m + ComplexLanes.Count];
            }

            to[m] = early;
            to[m + ComplexLanes.Count] = late;
        }

        Span<float> fromI = source.I, fromQ = source.Q, toI = destination.I, toQ = destination.Q;
        for (var m = whole; m < fromI.Length; m++, gain = gain.Times(step))
        {
            var rotated = new Complex(fromI[m], fromQ[m]).Times(gain);
            toI[m] = (float)rotated.Real + (accumulate ? toI[m] : 0);
            toQ[m] = (float)rotated.Imaginary + (accumulate ? toQ[m] : 0);
        }
    }
}
