using System.Numerics;
using RadioNet.Core;
using static RadioNet.Signal.Ofdm.Numerology;

namespace RadioNet.Signal.Ofdm;

/// <summary>Builds 802.11a packets of unit power. An instance reuses its storage, so keep one per thread.</summary>
public sealed class OfdmTransmitter
{
    private readonly SymbolTransform _transform = new();
    private readonly Complex[] _data = new Complex[SubcarrierCount];

    /// <summary>A packet in new storage: the preamble, then a symbol for each 52 values.</summary>
    public Samples Packet(ReadOnlySpan<Complex> values)
    {
        var packet = new Samples(PacketLength(SymbolsIn(values.Length, nameof(values))));
        WritePacket(values, packet);
        return packet;
    }

    /// <summary>Writes the preamble, then a symbol for each 52 values, over the start of a buffer.</summary>
    public void WritePacket(ReadOnlySpan<Complex> values, Samples packet)
    {
        var symbols = SymbolsIn(values.Length, nameof(values));
        Preamble.CopyTo(packet);
        for (var k = 0; k < symbols; k++)
        {
            _transform.ToSamples(values[(k * SubcarrierCount)..], PrefixLength, packet.Slice(PacketLength(k), SymbolLength));
        }
    }

    /// <summary>Fills a buffer with random QPSK symbols, which stand for a frame's data. The last may be cut short.</summary>
    /// <param name="key">Names the frame: with the symbol's number it decides each symbol.</param>
    /// <param name="firstSymbol">The number of the symbol to start at, so that a part of a long frame can be made alone.</param>
    /// <param name="samples">The buffer.</param>
    public void WriteData(RandomKey key, int firstSymbol, Samples samples)
    {
        for (var start = 0; start < samples.Length; start += SymbolLength)
        {
            Sounding.DrawQpsk(key.With(firstSymbol + (start / SymbolLength)), _data);
            _transform.ToSamples(_data, PrefixLength, samples.Slice(start, Math.Min(SymbolLength, samples.Length - start)));
        }
    }
}
