using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Ofdm;

namespace RadioNet.Signal.Uwb;

/// <summary>The first path in an accumulator.</summary>
/// <param name="Tap">Where its pulse has its peak. It is negative if the strongest path has wrapped round and it has not.</param>
/// <param name="Variance">What noise gives that, in taps squared.</param>
/// <param name="Snr">Of one sample, by the power in all paths.</param>
internal readonly record struct HrpReception(double Tap, double Variance, Decibels Snr);

/// <summary>
/// Filters an accumulated preamble and finds its first path. What it gives lasts until the next frame, so keep one per thread.
/// </summary>
internal sealed class HrpReceiver(HrpFormat format)
{
    /// <summary>Of <see cref="ImpulseResponse"/>.</summary>
    public const int TapsBeforeFirstPath = 64;

    // The response is turned to put its strongest tap last in these two stretches. The first is taken to hold only noise.
    private const int NoiseTaps = 192;
    private const int SearchedTaps = 256;

    // 802.11a's window of 64 samples at the chip rate. It opens 8 of them early, and 8 more wrap round from ahead of it.
    private const int WindowTaps = Numerology.FftSize * HrpFormat.SamplesPerChip;
    private const int WindowLead = 8 * HrpFormat.SamplesPerChip;

    private static readonly double ToneNoise = WindowTaps * Enumerable.Range(0, Numerology.SubcarrierCount)
        .Select(index => (double)Numerology.Subcarrier(index) / WindowTaps)
        .Average(frequency => HrpPulse.NoiseSpectrum(frequency) / Math.Pow(HrpPulse.Taper(frequency), 2));

    private readonly LeadingEdge _detector = new();
    private readonly Scratch _wrapped = new(), _filtered = new(), _turned = new();
    private readonly Complex[] _response = new Complex[format.SymbolLength];
    private readonly Complex[] _channel = new Complex[Numerology.SubcarrierCount];
    private Samples _taps;
    private double _noise;
    private double _firstPath;

    /// <summary>Of one value of <see cref="Channel"/>.</summary>
    public static double ChannelNoise => ToneNoise;

    /// <summary>The first path's place in <see cref="ImpulseResponse"/>.</summary>
    public double FirstPathTap => _firstPath - ResponseStart;

    private int ResponseStart => (int)_firstPath - TapsBeforeFirstPath;

    /// <summary>Null if no path stands out of the noise.</summary>
    /// <param name="accumulated">One symbol's taps, before the filter.</param>
    public HrpReception? Find(Samples accumulated)
    {
        var filtered = Filter(accumulated);
        var shift = Peaks.IndexOfStrongest(filtered) - NoiseTaps - SearchedTaps;
        _taps = CopyAround(filtered, shift, _turned.Take(filtered.Length));
        _noise = Correlation.Energy(_taps.Slice(0, NoiseTaps)) / NoiseTaps;
        if (_detector.Find(_taps.Slice(NoiseTaps, _taps.Length - NoiseTaps), _noise) is not { } edge)
        {
            return null;
        }

        _firstPath = NoiseTaps + edge.Tap + HrpPulse.HalfRise;
        var energy = Math.Max(1, (Correlation.Energy(_taps) / _noise) - _taps.Length) / HrpPulse.FilterGain;
        var snr = Decibels.FromRatio(energy / _taps.Length / format.AccumulatedSymbols);
        return new HrpReception(_firstPath + shift, edge.Variance, snr);
    }

    /// <summary>The filtered taps, scaled to noise of unit variance.</summary>
    public ReadOnlySpan<Complex> ImpulseResponse()
    {
        var scale = 1 / Math.Sqrt(_noise);
        for (var tap = 0; tap < _response.Length; tap++)
        {
            _response[tap] = scale * _taps[(ResponseStart + tap) % _taps.Length];
        }

        return _response;
    }

    /// <summary>The response on 802.11a's subcarriers at the chip rate, with the pulse's shape taken out.</summary>
    public ReadOnlySpan<Complex> Channel()
    {
        const int First = TapsBeforeFirstPath - (2 * WindowLead);
        Span<Complex> spectrum = stackalloc Complex[WindowTaps];
        ImpulseResponse().Slice(First, WindowTaps).CopyTo(spectrum);
        Fourier.Forward(spectrum);
        var opens = FirstPathTap - WindowLead - First;
        for (var index = 0; index < _channel.Length; index++)
        {
            var tone = Numerology.Subcarrier(index);
            var frequency = (double)tone / WindowTaps;
            _channel[index] = spectrum[(tone + WindowTaps) % WindowTaps] * UnitCircle.At(Math.Tau * frequency * opens)
                / HrpPulse.Taper(frequency);
        }

        return _channel;
    }

    /// <summary>Fills a buffer from a periodic signal, starting at any index.</summary>
    private static Samples CopyAround(Samples period, int start, Samples buffer)
    {
        var from = ((start % period.Length) + period.Length) % period.Length;
        for (var done = 0; done < buffer.Length; from = 0)
        {
            var run = Math.Min(buffer.Length - done, period.Length - from);
            period.Slice(from, run).CopyTo(buffer.Slice(done, run));
            done += run;
        }

        return buffer;
    }

    private Samples Filter(Samples accumulated)
    {
        var length = accumulated.Length;
        var input = CopyAround(accumulated, -HrpPulse.Reach, _wrapped.Take(length + HrpPulse.Filter.Length + Correlation.Block));
        var output = _filtered.Take(length + Correlation.Block);
        for (var start = 0; start < length; start += Correlation.Block)
        {
            Correlation.Slide(HrpPulse.Filter, input, start, output);
        }

        return output.Slice(0, length);
    }
}
