using MathNet.Numerics;
using RadioNet.Core;
using RadioNet.Scenarios.Model;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Uwb;
using RadioNet.World.Mac;
using RadioNet.World.Phys.Oqpsk;

namespace RadioNet.World.Phys.Hrp;

/// <summary>IEEE 802.15.4's HRP UWB PHY. Stamps stand for the first pulse of the header, by the first path.</summary>
internal sealed class HrpPhy(UwbSettings settings, Frequency carrier) : IPhy
{
    // Assumed: what the two codes gain, less what a real receiver fails to collect from the paths.
    private const double CodingGain = 2;

    // At this ratio of a symbol's energy to the noise, the curve gives 1e-36 a bit.
    private const double CertainSymbolSnr = 40;

    private static readonly Duration Turnaround = Duration.FromMicroseconds(12);

    public HrpFormat Format { get; } = new(
        settings.Prf == UwbSettings.LowPrf ? PreambleCode.Short : PreambleCode.Long,
        settings.Preamble,
        settings.Rate.ChipsPerBit);

    public WpanFraming Framing { get; } = new(isTsch: false);

    public PhyTiming Timing => field ??= new PhyTiming
    {
        // Only the medium's own step: nothing senses the channel.
        Sensing = Duration.FromMicroseconds(4),
        Turnaround = Turnaround,

        // A receiver that has begun to accumulate one preamble does not start again on another.
        Acquisition = TimeOf(Format.AcquisitionSymbols * Format.SymbolLength),
        RestartRatio = double.PositiveInfinity,

        // Two frames that collided clear each other only if they then wait a frame apart.
        Slot = TimeOf(Format.LengthWith(MostBytes)) + AckAirtime,
        Sifs = Turnaround,
        Difs = Turnaround,
        SmallestWindow = 7,
        LargestWindow = 31,
        ShortestTurn = AckAirtime,
    };

    public PhyFacts Facts => new()
    {
        BitsPerSecond = Format.BitsPerSecond,
        CarrierOffsetRange = Format.CarrierOffsetRange,
        LongestLink = new Length(1200),
        CoreSecondsPerReception = 100e-6,
    };

    public double NoiseShare => 1.0 / HrpFormat.SamplesPerChip;

    public int MostBytes => HrpFormat.MostBytes;

    public Duration AckAirtime => TimeOf(Format.LengthWith(BytesOf(null)));

    /// <summary>The longest frame and its acknowledgement.</summary>
    public Duration LongestExchange => TimeOf(Format.LengthWith(MostBytes)) + Turnaround + AckAirtime;

    public Duration ToReference => TimeOf(Format.MarkerSample);

    public Duration ArrivalLead => Duration.Zero;

    // Assumed. A first path that is weak or false may lie as far ahead of the paths that carry the data as the detector looks.
    public EqualizerSpan Equalizer { get; } = new(Duration.FromNanoseconds(-64), Duration.FromNanoseconds(320));

    public int BytesOf(Frame? frame) => Framing.BytesOf(frame);

    public Duration AirtimeOf(Frame frame) => TimeOf(Format.LengthWith(BytesOf(frame)));

    public Duration ToData(Frame? frame) => TimeOf(Format.DataSample);

    public int SampledLength(Frame frame) => Format.MarkerSample;

    public double FadedPower(double meanPower, ReadOnlySpan<Ray> paths) => meanPower * HrpPulse.PowerThrough(paths);

    // Antipodal symbols, each with the energy of all its chips.
    public double Survival(double bits, double sinr) => sinr * Format.ChipsPerBit is var symbolSnr and < CertainSymbolSnr
        ? Math.Pow(1 - (SpecialFunctions.Erfc(Math.Sqrt(CodingGain * symbolSnr)) / 2), bits)
        : 1;

    public IModem CreateModem() => new HrpModem(Format, carrier);

    private static Duration TimeOf(int samples) => HrpFormat.SampleRate.TimeOf(samples);
}
