using System.Numerics;
using System.Runtime.CompilerServices;
using RadioNet.Core;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Ofdm;

namespace RadioNet.Signal.Channels;

/// <summary>The true response of a set of rays on 802.11a's 52 subcarriers, to about six digits.</summary>
public static class ChannelResponse
{
    private const int RaysAtOnce = 32 * ComplexLanes.Count;

    /// <summary>H[n] = Σ gain · e^{-j2π·n·τ·fs/64}, in the order of <see cref="Numerology.Subcarrier"/>.</summary>
    public static void Of(ReadOnlySpan<Ray> rays, Frequency sampleRate, Span<Complex> response)
    {
        Numerology.RequireOneSymbol(response.Length, nameof(response));
        Around(rays, new Frequency(sampleRate.Hertz / Numerology.FftSize), response);
    }

    /// <summary>|H[n]|², which is what the Cramér-Rao bounds take.</summary>
    public static void PowerOf(ReadOnlySpan<Ray> rays, Frequency sampleRate, Span<double> power)
    {
        Numerology.RequireOneSymbol(power.Length, nameof(power));
        Span<Complex> response = stackalloc Complex[Numerology.SubcarrierCount];
        Of(rays, sampleRate, response);
        for (var k = 0; k < power.Length; k++)
        {
            power[k] = response[k].Power();
        }
    }

    /// <summary>The same on any even number of tones to each side of the carrier, and none on it.</summary>
    internal static void Around(ReadOnlySpan<Ray> rays, Frequency spacing, Span<Complex> response)
    {
        response.Clear();
        for (var first = 0; first < rays.Length; first += RaysAtOnce)
        {
            Add(rays.Slice(first, Math.Min(RaysAtOnce, rays.Length - first)), spacing.Hertz, response);
        }
    }

    // Subcarriers n and -n turn a ray by opposite angles, so they share Σ gain · cosine and Σ gain · sine.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(ReadOnlySpan<Ray> rays, double spacingHertz, Span<Complex> response)
    {
        Span<Tone> tones = stackalloc Tone[(rays.Length + ComplexLanes.Count - 1) / ComplexLanes.Count];
        for (var group = 0; group < tones.Length; group++)
        {
            var lanes = RayLanes.Load(rays, group * ComplexLanes.Count);
            tones[group].Gain = lanes.Gains;
            tones[group].Step = tones[group].Turn = lanes.TurnsAt(spacingHertz);
        }

        // Two subcarriers a pass halve the traffic with memory.
        var half = response.Length / 2;
        for (var n = 0; n < half; n += 2)
        {
            ComplexLanes cosines = default, sines = default, nextCosines = default, nextSines = default;
            foreach (ref var tone in tones)
            {
                ComplexLanes gain = tone.Gain, step = tone.Step, turn = tone.Turn, next = turn * step;
                cosines = cosines.Plus(gain, turn.I);
                sines = sines.Plus(gain, turn.Q);
                nextCosines = nextCosines.Plus(gain, next.I);
                nextSines = nextSines.Plus(gain, next.Q);
                tone.Turn = next * step;
            }

            var pairs = ComplexPair.In(response);
            pairs[(half + n) / 2] += ComplexLanes.Sums(cosines.PlusJ(sines), nextCosines.PlusJ(nextSines));
            pairs[(half - 2 - n) / 2] += ComplexLanes.Sums(nextCosines.MinusJ(nextSines), cosines.MinusJ(sines));
        }
    }

    /// <summary>Eight rays on one subcarrier, and what takes them to the next.</summary>
    private struct Tone
    {
        public ComplexLanes Gain, Turn, Step;
    }
}
