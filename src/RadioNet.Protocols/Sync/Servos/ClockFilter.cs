using RadioNet.Core;

namespace RadioNet.Protocols.Sync.Servos;

/// <summary>What a filter allows for beyond the data sheet.</summary>
/// <param name="Drift">How fast the skew changes, per second.</param>
/// <param name="Noise">The standard deviation, in seconds, that a sample has besides its stated one.</param>
internal readonly record struct Allowance(double Drift, double Noise)
{
    public double VarianceOf(in LinkSample sample) => sample.OffsetVariance + (Noise * Noise);
}

/// <summary>A Kalman filter on a link's offset and skew, at one instant.</summary>
/// <param name="State">The estimate.</param>
/// <param name="Covariance">Its uncertainty.</param>
/// <param name="Allowance">The trouble that it expects.</param>
internal readonly record struct ClockFilter(LinkState State, ClockCovariance Covariance, Allowance Allowance)
{
    public static ClockFilter From(in LinkSample first, Allowance allowance) =>
        new(first.State, new ClockCovariance(allowance.VarianceOf(first), 0, first.SkewVariance), allowance);

    /// <summary>The prediction for another reading of the counter.</summary>
    public ClockFilter At(LocalTime time, Datasheet datasheet) => new(
        State with { At = time, Offset = State.OffsetAt(time) },
        Covariance.After(Math.Abs((time - State.At).Seconds), datasheet, Allowance.Drift),
        Allowance);

    /// <summary>By how many seconds a sample at this instant misses the estimate.</summary>
    public double Innovation(in LinkSample sample) => (sample.State.Offset - State.Offset).Seconds;

    /// <summary>The variance that <see cref="Innovation"/> should have.</summary>
    public double Spread(in LinkSample sample) => Covariance.Offset + Allowance.VarianceOf(sample);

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
            offsetGain * Allowance.VarianceOf(sample),
            skewGain * Allowance.VarianceOf(sample),
            Math.Max(0, Covariance.Skew - (skewGain * Covariance.Cross)));
        return new ClockFilter(state, covariance, Allowance);
    }
}
