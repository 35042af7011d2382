using RadioNet.Core;

namespace RadioNet.Protocols.Sync.Servos;

/// <summary>How a peer's raw counter relates to this radio's.</summary>
/// <param name="At">A reading of this radio's counter.</param>
/// <param name="Offset">The peer's counter less this radio's, then.</param>
/// <param name="Skew">How much faster the peer's runs.</param>
internal readonly record struct LinkState(LocalTime At, Duration Offset, Skew Skew)
{
    public Duration OffsetAt(LocalTime time) => Offset + ((time - At) * Skew.Fraction);
}

/// <summary>What one exchange says about a link; its skew comes from the carrier offset.</summary>
/// <param name="State">The measurement.</param>
/// <param name="OffsetVariance">In seconds squared.</param>
/// <param name="SkewVariance">As a fraction squared.</param>
internal readonly record struct LinkSample(LinkState State, double OffsetVariance, double SkewVariance);

/// <summary>
/// Follows one link between two raw counters. Filtering each link alone and composing the results along the tree keeps wander
/// from growing at every hop, as it does when one servo's output feeds the next.
/// </summary>
internal interface IServo
{
    LinkState State { get; }

    /// <summary>At the last update.</summary>
    ClockCovariance Covariance { get; }

    /// <summary>Whether no two offsets have yet borne the skew out, as on a new link or after a surprise.</summary>
    bool IsSkewGuessed { get; }

    /// <summary>
    /// False if the sample is too surprising to be believed alone, and the link should be measured again at once.
    /// </summary>
    bool TryUpdate(in LinkSample sample);

    static IServo Create(ServoKind kind, Datasheet datasheet, in LinkSample first, IServo? earlier) => kind switch
    {
        ServoKind.Kalman => new KalmanServo(datasheet, first, earlier as KalmanServo),
        ServoKind.Regression => new RegressionServo(first),
        _ => new OffsetOnlyServo(first),
    };
}
