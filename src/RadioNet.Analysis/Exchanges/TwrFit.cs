using MathNet.Numerics.Statistics;
using RadioNet.Analysis.Noise;
using RadioNet.Core;
using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Traces.ClockLogs;

namespace RadioNet.Analysis.Exchanges;

/// <summary>The noise of one clock and the jitter of one arrival stamp, for the median link of a log.</summary>
/// <remarks>
/// Jitter and wander are both in the ranges and both in the Allan variance, in different shares, so they are fitted together. A
/// simulation then adds each once. Sending stamps are taken to be exact, and the two clocks of a link to be alike.
/// </remarks>
internal sealed class TwrFit : IFittedNoise
{
    /// <summary>With fewer terms for each interval of its averaging time, a variance is shown but not fitted.</summary>
    private const double FewestTermsPerFactor = 2;

    private const int FewestTerms = 16;
    private const int MostSchedulesTried = 50;

    /// <summary>The median size of a normal draw, in deviations.</summary>
    private const double MedianDraw = 1 / NoiseStatistic.DeviationsPerMad;

    private readonly List<TwrLink> _links;
    private readonly TwrSchedule _schedule;
    private readonly double _metresPerSecond;

    /// <exception cref="InputException">No link has enough exchanges at known times, or they have no noise.</exception>
    public TwrFit(TwrAnalysis analysis)
    {
        _metresPerSecond = analysis.MetresPerSecond;
        var usable = analysis.Links.Where(link => link.Phase.AllanVariance(link.Phase.Interval)?.Terms >= FewestTerms)
            .Select(link => (Link: link, Schedule: TwrSchedule.Of(link))).ToList();
        _schedule = usable.Take(MostSchedulesTried).Select(each => each.Schedule).DefaultIfEmpty()
            .MaxBy(schedule => usable.Count(other => schedule.IsLike(other.Schedule)));
        _links = [.. usable.Where(each => _schedule.IsLike(each.Schedule)).Select(each => each.Link)];

        var allan = Enumerable.Range(0, 30).Select(Allan).TakeWhile(each => each is not null).OfType<NoiseStatistic>().ToList();
        var ranges = RangeChanges();
        List<NoiseStatistic> fitted =
        [
            .. new[] { ranges, SkewChanges() }.OfType<NoiseStatistic>(),
            .. allan.Where((each, octave) => each.Terms >= FewestTermsPerFactor * (1 << octave)),
        ];
        if (ranges is null || fitted.Count < NoiseFit.FewestStatistics || fitted.TrueForAll(each => each.Median == 0))
        {
            throw new InputException(analysis.Source, null, analysis.Links.All(link => link.Polls.Doubt != TimingDoubt.None)
                ? $"a fit needs the time between exchanges. {analysis.Warnings[0]}"
                : $"a fit needs a link with some {FewestTerms + 4} exchanges in a row, evenly spaced and with noise in them");
        }

        var (pair, driftWarning) = FitPair(fitted);
        Fit = new NoiseFit(pair.Levels.ForClocks(0.5), pair.Errors.ForClocks(0.5));
        Comparison = new AllanComparison(allan, _schedule.Interval, pair.Levels, ClockKeys.WithinLimits(Fit.Levels).ForClocks(2));
        MeasuredDeviationMetres = _links.Select(link => link.DeviationMetres).Median();
        Warnings =
        [
            .. Comparison.Warnings(), .. new[] { RangeMisfit(), driftWarning, LeftOut(analysis) }.OfType<string>(),
            .. ClockKeys.Warnings(Fit),
        ];
    }

    /// <summary>Of one clock, and of one arrival stamp.</summary>
    public NoiseFit Fit { get; }

