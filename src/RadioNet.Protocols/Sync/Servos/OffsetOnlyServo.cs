namespace RadioNet.Protocols.Sync.Servos;

/// <summary>Takes each offset as it comes and ignores skew, so the error is a sawtooth of skew × interval.</summary>
internal sealed class OffsetOnlyServo : IServo
{
    public OffsetOnlyServo(in LinkSample first) => TryUpdate(first);

    public LinkState State { get; private set; }

    public ClockCovariance Covariance { get; private set; }

    public bool IsSkewGuessed => false;

    public bool TryUpdate(in LinkSample sample)
    {
        State = sample.State with { Skew = default };
        Covariance = new ClockCovariance(sample.OffsetVariance, 0, Math.Pow(sample.State.Skew.Fraction, 2) + sample.SkewVariance);
        return true;
    }
}
