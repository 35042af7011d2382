using RadioNet.Signal.Positioning;

namespace RadioNet.Protocols;

/// <summary>Where a radio believes itself to be now, or why it cannot tell. It is scored in positions.csv.</summary>
/// <param name="Outcome">The fix or the refusal.</param>
/// <param name="Sources">What it rests on, one for each peer. The bound is worked out from them, and there may be none.</param>
public sealed record PositionEstimate(FixOutcome Outcome, IReadOnlyList<RangeEstimate> Sources) : Estimate
{
    /// <summary>Whether the sources share an unknown offset, as the arrivals of one transmission do.</summary>
    public bool IsFromArrivals { get; init; }

    /// <summary>The radio that this is about, if another has worked it out. The sources' times are then the reporter's.</summary>
    public RadioAddress? Subject { get; init; }
}
