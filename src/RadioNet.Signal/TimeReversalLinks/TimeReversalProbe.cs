using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.TimeReversalLinks;

/// <summary>
/// The probe that a terminal sends, and the access point's way from it to a signature. Chen et al. send one Golay sequence of
/// 1024 chips, whose correlation 20 ppm at 5.8 GHz destroys. This probe repeats each half of a shorter pair nine times: the
/// repeats measure offsets up to 1/256 of the sample rate, and the two halves cancel each other's sidelobes.
/// </summary>
public static class TimeReversalProbe
{
    /// <summary>The samples in a probe.</summary>
    public const int Length = 2 * Repeats * Period;

    private const int Period = 128;
    private const int Repeats = 9;

    /// <summary>The taps of the channel that go into a signature, as in the paper.</summary>
    internal const int ChannelTaps = 30;

    /// <summary>Noise makes one window this much stronger than another about once in 10⁹ times.</summary>
    private const double DetectionContrast = 5;

    private static readonly Complex[] Chips = Compose();

    /// <summary>The probe, at unit power.</summary>
    public static Samples Transmit() => Samples.From(Chips);

    /// <summary>Measures the probe in a capture, or returns null if there is none.</summary>
    /// <exception cref="ArgumentException">
    /// The capture is too short, all zero or not finite, or it cuts the probe off.
    /// </exception>
    public static ProbeReception? Receive(Samples capture, Frequency sampleRate)
    {
        CaptureGuard.RequirePositive(sampleRate);
        CaptureGuard.Require(capture, Length);
        var reception = Find(capture, sampleRate, out var isCutOff);
        return isCutOff ? throw CaptureGuard.CutOff("probe", nameof(capture)) : reception;
    }

    /// <summary>The variance of the measured offset, as a share of the sample rate, squared.</summary>
    internal static double CfoVariance(Decibels snr)
    {
        // Two halves of eight overlapping pairs each, and the echoes that cross from one half into the other.
        const double Pairs = Repeats - 1, EchoRadians = 0.003;
        var noise = 1 / snr.Ratio;
        var turn = (((noise / Pairs) + (noise * noise / 2)) / (2 * Pairs * Period)) + (EchoRadians * EchoRadians);
        return turn / Math.Pow(Math.Tau * Period, 2);
    }

    /// <summary>As <see cref="Receive"/>, for a radio, to which a probe that is cut off is only one that is lost.</summary>
    internal static ProbeReception? Find(Samples capture, Frequency sampleRate, out bool isCutOff)
    {
        var repeated = capture.Length - Period;
        var cfo = Correlation.Inner(capture.Slice(0, repeated), capture.Slice(Period, repeated)).Phase / Period;
        var response = MatchedFilter(capture, cfo);
        var peak = Peaks.IndexOfMax(Array.ConvertAll(response, tap => tap.Power()));
        var start = Enumerable.Range(peak - ChannelTaps + 1, ChannelTaps).MaxBy(Energy);
        var isFound = Energy(start) > DetectionContrast * Energy(start - (Period / 2));
        isCutOff = isFound && peak + Length > capture.Length;
        if (!isFound || isCutOff)
        {
            return null;
        }

        var channel = new Complex[ChannelTaps + Pulse.Taps.Length - 1];
        for (var n = 0; n < Pulse.Taps.Length; n++)
        {
            ComplexVector.AddScaled(channel.AsSpan(n, ChannelTaps), Window(start), Pulse.Taps[n] / Length);
        }

        var (snr, noise) = Levels(capture.Slice(peak + Period, (Repeats - 2) * Period), cfo);
        return new ProbeReception(peak, new Frequency(cfo * sampleRate.Hertz / Math.Tau), snr, noise, Samples.From(channel));

        Complex[] Window(int first) =>
            [.. Enumerable.Range(first, ChannelTaps).Select(lag => response[lag & (response.Length - 1)])];
        double Energy(int first) => ComplexVector.Energy(Window(first));
    }

    /// <summary>What the repeats share is signal, and what they differ by is noise.</summary>
    private static (Decibels Snr, double NoiseVariance) Levels(Samples repeats, double cfo)
    {
        var values = repeats.ToArray();
        var power = ComplexVector.Energy(values) / values.Length;
        var difference = values[Period..];
        ComplexVector.AddScaled(difference, values, -UnitCircle.At(cfo * Period));

        // Single-precision samples hold no more than about 140 dB, and a probe is not found below -30.
        var noise = Math.Max(ComplexVector.Energy(difference) / (2 * difference.Length), 1e-14 * power);
        return (Decibels.FromRatio(Math.Max((power / noise) - 1, 1e-3)), noise);
    }

    /// <summary>The correlation with the probe at every lag; the negative lags come last.</summary>
    private static Complex[] MatchedFilter(Samples capture, double cfo)
    {
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)(capture.Length + Length));
        Complex[] received = new Complex[size], sent = new Complex[size];
        capture.ToArray().CopyTo(received, 0);
        ComplexVector.Rotate(received.AsSpan(0, capture.Length), 0, -cfo);
        Chips.CopyTo(sent, 0);
        Fourier.Forward(received);
        Fourier.Forward(sent);
        for (var bin = 0; bin < size; bin++)
        {
            received[bin] *= Complex.Conjugate(sent[bin]);
        }

        Fourier.Inverse(received);
        return received;
    }

    private static Complex[] Compose()
    {
        var (a, b) = Golay.Pair(Period);
        return [.. Enumerable.Range(0, Length).Select(n => (n < Length / 2 ? a : b)[n % Period])];
    }
}