    public AllanComparison Comparison { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The median over the links that were fitted.</summary>
    public double MeasuredDeviationMetres { get; }

    public double ModelDeviationMetres => DeviationBy(Fit.Levels);

    public string[][] Table =>
    [
        .. NoiseTables.OfClock(Fit),
        .. Fit.Levels.Drift > 0 ? [NoiseTables.Row(Fit, NoiseKind.Drift, "drift (1/s)")] : Array.Empty<string[]>(),
        NoiseTables.Row(Fit, NoiseKind.Phase, "arrival jitter (s)"),
    ];

    /// <summary>A sentence on what a range's scatter is made of.</summary>
    public string RangeParts => $"A range's deviation is {100 * MeasuredDeviationMetres:G3} cm. The model gives "
        + $"{100 * ModelDeviationMetres:G3} cm: {100 * DeviationBy(Fit.Levels.Only(NoiseKind.Phase)):G3} from jitter and "
        + $"{100 * DeviationBy(Fit.Levels with { Phase = 0 }):G3} from the clocks' wander, added as squares.";

    public void WriteFragment(TextWriter writer)
    {
        var ageing = ClockKeys.PpmPerYear(Math.Sqrt(Fit.Levels.Drift) / MedianDraw);
        writer.WriteLine($"# Fitted by radionet analyze twr to {Wording.Count(_links.Count, "link")}, for `include`.");
        ClockKeys.Write(
            writer, Fit, ageing > 0 ? FormattableString.Invariant($"{{normal: [0ppm, {ageing:0.######}ppm]}}") : "0ppm");
        writer.WriteLine(FormattableString.Invariant($"""
              timestamp:
                arrival_jitter: {Math.Sqrt(Fit.Levels.Phase) * 1e12:0}ps  # {NoiseTables.Certainty(Fit, NoiseKind.Phase)}
            """));
    }

    /// <summary>A drift is kept only if it is seen and <c>ageing</c> can draw it. Otherwise the random walk stands in.</summary>
    private (NoiseFit Fit, string? Warning) FitPair(List<NoiseStatistic> statistics)
    {
        var drifting = NoiseFit.Of(statistics, _schedule.Interval, NoiseLevels.Kinds);
        var deviation = Math.Sqrt(drifting.Levels.Drift / 2) / MedianDraw;
        if (drifting.Sees(NoiseKind.Drift) && ClockKeys.AgeingHolds(3 * deviation))
        {
            return (drifting, null);
        }

        return (NoiseFit.Of(statistics, _schedule.Interval, NoiseLevels.RandomKinds), !drifting.Sees(NoiseKind.Drift) ? null
            : $"The pairs drift by {NoiseTables.Figure(Math.Sqrt(drifting.Levels.Drift))} a second, as when radios warm up. That is "
                + "beyond clock.ageing, so the random walk stands in for it.");
    }

    private double DeviationBy(NoiseLevels clock) =>
        Math.Sqrt(_schedule.FlightError.MeanSquare(clock.ForClocks(2) with { Drift = 0 })) * _metresPerSecond;

    private NoiseStatistic? Allan(int octave)
    {
        var links = _links.Select(link => link.Phase.AllanVariance(link.Phase.Interval * (1 << octave))).OfType<NoiseStatistic>();
        return Pooled(PhaseFilter.Allan(_schedule.Interval * (1 << octave)), [.. links.Select(each => (each.Terms, each.Median))]);
    }

    /// <summary>From one exchange to the next, which leaves out the range itself and any slow motion.</summary>
    private NoiseStatistic? RangeChanges() => OverSteps(
        _schedule.FlightError.Later(_schedule.Interval).Less(_schedule.FlightError),
        (link, at) => _schedule.HasFinal || IsRegular(link, at + 1)
            ? (link.Ranges[at + 1] - link.Ranges[at]) / _metresPerSecond
            : double.NaN);

    /// <summary>The skew up to the next poll less that up to the final: the clocks at a time shorter than the interval.</summary>
    private NoiseStatistic? SkewChanges() => !_schedule.HasFinal || _schedule.Final > (1 - PairPhase.Slack) * _schedule.Interval
        ? null
        : OverSteps(
            PhaseFilter.Skew(0, _schedule.Interval).Less(PhaseFilter.Skew(0, _schedule.Final)).Times(_schedule.Final),
            (link, at) => (link.Polls.Known[at]!.Value.Skew - link.Skews[at]) * (link.Exchanges[at].FirstRound + link.Exchanges[at].SecondReply));

    private NoiseStatistic? OverSteps(PhaseFilter filter, Func<TwrLink, int, double> term) => Pooled(filter,
    [
        .. _links
            .Select(link => Enumerable.Range(0, link.Exchanges.Count).Where(at => IsRegular(link, at))
                .Select(at => term(link, at)).Where(double.IsFinite).ToList())
            .Where(terms => terms.Count > 0)
            .Select(terms => ((double)terms.Count, terms.Average(value => value * value))),
    ]);

    private bool IsRegular(TwrLink link, int at) =>
        link.Polls.Known.ElementAtOrDefault(at) is { } step && Steps.IsNear(step.Seconds, link.Phase.Interval, PairPhase.Slack)
        && !link.IsWild(at) && !link.IsWild(at + 1)
        && link.Exchanges[at].HasFinal == _schedule.HasFinal && link.Exchanges[at + 1].HasFinal == _schedule.HasFinal;

    /// <summary>Null unless most links have it, or the median would be of other links from one time to the next.</summary>
    private NoiseStatistic? Pooled(PhaseFilter filter, List<(double Terms, double Value)> links) => 2 * links.Count > _links.Count
        ? new NoiseStatistic(filter, links.Select(link => link.Terms).Median(), [.. links.Select(link => link.Value)])
        : null;

    private string? RangeMisfit() => Steps.IsNear(ModelDeviationMetres, MeasuredDeviationMetres, AllanPoint.Tolerance) ? null
        : $"The model does not fit the ranges: it has {ModelDeviationMetres / MeasuredDeviationMetres:0.00} times their deviation. "
            + "It leaves out motion, and errors that last from one exchange to the next.";

    private string? LeftOut(TwrAnalysis analysis) => analysis.Links.Except(_links).Select(link => link.Name).ToList() is [_, ..] names
        ? $"The fit leaves out {Wording.Count(names.Count, "link")} with too few exchanges, or with other replies or intervals than "
            + $"most: {Wording.Some(names)}."
        : null;
}
