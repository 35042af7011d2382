using System.Runtime.InteropServices;
using RadioNet.Protocols;
using RadioNet.Results.Statistics;
using RadioNet.Scenarios.Model;
using RadioNet.World;
using RadioNet.World.Observations;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>Splits the error of each measured offset into what the two radios' hardware added, bias and noise.</summary>
internal sealed class MeasurementErrors(Site site, Comparison comparison)
{
    // Chance must not pass for bias: a link has one only once its mean is so many standard errors from zero.
    private const double StandardErrors = 3;
    private const int FewestForBias = 4;

    private readonly Dictionary<long, Moments> _links = [];

    /// <summary>Of the link's errors so far, without the hardware's parts.</summary>
    public Moments HistoryOf(RadioAddress radio, RadioAddress peer) => _links.GetValueOrDefault(KeyOf(radio, peer));

    public Strands Split(Exchange exchange)
    {
        var own = site.SettingsOf(exchange.Radio);
        var peer = site.SettingsOf(exchange.Peer);
        var isAnswer = exchange.Request is not null && exchange.Reply?.Sender == exchange.Peer;
        var kind = comparison == Comparison.Unknown && isAnswer ? Comparison.TwoWay : comparison;
        var parts = FrontEnds(kind, own, peer);
        var isOwnLate = own.Timestamp.Layer != TimestampLayer.Mac;
        var isPeerLate = peer.Timestamp.Layer != TimestampLayer.Mac;
        if (kind == Comparison.TwoWay && exchange is { Request: { } request, Reply: { } reply })
        {
            parts.Set(Strand.OwnStamps, (EarlyAtSending(own, request) - LateAtArrival(own, reply)) / 2);
            parts.Set(Strand.PeerStamps, (LateAtArrival(peer, request) - EarlyAtSending(peer, reply)) / 2);
        }
        else if (kind == Comparison.OneWay && exchange.Reply is { } beacon)
        {
            parts.Set(Strand.OwnStamps, -LateAtArrival(own, beacon));
            parts.Set(Strand.PeerStamps, -EarlyAtSending(peer, beacon));
        }
        else if (isOwnLate || isPeerLate)
        {
            // The stamped frames are not known. A host's delays dwarf the rest, so the whole error is taken for them.
            var each = (exchange.ErrorNs - parts.Sum) / (isOwnLate && isPeerLate ? 2 : 1);
            parts.Set(Strand.OwnStamps, isOwnLate ? each : 0);
            parts.Set(Strand.PeerStamps, isPeerLate ? each : 0);
        }

        var rest = exchange.ErrorNs - parts.Sum;
        ref var link = ref CollectionsMarshal.GetValueRefOrAddDefault(_links, KeyOf(exchange.Radio, exchange.Peer), out _);
        link.Add(rest);
        var isBiased =
            link.Count >= FewestForBias && Math.Abs(link.Mean) * Math.Sqrt(link.Count - 1) > StandardErrors * link.Deviation;
        parts.Set(Strand.Path, isBiased ? link.Mean : 0);
        parts.Set(Strand.Noise, rest - parts.Of(Strand.Path));
        return parts;
    }

    // An offset is the peer's counter less this radio's. A delay on the way here lowers it, and one on the way there raises it.
    private static Strands FrontEnds(Comparison kind, RadioSettings own, RadioSettings peer)
    {
        var ownOut = own.FrontEnd.TxDelay.Nanoseconds;
        var peerOut = peer.FrontEnd.TxDelay.Nanoseconds;

        // A stamp above the MAC follows the interrupt, which no front end moves.
        var ownHears = own.Timestamp.Layer == TimestampLayer.Mac ? 1 : 0;
        var peerHears = peer.Timestamp.Layer == TimestampLayer.Mac ? 1 : 0;
        var ownIn = ownHears * own.FrontEnd.RxDelay.Nanoseconds;
        var peerIn = peerHears * peer.FrontEnd.RxDelay.Nanoseconds;
        var (ofOwn, ofPeer) = kind switch
        {
            Comparison.TwoWay or Comparison.MeasuredDelay =>
                (((peerHears * ownOut) - ownIn) / 2, (peerIn - (ownHears * peerOut)) / 2),
            Comparison.OneWay or Comparison.Unknown => (-ownIn, -ownHears * peerOut),
            Comparison.Arrivals => (-ownIn, peerIn),
            _ => (0, 0),
        };
        var parts = default(Strands);
        parts.Set(Strand.OwnFrontEnd, ofOwn);
        parts.Set(Strand.PeerFrontEnd, ofPeer);
        return parts;
    }

    private static double EarlyAtSending(RadioSettings sender, Trip trip) => sender.Timestamp.Layer switch
    {
        TimestampLayer.Driver => trip.Access.Nanoseconds,
        TimestampLayer.Application => (trip.Send + trip.Access).Nanoseconds,
        _ => 0,
    };

    private static double LateAtArrival(RadioSettings receiver, Trip trip) => receiver.Timestamp.Layer switch
    {
        TimestampLayer.Driver => trip.Reception.Nanoseconds,
        TimestampLayer.Application => (trip.Reception + trip.Receive).Nanoseconds,
        _ => 0,
    };

    private long KeyOf(RadioAddress radio, RadioAddress peer) => ((long)radio.Index * site.Count) + peer.Index;
}
