using RadioNet.Protocols;

namespace RadioNet.World.SharedMedium;

/// <summary>Says whether what a threat stands for could come before an event and change it.</summary>
internal sealed class Precedence(Site site)
{
    /// <summary>For anything that a station does at an instant, and for a turn that is handed out then.</summary>
    public bool MayBeHeard(in Threat threat, RadioAddress radio, TrueTime time) => threat.HeardFrom <= time
        && site.Lookahead.OnsetOf(threat.Prospect, site.Hops.ToHeard(threat.Prospect.Radio, radio)) <= time;

    /// <summary>The airing's hearers must be known.</summary>
    public bool MayChange(in Threat threat, Airing airing, EventOrder order)
    {
        var isEnd = order.Kind == (int)MediumEvent.Finish;
        if (airing.Transmission is not { } transmission)
        {
            return MayBeHeard(threat, airing.Radio, order.Time) || (isEnd && MayBeFelt(threat, airing.Radio, order.Time));
        }

        if (airing.Hearers.Length == 0 || (!isEnd && threat.HeardFrom > order.Time)
            || site.Lookahead.OnsetOf(threat.Prospect, site.Hops.ToFeltAround(threat.Prospect.Radio, airing.Radio)) > order.Time)
        {
            return false;
        }

        foreach (var (station, _) in airing.Hearers)
        {
            if (MayBeHeard(threat, station.Address, order.Time)
                || (isEnd && station.Receiver.MustDecode(transmission) && MayBeFelt(threat, station.Address, order.Time)))
            {
                return true;
            }
        }

        return false;
    }

    private bool MayBeFelt(in Threat threat, RadioAddress listener, TrueTime end) =>
        site.Lookahead.OnsetOf(threat.Prospect, site.Hops.ToFelt(threat.Prospect.Radio, listener)) < end;
}
