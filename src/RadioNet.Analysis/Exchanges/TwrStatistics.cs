using MathNet.Numerics.Statistics;
using RadioNet.Analysis.Fits;
using RadioNet.Scenarios.Traces.ClockLogs;

namespace RadioNet.Analysis.Exchanges;

/// <summary>The mean squares that a fit to stamps explains. They are of the links that keep the commonest schedule.</summary>
internal sealed class TwrStatistics
{
    public const int FewestTerms = 16;

    private const int MostSchedulesTried = 50;
    private const int MostOctaves = 30;

    private readonly double _metresPerSecond;

    public TwrStatistics(TwrAnalysis analysis)
    {
        _metresPerSecond = analysis.MetresPerSecond;
        var usable = analysis.Links.Where(link => link.Phase.AllanVariance(link.Phase.Interval)?.Terms >= FewestTerms)
            .Select(link => (Link: link, Schedule: TwrSchedule.Of(link))).ToList();
        Schedule = usable.Take(MostSchedulesTried).Select(each => each.Schedule).DefaultIfEmpty()
            .MaxBy(schedule => usable.Count(other => schedule.IsLike(other.Schedule)));
        Links = [.. usable.Where(each => Schedule.IsLike(each.Schedule)).Select(each => each.Link)];
    }

    public TwrSchedule Schedule { get; }

    public List<TwrLink> Links { get; }

    /// <summary>Over 1, 2, 4 and so on intervals, as far as most links reach.</summary>
    public List<NoiseStatistic> AllanVariances() =>
        [.. Enumerable.Range(0, MostOctaves).Select(Allan).TakeWhile(each => each is not null).OfType<NoiseStatistic>()];

    /// <summary>From one exchange to the next, which leaves out the range itself and any slow motion.</summary>
    public NoiseStatistic? RangeChanges() => Variances(
        Schedule.FlightError.Later(Schedule.Interval).Less(Schedule.FlightError),
        (link, at) => Schedule.HasFinal || IsRegular(link, at + 1)
            ? (link.Ranges[at + 1] - link.Ranges[at]) / _metresPerSecond
            : double.NaN);

    /// <summary>The skew up to the final less that up to the next poll: the clocks at less than an interval.</summary>
    public NoiseStatistic? SkewChanges() => Schedule.HasFinal && Schedule.Final < (1 - PairPhase.Slack) * Schedule.Interval
        ? Variances(
            PhaseFilter.Skew(0, Schedule.Final).Less(PhaseFilter.Skew(0, Schedule.Interval)).Times(Schedule.Final),
            (link, at) => SkewChange(link, at) * (link.Exchanges[at].FirstRound + link.Exchanges[at].SecondReply))
        : null;

    /// <summary>The part of <see cref="SkewChanges"/> that is the same in every exchange, and so no noise.</summary>
    public double SkewStep() => Links.Select(link => Terms(link, SkewChange).Median()).Median();

    private static double SkewChange(TwrLink link, int at) => link.Exchanges[at].OwnSkew - link.Polls.Known[at]!.Value.Skew;

    private NoiseStatistic? Allan(int octave)
    {
        var links = Links.Select(link => link.Phase.AllanVariance(link.Phase.Interval * (1 << octave))).OfType<NoiseStatistic>();
        return Pooled(PhaseFilter.Allan(Schedule.Interval * (1 << octave)), [.. links.Select(each => (each.Terms, each.Median))]);
    }

    private NoiseStatistic? Variances(PhaseFilter filter, Func<TwrLink, int, double> term)
    {
        var links = Links.Select(link => Terms(link, term)).Where(terms => terms.Count > 1);
        return Pooled(filter, [.. links.Select(terms => ((double)terms.Count, terms.Variance()))]);
    }

    private List<double> Terms(TwrLink link, Func<TwrLink, int, double> term) =>
    [
        .. Enumerable.Range(0, link.Exchanges.Count).Where(at => IsRegular(link, at)).Select(at => term(link, at))
            .Where(double.IsFinite),
    ];

    /// <summary>Whether an exchange and the next are one interval apart, whole, and not wild.</summary>
    private bool IsRegular(TwrLink link, int at) =>
        link.Polls.Known.ElementAtOrDefault(at) is { } step && Steps.IsNear(step.Seconds, link.Phase.Interval, PairPhase.Slack)
        && !link.IsWild(at) && !link.IsWild(at + 1)
        && link.Exchanges[at].HasFinal == Schedule.HasFinal && link.Exchanges[at + 1].HasFinal == Schedule.HasFinal;

    /// <summary>Null unless most links have it, or the median would be of other links from one time to the next.</summary>
    private NoiseStatistic? Pooled(PhaseFilter filter, List<(double Terms, double Value)> links) => 2 * links.Count > Links.Count
        ? new NoiseStatistic(filter, links.Select(link => link.Terms).Median(), [.. links.Select(link => link.Value)])
        : null;
}
