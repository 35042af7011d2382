using RadioNet.Protocols;
using RadioNet.World.Observations;
using RadioNet.World.Radios;

namespace RadioNet.World.Scoring;

/// <summary>Picks the scorer for each kind of estimate.</summary>
internal static class EstimateScore
{
    public static Observation Of(Radio radio, Estimate estimate) => estimate switch
    {
        null => throw new ArgumentNullException(nameof(estimate)),
        RangeEstimate range => PositioningScore.Of(radio, range),
        PositionEstimate position => PositioningScore.Of(radio, position),
        RangingStamps stamps => PositioningScore.Of(radio, stamps),
        DelayEstimate delay => PositioningScore.Of(radio, delay),
        UplinkTurn turn => WaveformScore.Of(radio, turn),
        FrameOutcome outcome => WaveformScore.Of(radio, outcome),
        _ => throw new NotSupportedException(
            $"Radio {radio.Address.Index} reported a {estimate.GetType().Name}, which has no scorer."),
    };
}
