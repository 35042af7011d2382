using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Ofdm;
using RadioNet.World.Mac;
using static RadioNet.Signal.Ofdm.Numerology;

namespace RadioNet.World.Phys.Wifi;

/// <summary>Sends and receives <see cref="OfdmPhy"/> frames with the signal library's 802.11a transmitter and receiver.</summary>
internal sealed class OfdmModem(Frequency sampleRate, Frequency carrier) : IModem
{
    private readonly OfdmTransmitter _transmitter = new();
    private readonly OfdmReceiver _receiver = new(sampleRate);
    private readonly Scratch _sent = new();
    private readonly Samples _knownHead =
        new OfdmTransmitter().Packet(Signal.Ofdm.Sounding.Symbols(Signal.Ofdm.Sounding.MaxSymbols));
    private readonly Complex[] _channel = new Complex[SubcarrierCount];
    private readonly Complex[] _sounding = new Complex[Signal.Ofdm.Sounding.MaxSymbols * SubcarrierCount];
    private readonly Complex[] _sentValues = new Complex[Signal.Ofdm.Sounding.MaxSymbols * SubcarrierCount];
    private int _soundingValues;

    public ReadOnlySpan<Complex> Channel => _channel;

    public double ChannelNoise { get; private set; }

    public ReadOnlySpan<Complex> Sounding => _sounding.AsSpan(0, _soundingValues);

    public double SkewVariance { get; private set; }

    public (Samples Samples, int First) Modulate(Frame? frame, RandomKey data, int from, int until)
    {
        var head = PacketLength(frame?.SoundingSymbols ?? 0);
        if (from >= head)
        {
            var first = from - (from % SymbolLength);
            var part = _sent.Take(until - first);
            _transmitter.WriteData(data, first / SymbolLength, part);
            return (part, first);
        }

        var samples = _sent.Take(Math.Max(head, until));
        if (frame?.Subcarriers is { } subcarriers)
        {
            _transmitter.WritePacket(PackedSymbols.Unpack(subcarriers, _sentValues), samples);
        }
        else
        {
            _knownHead.Slice(0, head).CopyTo(samples);
        }

        _transmitter.WriteData(data, head / SymbolLength, samples.Slice(head, samples.Length - head));
        return (samples, 0);
    }

    public Detection? Demodulate(Samples samples, int soundingSymbols)
    {
        _soundingValues = soundingSymbols * SubcarrierCount;
        if (_receiver.Receive(samples, _channel, _sounding.AsSpan(0, _soundingValues)) is not { } found)
        {
            return null;
        }

        // Moose 1994: the turn between two copies of 64 samples has a variance of (1/SNR + 1/(2 SNR²)) / 64.
        var (noiseShare, skewPerRadian) = (1 / found.Snr.Ratio, sampleRate.Hertz / (Math.Tau * FftSize * carrier.Hertz));
        SkewVariance = noiseShare * (1 + (noiseShare / 2)) / FftSize * skewPerRadian * skewPerRadian;
        ChannelNoise = found.NoiseVariance / 2;
        return new Detection(found.WindowStart, found.Cfo, found.Snr);
    }
}
