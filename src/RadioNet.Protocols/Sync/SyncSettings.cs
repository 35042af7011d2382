using RadioNet.Core;

namespace RadioNet.Protocols;

/// <summary>The scenario's <c>sync</c> section.</summary>
public sealed record SyncSettings
{
    internal SyncSettings()
    {
    }

    /// <summary>The radio whose counter is network time.</summary>
    [Key(Default = "the radio nearest the middle")]
    public RadioAddress Root { get; internal init; }

    /// <summary>The time between two rounds of the protocol.</summary>
    [Key(Min = "100us", Max = "1d")]
    public Duration Interval { get; internal init; } = Duration.FromSeconds(1);

    /// <summary>
    /// <c>tr-ts</c>, <c>tr-ts-mesh</c>, <c>tpsn</c>, <c>rbs</c>, <c>ftsp</c>, <c>pulsesync</c>, <c>none</c> or one of your own.
    /// </summary>
    [Key(Default = "tr-ts on ieee80211a, else none")]
    internal string Protocol { get; init; } = "tr-ts";

    /// <summary>The sounding symbols in each frame of a TR-TS exchange.</summary>
    [Key(Min = "1", Max = "16")]
    internal int Symbols { get; init; } = 4;

    /// <summary>How offset and rate are tracked from one exchange to the next.</summary>
    internal ServoKind Servo { get; init; } = ServoKind.Kalman;

    /// <summary>How TR-TS finds the phase slope across the subcarriers.</summary>
    internal SlopeEstimatorKind Estimator { get; init; } = SlopeEstimatorKind.Improved;

    /// <summary>
    /// The calibrated delay from a send stamp to its arrival stamp, which <c>ftsp</c> and <c>pulsesync</c> assume on every link.
    /// The default is the flight over 15 m.
    /// </summary>
    [Key(Min = "0ns", Max = "1s")]
    internal Duration LinkDelay { get; init; } = Duration.FromNanoseconds(50);

    /// <summary>Whether there is no protocol, so that each radio keeps to its own counter.</summary>
    internal bool RunsFree => Protocol == "none";
}

internal enum ServoKind
{
    Kalman,
    Regression,
    OffsetOnly,
}

internal enum SlopeEstimatorKind
{
    Improved,
    FftWls,
}
