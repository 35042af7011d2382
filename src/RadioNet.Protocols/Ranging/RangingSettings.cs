using RadioNet.Core;

namespace RadioNet.Protocols.Ranging;

/// <summary>The scenario's <c>ranging</c> section.</summary>
internal sealed record RangingSettings
{
    /// <summary>The first-path estimator, which must suit the PHY. A plug-in can add one.</summary>
    [Parameter(Default = "gaussian-ml; greedy-ls at 60 GHz; leading-edge on UWB")]
    public string? Estimator { get; init; }

    /// <summary>The time between two ranges to one neighbour, or between two blinks of a UWB tag.</summary>
    [Parameter(Min = "100us", Max = "1d")]
    public Duration Interval { get; init; } = Duration.FromSeconds(1);

    /// <summary>The most neighbours that a radio ranges to in one interval.</summary>
    [Parameter(Min = "1", Max = "1000")]
    public int Neighbours { get; init; } = 12;

    /// <summary>
    /// The echoes that 802.11a radios expect: learned from frames, or named. It shapes <c>gaussian-ml</c>, and every estimator's
    /// variance.
    /// </summary>
    public Surroundings Surroundings { get; init; }

    /// <summary>The rms of a radio's transmit plus receive delay that firmware allows for in the variance of a range.</summary>
    [Parameter(Min = "0s", Max = "20us")]
    public Duration FrontEndTolerance { get; init; }

    /// <summary>How UWB radios deal with the skew between their clocks.</summary>
    [Parameter(Default = "double-sided")]
    public RangingMethod? Method { get; init; }

    /// <summary>On UWB, from a poll to the first responder's answer. The others follow it frame by frame.</summary>
    [Parameter(Min = "1us", Max = "10s", Default = "the least that the hosts can keep")]
    public Duration? ReplyDelay { get; init; }

    /// <summary>On UWB, from the last responder's answer to the final frame of a double-sided exchange.</summary>
    [Parameter(Min = "1us", Max = "10s", Default = "the least that the host can keep")]
    public Duration? FinalDelay { get; init; }

    /// <summary>The UWB radios that begin exchanges. The others only answer.</summary>
    [Parameter(Default = "all but the anchors")]
    public IReadOnlyList<RadioAddress>? Initiators { get; init; }

    /// <summary>
    /// Whether UWB anchors find their antenna delays by ranging to each other, and tags theirs from spare ranges.
    /// </summary>
    [Parameter(Default = "false")]
    public bool? Calibrate { get; init; }

    /// <summary>Of a flight time, in s². Half of each of two radios' delays enters it.</summary>
    public double FrontEndVariance => FrontEndTolerance.Seconds * FrontEndTolerance.Seconds / 2;
}

internal enum RangingMethod
{
    DoubleSided,
    SingleSided,
    SingleSidedUncorrected,
}

internal enum Surroundings
{
    Learned,
    Office,
    Hall,
    Open,
}
