using System.Collections.Concurrent;
using RadioNet.Analysis.Fits;
using RadioNet.Scenarios.Traces.ClockLogs;

namespace RadioNet.Analysis.Exchanges;

/// <summary>
/// What a link's responder has gained on its initiator at each poll. Polls are not evenly spaced and some are lost, so the Allan
/// variance takes each skew over the time that really passed. No term spans a break, and nothing is filled in.
/// </summary>
internal sealed class PairPhase
{
    /// <summary>The share by which a span may differ from the one that is asked for.</summary>
    public const double Slack = 0.2;

    private readonly List<(List<double> Seconds, List<double> Gained)> _stretches = [];
    private readonly ConcurrentDictionary<double, NoiseStatistic?> _variances = new();

    /// <param name="steps">From each exchange to the next.</param>
    /// <param name="isWild">Picks the exchanges to leave out.</param>
    public PairPhase(PollStep?[] steps, Func<int, bool> isWild)
    {
        Interval = Steps.Median(steps.OfType<PollStep>().Select(step => step.Seconds));
        var (seconds, gained) = (0.0, 0.0);
        for (var at = 0; at <= steps.Length; at++)
        {
            if (at > 0 && steps[at - 1] is { } step)
            {
                seconds += step.Seconds;
                gained += step.Gain;
            }
            else
            {
                _stretches.Add(([], []));
            }

            if (!isWild(at))
            {
                _stretches[^1].Seconds.Add(seconds);
                _stretches[^1].Gained.Add(gained);
            }
        }
    }

    /// <summary>The median seconds between polls; zero if that is not known.</summary>
    public double Interval { get; }

    /// <summary>
    /// The overlapping Allan variance over the whole number of intervals nearest to τ; null if the log has none.
    /// </summary>
    public NoiseStatistic? AllanVariance(double tau)
    {
        var span = Math.Round(tau / Interval) * Interval;
        return Steps.IsNear(span, tau, Slack) ? _variances.GetOrAdd(span, Over) : null;
    }

    private NoiseStatistic? Over(double span)
    {
        var (squares, terms) = (0.0, 0);
        foreach (var (seconds, gained) in _stretches)
        {
            double Skew(int from, int to) => (gained[to] - gained[from]) / (seconds[to] - seconds[from]);

            for (var first = 0; first < seconds.Count; first++)
            {
                if (After(seconds, first, span) is { } middle && After(seconds, middle, span) is { } last)
                {
                    squares += Math.Pow(Skew(middle, last) - Skew(first, middle), 2) / 2;
                    terms++;
                }
            }
        }

        // As for a clock's log, the longest time is a third of the data.
        return terms >= Math.Max(2, span / Interval) ? new NoiseStatistic(PhaseFilter.Allan(span), terms, squares / terms) : null;
    }

    private static int? After(List<double> seconds, int from, double span)
    {
        var wanted = seconds[from] + span;
        var found = seconds.BinarySearch(wanted);
        var later = Math.Min(found >= 0 ? found : ~found, seconds.Count - 1);
        var nearest = later > 0 && wanted - seconds[later - 1] < seconds[later] - wanted ? later - 1 : later;
        return Steps.IsNear(seconds[nearest] - seconds[from], span, Slack) ? nearest : null;
    }
}
