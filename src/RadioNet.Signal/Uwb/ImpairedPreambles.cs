using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Impairments;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Uwb;

/// <summary>Gives an accumulator's taps what the <see cref="LinkChains"/> would do to every sample.</summary>
internal sealed class ImpairedPreambles(HrpFormat format, PreambleAccumulator accumulator)
{
    /// <summary>Adds a preamble, with the carrier that leaks beside it and the receiver's image of both.</summary>
    /// <param name="rays">Its paths.</param>
    /// <param name="arrival">Its timing, level and carrier.</param>
    /// <param name="chains">The two ends.</param>
    /// <param name="phasors">From <see cref="SymbolPhasors"/>.</param>
    /// <param name="distortion">From <see cref="PreambleConverter"/>.</param>
    /// <returns>How many symbols were added, and the mean power that phase noise within them scatters over all taps.</returns>
    public (int Symbols, double Scattered) Add(
        ReadOnlySpan<Ray> rays, in Arrival arrival, in LinkChains chains, ReadOnlySpan<Complex> phasors, Samples distortion)
    {
        // The pulses are real, so the sender's image of them is the pulses again.
        var pulses = chains.Sender is { Mixer: var sending } ? sending.Direct + sending.Image : 1;
        var leak = chains.Sender?.DcOffset ?? 0;
        var mixer = chains.Receiver?.Mixer ?? IqImbalance.None;
        var symbols = AddWithLeak(rays, arrival, mixer.Direct * pulses, mixer.Direct * leak, phasors, distortion);
        if (mixer.Image != 0)
        {
            AddWithLeak(
                [.. rays.ToArray().Select(ray => ray with { Gain = Complex.Conjugate(ray.Gain) })],
                Mirrored(arrival),
                mixer.Image * Complex.Conjugate(pulses),
                mixer.Image * Complex.Conjugate(leak),
                [.. phasors.ToArray().Select(Complex.Conjugate)],
                default);
        }

        if (phasors.IsEmpty)
        {
            return (symbols, 0);
        }

        var power = arrival.Amplitude * arrival.Amplitude * HrpPulse.PowerThrough(rays);
        return (symbols, power * Math.Max(0, 1 - phasors.MeanPower()) * symbols / format.AccumulatedSymbols);
    }

    /// <summary>Adds the receiver's DC, which the lock turns back with all else, and applies the converter's gain.</summary>
    public void Finish(ReceiveChain receiver, in Conversion conversion)
    {
        if (receiver.DcOffset != 0)
        {
            accumulator.AddTone(receiver.DcOffset * Math.Sqrt(conversion.Level), 0);
        }

        Rotation.Apply(accumulator.Taps, conversion.Gain, 0, accumulator.Taps);
    }

    private static Arrival Mirrored(in Arrival arrival) => arrival with
    {
        Phase = -arrival.Phase,
        Cfo = new Frequency(-arrival.Cfo.Hertz),
        SenderCarrierError = new Frequency(-arrival.SenderCarrierError.Hertz),
    };

    private int AddWithLeak(
        ReadOnlySpan<Ray> rays,
        in Arrival arrival,
        Complex pulses,
        Complex leak,
        ReadOnlySpan<Complex> phasors,
        Samples distortion)
    {
        var scaled = arrival with { Amplitude = arrival.Amplitude * pulses.Magnitude, Phase = arrival.Phase + pulses.Phase };
        var symbols = accumulator.Add(rays, scaled, phasors, distortion);
        if (leak == 0)
        {
            return symbols;
        }

        var paths = Complex.Zero;
        foreach (var ray in rays)
        {
            paths += ray.Gain * UnitCircle.At(-Math.Tau * arrival.SenderCarrierError.Hertz * ray.DelaySeconds);
        }

        var steady = phasors.IsEmpty
            ? 1
            : phasors[format.AcquisitionSymbols..].ToArray().Aggregate(Complex.Add) / format.AccumulatedSymbols;
        var turn = Math.Tau * arrival.Cfo.Hertz / HrpFormat.SampleRate.Hertz;
        var carrier = arrival.Amplitude * UnitCircle.At(arrival.Phase - (turn * arrival.Index));
        accumulator.AddTone(leak * paths * steady * carrier * symbols / format.AccumulatedSymbols, turn);
        return symbols;
    }
}
