using System.Numerics;
using RadioNet.Protocols;

namespace RadioNet.World.Radios;

/// <summary>
/// A receiver's buffers, for as long as they hold one frame. All the radios of a thread share them, so a later look would show
/// another radio's frame, and which one would depend on the threads.
/// </summary>
internal sealed class LentMeasurement(IFrameMeasurement buffers) : IFrameMeasurement
{
    private IFrameMeasurement? _buffers = buffers;

    public ReadOnlySpan<Complex> Channel => Buffers.Channel;

    public double ChannelNoise => Buffers.ChannelNoise;

    public ReadOnlySpan<Complex> Sounding => Buffers.Sounding;

    public double SkewVariance => Buffers.SkewVariance;

    public ReadOnlySpan<Complex> ImpulseResponse => Buffers.ImpulseResponse;

    public double FirstPathTap => Buffers.FirstPathTap;

    public double ArrivalVariance => Buffers.ArrivalVariance;

    private IFrameMeasurement Buffers => _buffers ?? throw new InvalidOperationException(
        "What was measured on a frame can be read only in its handler. Copy what you need later, with ToArray().");

    public void TakeBack() => _buffers = null;
}
