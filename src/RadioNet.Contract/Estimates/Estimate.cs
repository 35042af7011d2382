namespace RadioNet.Protocols;

/// <summary>
/// Something that a protocol claims about the world: a <see cref="RangeEstimate"/>, a <see cref="PositionEstimate"/>, a
/// <see cref="DelayEstimate"/>, <see cref="RangingStamps"/>, an <see cref="UplinkTurn"/> or a <see cref="FrameOutcome"/>.
/// For anything else there is <see cref="IRadio.Measure"/>.
/// </summary>
public abstract record Estimate
{
    private protected Estimate()
    {
    }
}
