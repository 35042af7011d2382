using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>A poll and one answer to it, as the initiator has them.</summary>
/// <param name="Sent">The poll's send stamp.</param>
/// <param name="Answer">With the poll's arrival stamp.</param>
/// <param name="Answered">The answer's send stamp, in wrapped ticks.</param>
/// <param name="Arrived">The answer's arrival stamp.</param>
/// <param name="ResponderSkew">How much faster the answer's carrier seemed to run.</param>
/// <param name="Whereabouts">What the answer said of its sender, if anything.</param>
/// <param name="Snr">The answer's.</param>
internal readonly record struct Leg(
    LocalTime Sent, Answer Answer, long Answered, Stamp Arrived, Measured ResponderSkew, Whereabouts Whereabouts, Decibels Snr)
{
    public Duration RoundTrip => Arrived.At - Sent;
}
