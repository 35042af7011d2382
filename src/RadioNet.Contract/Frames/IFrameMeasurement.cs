using System.Numerics;

namespace RadioNet.Protocols;

/// <summary>What a PHY's receiver worked out from the samples of one frame.</summary>
public interface IFrameMeasurement
{
    /// <summary>The channel on the PHY's subcarriers, as seen from the window that the arrival stamp names.</summary>
    /// <remarks>
    /// UWB has no subcarriers, and gives what 802.11a's 52 would show at 499.2 MHz, in a window that opens 8 of those samples
    /// before the stamp. The first-path estimators of 802.11a can so refine its stamps.
    /// </remarks>
    ReadOnlySpan<Complex> Channel { get; }

    /// <summary>The variance of the noise on one value of <see cref="Channel"/>.</summary>
    double ChannelNoise { get; }

    /// <summary>The subcarriers of the frame's sounding symbols, one symbol after another.</summary>
    ReadOnlySpan<Complex> Sounding { get; }

    /// <summary>The variance of the sender's skew, as a fraction squared.</summary>
    double SkewVariance { get; }

    /// <summary>On UWB, the accumulator's taps at the sample rate, from 64 before the stamp. Otherwise empty.</summary>
    /// <remarks>They are scaled so that the noise on a tap has a variance of one.</remarks>
    ReadOnlySpan<Complex> ImpulseResponse => [];

    /// <summary>The fractional index in <see cref="ImpulseResponse"/> at which the receiver found the first path.</summary>
    double FirstPathTap => 0;

    /// <summary>On UWB, the variance that noise gives the arrival stamp, in s². Otherwise zero.</summary>
    /// <remarks>It leaves out echoes, <see cref="Datasheet.StampDeviation"/> and <see cref="Datasheet.StampBias"/>.</remarks>
    double ArrivalVariance => 0;
}
