using RadioNet.Core;

namespace RadioNet.Signal.Uplink;

/// <summary>What a base station learns about one user of a slot.</summary>
/// <param name="Arrival">When the first path brings the start of the preamble, counted from the capture's first sample.</param>
/// <param name="Cfo">How far the user's carrier lies above the base station's.</param>
public readonly record struct UplinkEstimate(Duration Arrival, Frequency Cfo)
{
    /// <summary>
    /// The rms error to expect of <see cref="Arrival"/>, from noise and from echoes too dense to be resolved; null if the
    /// estimator states none.
    /// </summary>
    public Duration? ArrivalDeviation { get; init; }
}
