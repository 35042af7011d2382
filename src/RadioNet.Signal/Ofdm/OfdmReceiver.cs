using System.Numerics;
using System.Runtime.Intrinsics;
using RadioNet.Core;
using RadioNet.Signal.Kernels;
using static RadioNet.Signal.Ofdm.Numerology;

namespace RadioNet.Signal.Ofdm;

/// <summary>
/// An 802.11a receiver up to the subcarriers: detection, carrier offset, timing, channel and noise. It detects nearly every
/// packet from 0 dB, with carrier offsets within ±1/32 of the sample rate. An instance reuses its storage, so keep one per
/// thread.
/// </summary>
public sealed class OfdmReceiver
{
    /// <summary>The back-off that balances the spill of the previous symbol against that of the next, indoors.</summary>
    public const int DefaultBackOff = 4;

    // Single-precision samples cannot show more than this, so the SNR stays finite even with no noise at all.
    private const double WidestRatio = 1e14;

    private readonly PacketDetector _detector = new();
    private readonly SymbolTransform _transform = new();
    private readonly Scratch _aligned = new();
    private readonly Complex[] _secondSymbol = new Complex[SubcarrierCount];

    /// <summary>A receiver for one sample rate.</summary>
    /// <param name="sampleRate">The nominal sample rate.</param>
    /// <param name="backOff">How many samples before the strongest path each FFT window starts, from 0 to 16.</param>
    public OfdmReceiver(Frequency sampleRate, int backOff = DefaultBackOff)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sampleRate.Hertz, nameof(sampleRate));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)backOff, (uint)PrefixLength, nameof(backOff));
        (SampleRate, BackOff) = (sampleRate, backOff);
    }

    /// <summary>The nominal sample rate.</summary>
    public Frequency SampleRate { get; }

    /// <summary>How many samples before the strongest path each FFT window starts.</summary>
    public int BackOff { get; }

    /// <summary>Receives the first packet in a buffer.</summary>
    /// <param name="samples">The buffer. Noise, data or interference may come before and after the packet.</param>
    /// <param name="channel">Gets the 52 values of the channel, the mean of the two long training symbols.</param>
    /// <param name="symbols">
    /// Gets 52 values for each symbol behind the preamble. Its length says how many; it may be empty.
    /// </param>
    /// <returns>Null if there is no packet, or if the buffer ends before the packet does.</returns>
    /// <exception cref="ArgumentException">A sample is not finite.</exception>
    public OfdmReception? Receive(Samples samples, Span<Complex> channel, Span<Complex> symbols = default)
    {
        RequireOneSymbol(channel.Length, nameof(channel));
        var count = SymbolsIn(symbols.Length, nameof(symbols));
        if (_detector.Find(samples) is not var (longField, coarse))
        {
            return null;
        }

        var packet = longField - TrainingLength - BackOff;
        var training = packet + LongSymbolStart;
        if (training < 0 || packet + PacketLength(count) > samples.Length)
        {
            return null;
        }

        var repetition = Correlation.Inner(samples.Slice(training, FftSize), samples.Slice(training + FftSize, FftSize));
        var radiansPerSample = coarse + ((repetition * UnitCircle.At(-coarse * FftSize)).Phase / FftSize);
        var aligned = _aligned.Take(PacketLength(count) - LongSymbolStart);
        Rotation.Apply(samples.Slice(training, aligned.Length), Complex.One, -radiansPerSample, aligned);
        var noise = EstimateChannel(aligned, channel);
        for (var k = 0; k < count; k++)
        {
            var start = ReferenceSample - LongSymbolStart + (k * SymbolLength);
            _transform.ToValues(aligned.Slice(start, FftSize), symbols[(k * SubcarrierCount)..]);
        }

        var power = channel.MeanPower();
        if (!double.IsFinite(power + (count > 0 ? symbols.MeanPower() : 0)))
        {
            throw new ArgumentException("A sample is NaN, infinite or too large to square.", nameof(samples));
        }

        if (power == 0)
        {
            return null;
        }

        noise = Math.Max(noise, power / WidestRatio);
        var snr = Decibels.FromRatio(Math.Max((power - (noise / 2)) * Occupancy / noise, 1 / WidestRatio));
        return new OfdmReception(
            packet + ReferenceSample, new Frequency(radiansPerSample * SampleRate.Hertz / Math.Tau), snr, noise);
    }

    /// <summary>The two long symbols' mean is the channel and their difference is noise, whose variance is returned.</summary>
    private double EstimateChannel(Samples aligned, Span<Complex> channel)
    {
        _transform.ToValues(aligned.Slice(0, FftSize), channel);
        _transform.ToValues(aligned.Slice(FftSize, FftSize), _secondSymbol);
        var first = ComplexPair.In(channel);
        ReadOnlySpan<ComplexPair> second = ComplexPair.In(_secondSymbol.AsSpan()), signs = ComplexPair.In(Preamble.LongValues);
        var squares = Vector256<double>.Zero;
        for (var k = 0; k < first.Length; k++)
        {
            var difference = (first[k] - second[k]).Parts;
            squares += difference * difference;
            first[k] = (first[k] + second[k]) * signs[k] * 0.5;
        }

        // Fitting the carrier offset took one of the difference's 104 real degrees of freedom.
        return Vector256.Sum(squares) / ((2 * SubcarrierCount) - 1);
    }
}
