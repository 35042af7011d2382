using RadioNet.Protocols;
using RadioNet.Signal.Ofdm;
using RadioNet.Signal.Sync;
using RadioNet.World.Observations;
using RadioNet.World.Radios;

namespace RadioNet.World.Scoring;

/// <summary>Sets a measured offset beside the two clocks' true one, and beside the best that the true channel allows.</summary>
/// <remarks>Each host has its own, since a radio asks the same peer again and again, and a steady link's bound stays.</remarks>
internal struct ExchangeScore
{
    private RadioAddress _lastPeer;
    private int _lastSymbols;
    private double _lastBoundNs;

    public Exchange Of(Radio radio, OffsetMeasurement measurement, ReceivedFrame? reply)
    {
        // A root may compare its counter with the root's, as every other radio does.
        if (measurement.Peer != radio.Address)
        {
            Claims.RequirePeer(radio, measurement.Peer, "OffsetMeasurement.Peer");
        }

        var instant = radio.Counter.WhenReads(measurement.At, asOf: radio.Now);
        var trueOffset = radio.Site.CounterOf(measurement.Peer).At(instant).Local - measurement.At;
        return new Exchange
        {
            Time = radio.Now,
            Radio = radio.Address,
            Peer = measurement.Peer,
            ErrorNs = (measurement.Offset - trueOffset).Nanoseconds,
            BoundNs = reply is { Frame.Subcarriers: not null } ? RecallBoundNs(radio, reply, instant) : double.NaN,
            Request = reply?.Frame.Answers,
            Reply = reply?.Trip,
        };
    }

    private double RecallBoundNs(Radio radio, ReceivedFrame reply, TrueTime instant)
    {
        var peer = reply.Trip.Sender;
        if (peer != _lastPeer || reply.Frame.SoundingSymbols != _lastSymbols || !radio.Site.Budget.IsSteady(radio.Address, peer))
        {
            _lastPeer = peer;
            _lastSymbols = reply.Frame.SoundingSymbols;
            _lastBoundNs = BoundNs(radio, reply, instant);
        }

        return _lastBoundNs;
    }

    private static double BoundNs(Radio radio, ReceivedFrame reply, TrueTime instant)
    {
        var (site, initiator, responder) = (radio.Site, radio.Address, reply.Trip.Sender);
        var outward = site.Budget.MeanPower(initiator, responder, instant);
        var back = site.Budget.MeanPower(responder, initiator, instant);
        if (outward == 0 || back == 0)
        {
            return double.NaN;
        }

        Span<double> channel = stackalloc double[Numerology.SubcarrierCount];
        site.Fading.PowerAcrossBand(initiator, responder, instant, channel);
        var variance = SlopeBound.OfExchange(
            channel, Numerology.Occupancy / outward, Numerology.Occupancy / back, reply.Frame.SoundingSymbols);
        return Math.Sqrt(variance) / 2 / radio.Settings.SampleRate.Hertz * 1e9;
    }
}
