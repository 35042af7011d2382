using MathNet.Numerics.Statistics;
using RadioNet.Analysis.Fits;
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

    /// <summary>The median size of a normal draw, in deviations.</summary>
    private const double MedianDraw = 1 / NoiseStatistic.DeviationsPerMad;

    private readonly List<TwrLink> _links;
    private readonly TwrSchedule _schedule;
    private readonly double _metresPerSecond;

    /// <exception cref="InputException">No link has enough exchanges at known times, or they have no noise.</exception>
    public TwrFit(TwrAnalysis analysis)
    {
        _metresPerSecond = analysis.MetresPerSecond;
        var statistics = new TwrStatistics(analysis);
        _links = statistics.Links;
        _schedule = statistics.Schedule;
        var (allan, ranges) = (statistics.AllanVariances(), statistics.RangeChanges());
        List<NoiseStatistic> fitted =
        [
            .. new[] { ranges, statistics.SkewChanges() }.OfType<NoiseStatistic>(),
            .. allan.Where((each, octave) => each.Terms >= FewestTermsPerFactor * (1 << octave)),
        ];
        if (ranges is null || fitted.Count < NoiseFit.FewestStatistics || fitted.TrueForAll(each => each.Median == 0))
        {
            throw new InputException(analysis.Source, null, analysis.Links.All(link => link.Polls.Doubt != TimingDoubt.None)
                ? $"a fit needs the time between exchanges. {analysis.Warnings[0]}"
                : $"a fit needs a link with some {TwrStatistics.FewestTerms + 4} exchanges in a row, "
                    + "evenly spaced and with noise in them");
        }

        var (pair, driftWarning) = FitPair(fitted);
        Fit = pair.ForClocks(0.5);
        Comparison = new AllanComparison(allan, _schedule.Interval, pair.Levels, ClockKeys.WithinLimits(Fit.Levels).ForClocks(2));
        MeasuredDeviationMetres = _links.Select(link => link.DeviationMetres).Median();
        string?[] doubts =
            [RangeMisfit(), WideLinks(), JitterDoubt(), driftWarning, Pulling(statistics.SkewStep()), LeftOut(analysis)];
        Warnings = [.. Comparison.Warnings(), .. doubts.OfType<string>(), .. ClockKeys.Warnings(Fit)];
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
            : $"The pairs drift by {NoiseTables.Figure(Math.Sqrt(drifting.Levels.Drift))} a second, "
                + "as when radios warm up. That is beyond clock.ageing, so the random walk stands in for it.");
    }

    private double DeviationBy(NoiseLevels clock) =>
        Math.Sqrt(_schedule.FlightError.MeanSquare(clock.ForClocks(2) with { Drift = 0 })) * _metresPerSecond;

    private string? RangeMisfit() => Steps.IsNear(ModelDeviationMetres, MeasuredDeviationMetres, AllanPoint.Tolerance) ? null
        : $"The model does not fit the ranges: it has {ModelDeviationMetres / MeasuredDeviationMetres:0.00} "
            + "times their deviation. It leaves out motion, and errors that last from one exchange to the next.";

    private string? WideLinks() =>
        _links.Where(link => link.DeviationMetres > 2 * MeasuredDeviationMetres).ToList() is [_, ..] wide
            ? $"The model is of the median link. Ranges scatter over twice as widely on {wide.Count} of {_links.Count}, as where "
                + $"the direct path is weak: {Wording.Some(wide.ConvertAll(link => link.Name))}."
            : null;

    /// <summary>An unseen jitter matters if one standard error of it would be a good part of a range's scatter.</summary>
    private string? JitterDoubt() =>
        !Fit.Sees(NoiseKind.Phase) && DeviationBy(Fit.Errors.Only(NoiseKind.Phase)) > ModelDeviationMetres / 4
            ? "The log cannot tell the jitter from the clocks' fast wander. The fit holds for these replies; for much shorter "
                + "ones, fit a log that has them."
            : null;

    private string? Pulling(double step) => Math.Abs(step) * _schedule.Response / 2 * _metresPerSecond is var metres
        && metres > MeasuredDeviationMetres
        ? $"The skew is {step * 1e9:+0.0;-0.0} ppb different during an exchange, as when a radio's own heat or load pulls its "
            + $"crystal. The model lacks that. A skew from successive polls would put a range off by {metres:G2} m."
        : null;

    private string? LeftOut(TwrAnalysis analysis) =>
        analysis.Links.Except(_links).Select(link => link.Name).ToList() is [_, ..] names
        ? $"The fit leaves out {Wording.Count(names.Count, "link")} "
            + $"with too few exchanges, or with other replies or intervals than most: {Wording.Some(names)}."
        : null;
}
