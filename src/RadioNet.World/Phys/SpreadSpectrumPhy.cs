using RadioNet.Core;
using RadioNet.Signal.MillimetreWave;
using RadioNet.Signal.TimeReversalLinks;
using RadioNet.World.Mac;

namespace RadioNet.World.Phys;

/// <summary>
/// The frame of the wideband PHYs: a known head that the receiver measures, then data under the rate-1/2 code with each coded
/// bit spread over eight chips. The data format is our own, chosen so that bits survive about as far down as heads are found.
/// </summary>
/// <param name="sampleRate">Also the chip rate.</param>
/// <param name="headLength">The samples in the head.</param>
/// <param name="referenceSample">The sample that stamps stand for.</param>
/// <param name="equalizerReach">How many samples to either side of its lock the receiver gathers paths from.</param>
/// <param name="createModem">Makes the head's transmitter and receiver.</param>
internal sealed class SpreadSpectrumPhy(
    Frequency sampleRate, int headLength, int referenceSample, int equalizerReach, Func<IModem> createModem) : IPhy
{
    private const int ChipsPerCodedBit = 8;

    public Duration AckAirtime => AirtimeOf(DcfTiming.AckBytes);

    public Duration ToReference { get; } = sampleRate.TimeOf(referenceSample);

    public double SpreadingGain => ChipsPerCodedBit;

    public EqualizerSpan Equalizer { get; } = new(sampleRate.TimeOf(-equalizerReach), sampleRate.TimeOf(equalizerReach));

    /// <summary>IEEE 802.15.3c at 60 GHz, headed by the ranging packet of Redant and Dehaene; 165 Mb/s.</summary>
    public static SpreadSpectrumPhy Hsi(Frequency carrier) =>
        new(HsiPacket.SampleRate, HsiPacket.Length, HsiPacket.PreambleLength, HsiPacket.GolayLength, () => new HsiModem(carrier));

    /// <summary>The unfocused frames of a time-reversal link, each headed by a probe; 7.8 Mb/s at 125 MHz.</summary>
    public static SpreadSpectrumPhy TimeReversal(Frequency sampleRate, Frequency carrier) =>
        new(sampleRate, TimeReversalProbe.Length, 0, TimeReversalProbe.ChannelTaps, () => new ProbeModem(sampleRate, carrier));

    public Duration AirtimeOf(Frame frame) => AirtimeOf(DcfTiming.HeaderBytes + frame.Size);

    public Duration ToData(Frame? frame) => sampleRate.TimeOf(headLength);

    public int SampledLength(Frame frame) => headLength;

    public IModem CreateModem() => createModem();

    private Duration AirtimeOf(int bytes) =>
        sampleRate.TimeOf(headLength + (2.0 * ChipsPerCodedBit * ((8L * bytes) + ConvolutionalCode.TailLength)));
}
