using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Uwb;
using RadioNet.World.Mac;

namespace RadioNet.World.Phys.Hrp;

/// <summary>Sends and receives <see cref="HrpPhy"/> frames. It receives from its accumulator, not from every sample.</summary>
internal sealed class HrpModem(HrpFormat format, Frequency carrier) : IModem
{
    private readonly HrpTransmitter _transmitter = new(format);
    private readonly HrpReceiver _receiver = new(format);
    private readonly Scratch _sent = new();

    public HrpFormat Format => format;

    public PreambleAccumulator Accumulator { get; } = new(format);

    public ReadOnlySpan<Complex> Channel => _receiver.Channel();

    public double ChannelNoise => HrpReceiver.ChannelNoise;

    public ReadOnlySpan<Complex> Sounding => [];

    public double SkewVariance { get; private set; }

    public ReadOnlySpan<Complex> ImpulseResponse => _receiver.ImpulseResponse();

    public double FirstPathTap => _receiver.FirstPathTap;

    public double ArrivalVariance { get; private set; }

    public (Samples Samples, int First) Modulate(Frame? frame, RandomKey data, int from, int until)
    {
        var samples = _sent.Take(until - from);
        _transmitter.Write(data, from, samples);
        return (samples, from);
    }

    /// <summary>Measures a preamble's carrier offset, and has the accumulator follow that.</summary>
    /// <param name="symbols">From <see cref="PreambleAccumulator.SymbolsOf"/>.</param>
    /// <param name="origin">The sample at which to start accumulating.</param>
    public void Follow(Samples symbols, int origin)
    {
        var track = CarrierTrack.Of(symbols);

        // A fast sender's symbols are shorter, so the turn of one shows s / (1 + s) for a skew s.
        var radiansAtUnitSkew = Math.Tau * carrier.Hertz * format.SymbolLength / HrpFormat.SampleRate.Hertz;
        var share = track.RadiansPerSymbol / radiansAtUnitSkew;
        SkewVariance = track.Variance / (radiansAtUnitSkew * radiansAtUnitSkew);
        Accumulator.Begin(new PreambleLock(origin, new Frequency(carrier.Hertz * share / (1 - share)), carrier));
    }

    /// <param name="samples">The accumulator's taps.</param>
    /// <param name="soundingSymbols">None.</param>
    public Detection? Demodulate(Samples samples, int soundingSymbols)
    {
        if (_receiver.Find(samples) is not { } found)
        {
            return null;
        }

        // The sum shows the middle of the preamble, from which the measured skew leads on to the marker.
        var toMarker = format.MarkerSample - (format.AcquisitionSymbols * format.SymbolLength);
        var carried = toMarker - (format.AccumulatedSymbols * format.SymbolLength / 2.0);
        ArrivalVariance = (found.Variance + (SkewVariance * carried * carried)) / Math.Pow(HrpFormat.SampleRate.Hertz, 2);
        return new Detection(Accumulator.Lock.SampleOf(found.Tap + toMarker), Accumulator.Lock.Cfo, found.Snr);
    }
}
