using System.Numerics;

namespace RadioNet.Signal.FirstPath;

/// <summary>The mean power of the echoes by delay: an exponential decay, and perhaps a brief cluster at its start.</summary>
/// <param name="Decay">The time in which the power falls by e, in samples.</param>
/// <param name="ClusterShare">The cluster's share of the power.</param>
internal readonly record struct Scatter(double Decay, double ClusterShare = 0)
{
    /// <summary>In samples: echoes too close to the first path to be resolved from it.</summary>
    private const double ClusterDecay = 0.3;

    /// <summary>The correlation of two tones whose frequencies differ by some radians a sample.</summary>
    public Complex Correlation(double radians) =>
        ((1 - ClusterShare) / new Complex(1, radians * Decay)) + (ClusterShare / new Complex(1, radians * ClusterDecay));
}
