using RadioNet.Core;
using RadioNet.Scenarios.Model;
using RadioNet.World.Mac;
using RadioNet.World.Phys;
using RadioNet.World.SharedMedium;

namespace RadioNet.World;

/// <summary>
/// The least times from a cause to its effect, over all radios of a site, as their PHY, MACs and hosts give them. Virtual time
/// rests on these and on the starts that the MACs plan.
/// </summary>
internal sealed class Lookahead
{
    private readonly PhyTiming _timing;
    private readonly Duration _ackDelay;
    private readonly Duration _firstHop;

    public Lookahead(IPhy phy, IEnumerable<MacProfile> macs, IReadOnlyList<DelaySettings> hosts)
    {
        _timing = phy.Timing;
        _ackDelay = macs.Min(mac => mac.AckDelay);
        CommandLead = hosts.Min(host => host.Send.Min);
        InterruptLead = hosts.Min(host => host.Reception.Min + host.Receive.Min) - _timing.Sensing;

        // No frame is shorter than an empty one, with the usual header or with that of a timed frame.
        var shortest = Duration.Min(phy.AirtimeOf(new Frame()), phy.AirtimeOf(new Frame { MessageKind = 1, IsTimed = true }));
        Hop = shortest + _timing.Sensing + InterruptLead + CommandLead + _timing.Turnaround;
        _firstHop = Duration.Min(Hop, shortest + _ackDelay);
    }

    /// <summary>From anything a protocol does to its effect on the medium.</summary>
    public Duration CommandLead { get; }

    /// <summary>From anything on the medium to its effect on a protocol.</summary>
    public Duration InterruptLead { get; }

    /// <summary>From the onset of a frame to that of a protocol's answer to it.</summary>
    public Duration Hop { get; }

    /// <summary>From the onset of a frame to the first that it can cause so many hops away.</summary>
    /// <remarks>The last hop may be an acknowledgement, which needs no host. It goes no further, for it wakes none.</remarks>
    public Duration Across(int hops) => hops <= 0 ? Duration.Zero : _firstHop + new Duration(Hop.Picoseconds * (hops - 1));

    /// <summary>The first onset that a prospect can cause so many hops from its radio.</summary>
    public TrueTime OnsetOf(in Prospect prospect, int hops) => prospect.Spread switch
    {
        Spread.None => hops == 0 ? prospect.Onset : TrueTime.Never,
        Spread.FromHost => prospect.Onset + Across(hops),
        _ => prospect.Onset + Across(hops - 1),
    };

    /// <summary>The first sample of a transmission that a station decides on at an instant.</summary>
    public TrueTime StartAfter(TrueTime decision) => decision + _timing.Turnaround;

    /// <summary>When receivers notice a transmission with a given first sample.</summary>
    public TrueTime OnsetOf(TrueTime start) => start + _timing.Sensing;

    /// <summary>The first instant at which receivers can notice the acknowledgement of a frame.</summary>
    public TrueTime AckOnsetAfter(TrueTime frameEnd) => OnsetOf(frameEnd + _ackDelay);

    /// <summary>The first onset of anything that a protocol sends at an instant.</summary>
    public TrueTime OnsetAfterTurn(TrueTime turn) => OnsetOf(StartAfter(turn + CommandLead));

    /// <summary>The first onset of a protocol's answer to what its station tells it at an instant.</summary>
    public TrueTime OnsetAfterInterrupt(TrueTime raised) => OnsetAfterTurn(raised + InterruptLead);

    /// <summary>The first onset of a protocol's answer to a frame or a capture.</summary>
    public TrueTime AnswerOnsetAfter(TrueTime end) => OnsetAfterInterrupt(end + _timing.Sensing);
}
