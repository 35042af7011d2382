using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Oqpsk;
using RadioNet.World.Mac;

namespace RadioNet.World.Phys.Oqpsk;

/// <summary>IEEE 802.15.4's O-QPSK PHY at 2.4 GHz. Stamps stand for the end of the delimiter.</summary>
internal sealed class OqpskPhy(Frequency sampleRate, WpanFraming framing) : IPhy
{
    // At an SINR of 6 the curve gives 4e-26 a bit, which no run can tell from zero.
    private const double CertainSinr = 6;

    // Three tones to each side of the carrier span the main lobe of the half-sine pulses' spectrum. The kernel needs an even
    // number, so there is a fourth of no weight. The carrier's own is one.
    private const double ToneSpacingHertz = 0.4e6;

    private static readonly double[] ToneWeights =
        [0, .. new[] { -3, -2, -1, 1, 2, 3 }.Select(step => SpectrumAt(ToneSpacingHertz * step)), 0];

    private static readonly double SpectrumWeight = 1 + ToneWeights.Sum();

    public PhyTiming Timing { get; } = new()
    {
        // Only the medium's own step. A channel assessment takes far longer, and is the MAC's.
        Sensing = Duration.FromMicroseconds(4),
        Turnaround = Symbols(12),

        // Assumed: a chip may still change to a stronger frame in the preamble, but never starts again after the delimiter.
        Acquisition = Symbols(8),
        RestartRatio = double.PositiveInfinity,
        Slot = Symbols(20),
        Sifs = Symbols(12),
        Difs = Symbols(40),
        SmallestWindow = 7,
        LargestWindow = 31,
        ShortestTurn = Symbols(64),
    };

    public PhyFacts Facts => new()
    {
        BitsPerSecond = 250e3,
        CarrierOffsetRange = new Frequency(250e3),
        LongestLink = new Length(1200),
        CoreSecondsPerReception = 6e-12 * sampleRate.Hertz,
    };

    public ChannelPlan Channels => new(First: 11, Count: 16, AtCarrier: 18, Frequency.FromMegahertz(5));

    public double NoiseShare { get; } = OqpskFrame.ChipRate.Hertz / sampleRate.Hertz;

    public WpanFraming Framing => framing;

    public bool DecodesCopies => true;

    public int MostBytes => OqpskFrame.MostBytes;

    public Duration AckAirtime { get; } = OqpskFrame.AirtimeOf(framing.BytesOf(null));

    public Duration ToReference => OqpskFrame.ToDelimiterEnd;

    public Duration ArrivalLead => Duration.Zero;

    // There is no equalizer. A path more than a pulse from the lock adds nothing to a chip.
    public EqualizerSpan Equalizer { get; } = new(Duration.FromMicroseconds(-1), Duration.FromMicroseconds(1));

    public static Duration Symbols(long count) => OqpskFrame.SymbolTime * count;

    public int BytesOf(Frame? frame) => framing.BytesOf(frame);

    public Duration AirtimeOf(Frame frame) => OqpskFrame.AirtimeOf(BytesOf(frame));

    public Duration ToData(Frame? frame) => OqpskFrame.AirtimeOf(0);

    public int SampledLength(Frame frame) => (int)Math.Round(sampleRate.CyclesIn(ToData(frame)));

    public double FadedPower(double meanPower, ReadOnlySpan<Ray> paths)
    {
        var atCarrier = Complex.Zero;
        foreach (ref readonly var path in paths)
        {
            atCarrier += path.Gain;
        }

        Span<Complex> tones = stackalloc Complex[ToneWeights.Length];
        ChannelResponse.Around(paths, new Frequency(ToneSpacingHertz), tones);
        var power = atCarrier.Power();
        for (var k = 0; k < tones.Length; k++)
        {
            power += ToneWeights[k] * tones[k].Power();
        }

        return meanPower * power / SpectrumWeight;
    }

    public double Survival(double bits, double sinr) =>
        sinr < CertainSinr ? Math.Pow(1 - OqpskFrame.BitErrorRate(sinr), bits) : 1;

    public IModem CreateModem() => new OqpskModem(sampleRate, framing);

    // (cos 2πfT / (1 - 16 f²T²))², with T a chip.
    private static double SpectrumAt(double hertz)
    {
        var cyclesPerChip = hertz / OqpskFrame.ChipRate.Hertz;
        return Math.Pow(double.CosPi(2 * cyclesPerChip) / (1 - (16 * cyclesPerChip * cyclesPerChip)), 2);
    }
}
