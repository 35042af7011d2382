using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Uwb;

namespace RadioNet.Signal.Tests.Uwb;

/// <summary>UWB links on channel 5.</summary>
internal static class Links
{
    public static readonly Frequency Carrier = new(6489.6e6);

    public static HrpFormat FormatOf(int prf, int symbols) =>
        new(prf == 16 ? PreambleCode.Short : PreambleCode.Long, symbols, 64);

    /// <summary>From a sender whose one crystal is fast by some parts in a million.</summary>
    public static Arrival Arriving(double index, double ppm, double snrDb = 0) => new(index, HrpFormat.SampleRate)
    {
        Amplitude = Math.Pow(10, snrDb / 20),
        Phase = 1,
        Cfo = new Frequency(Carrier.Hertz * ppm * 1e-6),
        SenderCarrierError = new Frequency(Carrier.Hertz * ppm * 1e-6),
        RateRatio = 1 / (1 + (ppm * 1e-6)),
    };

    /// <summary>Follows a skew from the first accumulated symbol of a frame that starts in the first 100 samples.</summary>
    public static PreambleLock LockOn(HrpFormat format, double ppm) =>
        new(format.AcquisitionSymbols * format.SymbolLength, new Frequency(Carrier.Hertz * ppm * 1e-6), Carrier);
}
