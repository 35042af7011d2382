using RadioNet.Core;
using RadioNet.Signal.Ofdm;
using RadioNet.World.Mac;

namespace RadioNet.World.Phys;

/// <summary>
/// 802.11a at its lowest rate, 6 Mb/s at 20 MHz. Sounding symbols, if any, come between the preamble and the header.
/// </summary>
internal sealed class OfdmPhy(Frequency sampleRate, Frequency carrier) : IPhy
{
    // IEEE 802.11a-1999, 17.4.3: a SIGNAL symbol, then 16 service bits, the data and 6 tail bits, at 24 bits a symbol.
    private const int SignalSymbols = 1;
    private const int FramingBits = 16 + 6;
    private const int BitsPerSymbol = 24;

    public Duration AckAirtime { get; } = sampleRate.TimeOf(Numerology.PacketLength(SymbolsFor(DcfTiming.AckBytes)));

    public Duration ToReference { get; } = sampleRate.TimeOf(Numerology.ReferenceSample);

    public double SpreadingGain => 1;

    public EqualizerSpan Equalizer { get; } = new(Duration.Zero, sampleRate.TimeOf(Numerology.PrefixLength));

    public Duration AirtimeOf(Frame frame) =>
        sampleRate.TimeOf(Numerology.PacketLength(frame.SoundingSymbols + SymbolsFor(DcfTiming.HeaderBytes + frame.Size)));

    public Duration ToData(Frame? frame) =>
        sampleRate.TimeOf(Numerology.PacketLength((frame?.SoundingSymbols ?? 0) + SignalSymbols));

    public int SampledLength(Frame frame) => Numerology.PacketLength(frame.SoundingSymbols);

    public IModem CreateModem() => new OfdmModem(sampleRate, carrier);

    private static int SymbolsFor(int bytes) => SignalSymbols + ((FramingBits + (8 * bytes) + BitsPerSymbol - 1) / BitsPerSymbol);
}
