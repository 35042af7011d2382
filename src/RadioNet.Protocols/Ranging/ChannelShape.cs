using RadioNet.Signal.Kernels;

namespace RadioNet.Protocols.Ranging;

/// <summary>A channel's magnitude across the band, scaled to unit energy. It tells whether a link has changed.</summary>
internal sealed class ChannelShape
{
    /// <summary>Two independent indoor channels differ by about 0.2, and one channel seen twice by its noise share.</summary>
    private const double LeastChange = 0.03;

    private readonly float[] _magnitudes;
    private readonly double _noiseShare;

    public ChannelShape(IFrameMeasurement frame)
    {
        var power = frame.Channel.MeanPower();
        var norm = Math.Sqrt(power * frame.Channel.Length);
        _noiseShare = frame.ChannelNoise / power;
        _magnitudes = Array.ConvertAll(frame.Channel.ToArray(), value => (float)(value.Magnitude / norm));
    }

    public bool DiffersFrom(ChannelShape other) =>
        _magnitudes.Zip(other._magnitudes, (one, two) => (one - two) * (one - two)).Sum()
            > LeastChange + _noiseShare + other._noiseShare;
}
