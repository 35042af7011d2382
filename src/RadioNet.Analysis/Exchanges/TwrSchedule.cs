using RadioNet.Analysis.Fits;
using RadioNet.Scenarios.Traces.ClockLogs;

namespace RadioNet.Analysis.Exchanges;

/// <summary>When a link's frames are usually sent, in seconds from a poll. It sets how much wander gets into a range.</summary>
/// <param name="Response">The response.</param>
/// <param name="Final">The final; zero if there is none.</param>
/// <param name="Interval">The next poll.</param>
internal readonly record struct TwrSchedule(double Response, double Final, double Interval)
{
    public bool HasFinal => Final > 0;

    /// <summary>
    /// The error of a time of flight: half of how far the clocks' difference at the response is from the straight line between
    /// the poll and the final. Each of the three arrivals adds its jitter. With four stamps the next poll stands in for the
    /// final.
    /// </summary>
    public PhaseFilter FlightError => PhaseFilter.Skew(0, Response).Less(PhaseFilter.Skew(0, HasFinal ? Final : Interval))
        .Times(Response / 2);

    public static TwrSchedule Of(TwrLink link)
    {
        var finals = link.Exchanges.Where(exchange => exchange.HasFinal).ToList();
        return new TwrSchedule(
            Steps.Median(link.Exchanges.Select(exchange => exchange.FirstReply)),
            2 * finals.Count > link.Exchanges.Count ? Steps.Median(finals.Select(each => each.FirstRound + each.SecondReply)) : 0,
            link.Phase.Interval);
    }

    /// <summary>Replies that are a small part of the interval let in too little wander for their length to matter.</summary>
    public bool IsLike(TwrSchedule other) => HasFinal == other.HasFinal && Steps.IsNear(other.Interval, Interval, PairPhase.Slack)
        && Math.Abs(other.Response - Response) <= (PairPhase.Slack * Response) + (Interval / 50)
        && Math.Abs(other.Final - Final) <= (PairPhase.Slack * Final) + (Interval / 50);
}
