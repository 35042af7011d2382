using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Channels;

/// <summary>
/// Turns sent samples into received ones. With d the arrival's index, ρ its ratio of rates, fs the sample rate and x(·) the
/// band-limited frame,
/// <code>y[m] += A · e^{j(φ + 2π·cfo·(m - d)/fs)} · Σ gain · e^{-j2π·carrierError·τ} · x((m - d)/ρ - τ·fs).</code>
/// The error is below -55 dB for a signal within ±0.41 fs. An instance reuses its storage, so keep one per thread.
/// </summary>
public sealed class RayRenderer
{
    /// <summary>How many samples a frame rings on before its first sample and after its last.</summary>
    public static int Ringing => FractionalDelay.Taps / 2;

    // The rays fold into one filter, which changes as the sample clocks slip. It is worked out for the middle of a segment,
    // follows its slope from there, and is held over a block. These are the slips, in samples, that each may span.
    private const double SegmentSlip = 1.0 / 30;
    private const double BlockSlip = 1.0 / 500;
    private const int LongestSegment = 4096;

    private readonly Scratch _input = new(), _gains = new(), _taps = new(), _slopes = new();
    private readonly BlockFilter _filter = new();
    private double[] _delays = [];

    /// <summary>Adds one frame to what a receiver hears. Whatever falls outside the buffer is left out.</summary>
    /// <param name="sent">The frame as it leaves the sender.</param>
    /// <param name="rays">The paths that it takes.</param>
    /// <param name="arrival">Its timing, level and oscillator errors.</param>
    /// <param name="received">The receiver's buffer.</param>
    public void Add(Samples sent, ReadOnlySpan<Ray> rays, in Arrival arrival, Samples received)
    {
        var (gains, earliest, latest) = Prepare(rays, arrival);
        if (!(arrival.SampleRate.Hertz > 0 && arrival.RateRatio > 0 && double.IsFinite(arrival.Index + arrival.RateRatio)))
        {
            throw new ArgumentException("The index must be finite, and the rates finite and above zero.", nameof(arrival));
        }

        const int Tail = FractionalDelay.Taps / 2;
        var first = (int)Math.Clamp(arrival.Index + ((earliest - Tail) * arrival.RateRatio), 0, received.Length);
        var end = (int)Math.Clamp(arrival.Index + ((sent.Length + latest + Tail) * arrival.RateRatio) + 1, 0, received.Length);
        var slip = (1 / arrival.RateRatio) - 1;
        var segment = (int)Math.Clamp(SegmentSlip / Math.Abs(slip), 1, LongestSegment);
        var block = (int)Math.Clamp(BlockSlip / Math.Abs(slip), 1, Correlation.Block);
        var radiansPerSample = Math.Tau * arrival.Cfo.Hertz / arrival.SampleRate.Hertz;
        for (var start = first; start < end; start += segment)
        {
            var length = Math.Min(segment, end - start);
            var position = ((start - arrival.Index) / arrival.RateRatio) + (slip * BlockFilter.MiddleOf(length));
            var origin = (int)Math.Floor(position - latest) - Tail;
            var tapCount = (int)(position - earliest - origin) + Tail + 2;

            Samples taps = _taps.Take(tapCount), slopes = _slopes.Take(tapCount);
            FractionalDelay.Fold(_delays.AsSpan(0, rays.Length), gains, position - origin, taps, slopes);
            var input = _input.Excerpt(sent, origin, length + tapCount + BlockFilter.Overhang);
            var gain = arrival.Amplitude * UnitCircle.At(arrival.Phase + (radiansPerSample * (start - arrival.Index)));
            var filtered = _filter.Apply(input, taps, slopes, slip / FractionalDelay.Step, length, block);
            Rotation.Add(filtered, gain, radiansPerSample, received.Slice(start, length));
        }
    }

    /// <summary>Fills <see cref="_delays"/>. Returns the rays' gains at the sender's carrier, and the delays' range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Samples Gains, double Earliest, double Latest) Prepare(ReadOnlySpan<Ray> rays, in Arrival arrival)
    {
        const int HalfCount = ComplexLanes.Count / 2;
        var room = rays.Length + ComplexLanes.Count;
        _delays = _delays.Length < room ? new double[2 * room] : _delays;
        var gains = _gains.Take(room);
        var turned = gains.Lanes(0, room);
        Vector256<double> earliest = Vector256.Create(double.MaxValue), latest = Vector256.Create(double.MinValue);
        for (var k = 0; k < rays.Length; k += ComplexLanes.Count)
        {
            var lanes = RayLanes.Load(rays, k);
            var gain = lanes.Gains * lanes.TurnsAt(arrival.SenderCarrierError.Hertz);
            var first = lanes.FirstDelays * arrival.SampleRate.Hertz;
            var last = lanes.LastDelays * arrival.SampleRate.Hertz;

            // Zero times anything that is not finite is NaN.
            if ((first + last) * 0 != Vector256<double>.Zero || (gain.I + gain.Q) * 0 != Vector256<float>.Zero)
            {
                throw new ArgumentException("The rays, the sample rate and the carrier error must be finite.", nameof(rays));
            }

            turned[k] = gain;
            first.CopyTo(_delays, k);
            last.CopyTo(_delays, k + HalfCount);
            earliest = Vector256.MinNative(earliest, Vector256.MinNative(first, last));
            latest = Vector256.MaxNative(latest, Vector256.MaxNative(first, last));
        }

        return rays.IsEmpty ? (gains, 0, 0) : (
            gains,
            Math.Min(Math.Min(earliest[0], earliest[1]), Math.Min(earliest[2], earliest[3])),
            Math.Max(Math.Max(latest[0], latest[1]), Math.Max(latest[2], latest[3])));
    }
}
