using RadioNet.Core;

namespace RadioNet.Protocols.Sync.Servos;

/// <summary>A Kalman filter on a link's offset and skew, at one instant.</summary>
/// <param name="State">The estimate.</param>
/// <param name="Covariance">Its uncertainty.</param>
/// <param name="Drift">How fast it takes the skew to change beyond the data sheet's wander, per second.</param>
internal readonly record struct ClockFilter(LinkState State, ClockCovariance Covariance, double Drift)
{
    public static ClockFilter From(in LinkSample first, double drift) =>
        new(first.State, new ClockCovariance(first.OffsetVariance, 0, first.SkewVariance), drift);

    /// <summary>The prediction for another reading of the counter.</summary>
    public ClockFilter At(LocalTime time, Datasheet datasheet) => new(
        State with { At = time, Offset = State.OffsetAt(time) },
        Covariance.After(Math.Abs((time - State.At).Seconds), datasheet, Drift),
        Drift);

    /// <summary>By how many seconds a sample at this instant misses the estimate.</summary>
    public double Innovation(in LinkSample sample) => (sample.State.Offset - State.Offset).Seconds;

    /// <summary>The variance that <see cref="Innovation"/> should have.</summary>
    public double Spread(in LinkSample sample) => Covariance.Offset + sample.OffsetVariance;

    /// <summary>The miss in standard deviations, squared.</summary>
    public double Misfit(in LinkSample sample) => Innovation(sample) * Innovation(sample) / Spread(sample);

    /// <summary>The estimate after a sample at this instant.</summary>
    public ClockFilter With(in LinkSample sample)
    {
        var innovation = Innovation(sample);
        var offsetGain = Covariance.Offset / Spread(sample);
        var skewGain = Covariance.Cross / Spread(sample);
        var state = new LinkState(
            State.At,
            State.Offset + Duration.FromSeconds(offsetGain * innovation),
            new Skew(State.Skew.Fraction + (skewGain * innovation)));
        var covariance = new ClockCovariance(
            offsetGain * sample.OffsetVariance,
            skewGain * sample.OffsetVariance,
            Math.Max(0, Covariance.Skew - (skewGain * Covariance.Cross)));
        return new ClockFilter(state, covariance, Drift);
    }
}
