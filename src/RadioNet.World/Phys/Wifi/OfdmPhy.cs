using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Ofdm;
using RadioNet.World.Mac;

namespace RadioNet.World.Phys.Wifi;

/// <summary>
/// 802.11a at its lowest rate, 6 Mb/s at 20 MHz. Sounding symbols, if any, come between the preamble and the header.
/// </summary>
internal sealed class OfdmPhy(Frequency sampleRate, Frequency carrier) : IPhy
{
    // IEEE 802.11a-1999, 17.4.3: a SIGNAL symbol, then 16 service bits, the data and 6 tail bits, at 24 bits a symbol.
    private const int SignalSymbols = 1;
    private const int FramingBits = 16 + 6;
    private const int BitsPerSymbol = 24;

    // A carrier offset must turn the phase by less than half a cycle over the period of the preamble's repetitions.
    private const int PreamblePeriod = 16;

    public PhyTiming Timing { get; } = WifiTiming.At(sampleRate);

    public PhyFacts Facts => new()
    {
        IsOfdm = true,
        BitsPerSecond = BitsPerSymbol * sampleRate.Hertz / Numerology.SymbolLength,
        CarrierOffsetRange = new Frequency(sampleRate.Hertz / (2 * PreamblePeriod)),
        LongestLink = WifiTiming.LongestLink,
        CoreSecondsPerReception = 15e-6,
    };

    public Duration AckAirtime { get; } = sampleRate.TimeOf(Numerology.PacketLength(SymbolsFor(WifiFraming.BytesOf(null))));

    public Duration ToReference { get; } = sampleRate.TimeOf(Numerology.ReferenceSample);

    public Duration ArrivalLead => sampleRate.TimeOf(OfdmReceiver.DefaultBackOff);

    public EqualizerSpan Equalizer { get; } = new(Duration.Zero, sampleRate.TimeOf(Numerology.PrefixLength));

    public int BytesOf(Frame? frame) => WifiFraming.BytesOf(frame);

    public Duration AirtimeOf(Frame frame) =>
        sampleRate.TimeOf(Numerology.PacketLength(frame.SoundingSymbols + SymbolsFor(BytesOf(frame))));

    public Duration ToData(Frame? frame) =>
        sampleRate.TimeOf(Numerology.PacketLength((frame?.SoundingSymbols ?? 0) + SignalSymbols));

    public int SampledLength(Frame frame) => Numerology.PacketLength(frame.SoundingSymbols);

    public double FadedPower(double meanPower, ReadOnlySpan<Ray> paths) => SubcarrierFading.PowerOf(meanPower, paths, sampleRate);

    public double Survival(double bits, double sinr) => CodedBpsk.Survival(bits, sinr);

    public IModem CreateModem() => new OfdmModem(sampleRate, carrier);

    private static int SymbolsFor(int bytes) => SignalSymbols + ((FramingBits + (8 * bytes) + BitsPerSymbol - 1) / BitsPerSymbol);
}
