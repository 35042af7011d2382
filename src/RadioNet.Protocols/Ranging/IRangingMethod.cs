using RadioNet.Core;
using RadioNet.Protocols.Sync.TwoWay;

namespace RadioNet.Protocols.Ranging;

/// <summary>Asks a neighbour for a <see cref="RangeReply"/>.</summary>
internal readonly record struct RangeRequest;

/// <summary>What the responder measured on a request, and where it is.</summary>
/// <param name="Stamps">Of the request.</param>
/// <param name="FirstPath">
/// How long after its stamp the request's first path came, in seconds; zero if the method has no need.
/// </param>
/// <param name="InitiatorSkew">How much faster the initiator's clock seemed to run, as a fraction.</param>
/// <param name="Whereabouts">The responder's.</param>
internal readonly record struct RangeReply(
    RequestStamps Stamps, Measured FirstPath, Measured InitiatorSkew, Whereabouts Whereabouts);

/// <summary>A number and its variance.</summary>
internal readonly record struct Measured(double Value, double Variance)
{
    /// <summary>The best blend of two independent measurements.</summary>
    public Measured With(Measured other)
    {
        var gain = Variance > 0 ? Variance / (Variance + other.Variance) : 0;
        return new Measured(Value + (gain * (other.Value - Value)), (1 - gain) * Variance);
    }
}

/// <summary>A flight time.</summary>
/// <param name="Seconds">The estimate.</param>
/// <param name="NoiseVariance">In s²: the part of its error that is new in each exchange, but for the skew's.</param>
/// <param name="MultipathVariance">In s²: the part that repeats for as long as neither end moves.</param>
internal readonly record struct Flight(double Seconds, double NoiseVariance, double MultipathVariance);

/// <summary>How one PHY gets from the samples of a request and its reply to a flight time finer than a sample.</summary>
internal interface IRangingMethod
{
    Attachment ForRequest { get; }

    /// <summary>Null if the method has nothing to say in beacons.</summary>
    IBeaconRider? Rider => null;

    /// <summary>The responder's part; null if it finds no first path.</summary>
    (Measured FirstPath, Attachment Attachment)? Answer(in Reception<RangeRequest> request);

    /// <summary>Null if the initiator finds no first path.</summary>
    Flight? FlightTime(in Reception<RangeReply> reply, Skew responderSkew);
}
