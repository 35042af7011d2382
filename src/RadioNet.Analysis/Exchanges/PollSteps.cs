using RadioNet.Analysis.Fits;
using RadioNet.Scenarios.Traces.ClockLogs;

namespace RadioNet.Analysis.Exchanges;

/// <summary>From one poll of a link to the next.</summary>
/// <param name="Seconds">The time that the initiator counted.</param>
/// <param name="Gain">How much more the responder counted.</param>
internal readonly record struct PollStep(double Seconds, double Gain)
{
    public double Skew => Gain / Seconds;
}

/// <summary>Why the time between a link's exchanges is not known.</summary>
internal enum TimingDoubt
{
    None,
    ShortWrap,
    ContradictedByTimes,
    ContradictedBySkew,
}

/// <summary>
/// The steps between a link's exchanges. Stamps give each only up to whole wraps, and a wrong count of wraps gives a skew that is
/// wrong but plausible. So every step is checked against its neighbours.
/// </summary>
/// <param name="Known">
/// One fewer than the exchanges. Null at a break: a restart, a wild stamp, or a pause of unknown length.
/// </param>
/// <param name="Doubt">Unless it is none, every step is null.</param>
internal sealed record PollSteps(PollStep?[] Known, TimingDoubt Doubt)
{
    /// <summary>Counters that wrap sooner may well do so unseen between any two exchanges.</summary>
    public const double ShortWrapSeconds = 1;

    /// <summary>A crystal that warms up can change this much from one exchange to the next, so less is never a break.</summary>
    private const double LeastLeap = 5e-8;

    private const double LeapRatio = 30;
    private const int Neighbours = 3;

    public static PollSteps Of(IReadOnlyList<Exchange> exchanges, StampScale scale, double? interval)
    {
        var pairs = exchanges.Zip(exchanges.Skip(1)).ToList();
        var guesses = pairs.ConvertAll(pair => interval ?? (pair.Second.LoggedSeconds - pair.First.LoggedSeconds));
        var steps = pairs.Select((pair, at) => Step(pair.First, pair.Second, scale, guesses[at])).ToArray();
        var misses = steps.Select((step, at) => Math.Abs(step.Seconds - guesses[at]));
        var doubt = pairs.Count == 0 ? TimingDoubt.None
            : double.IsNaN(guesses[0]) ? scale.WrapSeconds < ShortWrapSeconds ? TimingDoubt.ShortWrap : TimingDoubt.None
            : Steps.Median(misses) > scale.WrapSeconds / 4 ? TimingDoubt.ContradictedByTimes
            : TimingDoubt.None;

        var known = Array.ConvertAll(steps, step =>
            step.Seconds > 0 && Math.Abs(step.Skew) <= Exchange.WidestSkew ? step : (PollStep?)null);
        if (interval is not null && scale.WrapSeconds < Math.Max(ShortWrapSeconds, 2 * interval.Value))
        {
            BreakAtLostExchanges(known, scale.WrapSeconds);
        }

        BreakAtLeaps(known, scale.TickSeconds);
        doubt = doubt == TimingDoubt.None && ContradictsFinals(known, exchanges) ? TimingDoubt.ContradictedBySkew : doubt;
        return new PollSteps(doubt == TimingDoubt.None ? known : new PollStep?[pairs.Count], doubt);
    }

    /// <summary>
    /// The skew about an exchange, from the next poll unless the last one is much nearer; NaN if neither is known.
    /// </summary>
    public double SkewAt(int exchange)
    {
        var (before, after) = (Known.ElementAtOrDefault(exchange - 1), Known.ElementAtOrDefault(exchange));
        return (after is null || after.Value.Seconds > 1.5 * before?.Seconds ? before : after)?.Skew ?? double.NaN;
    }

    private static PollStep Step(Exchange from, Exchange to, StampScale scale, double guess)
    {
        var sent = scale.Between(from.PollSent, to.PollSent);
        var gain = scale.Nearest(scale.Between(from.PollArrived, to.PollArrived) - sent, 0);
        var wraps = double.IsNaN(guess) || from.PollSent == to.PollSent ? 0 : Math.Max(0, scale.Nearest(sent, guess) - sent);
        return new PollStep(sent + wraps, gain);
    }

    /// <summary>Where a lost exchange hides further wraps, only steps of the usual length can be trusted.</summary>
    private static void BreakAtLostExchanges(PollStep?[] steps, double wrap)
    {
        var usual = Steps.Median(steps.OfType<PollStep>().Select(step => step.Seconds));
        for (var at = 0; at < steps.Length; at++)
        {
            steps[at] = Math.Abs((steps[at]?.Seconds ?? usual) - usual) > Math.Min(usual, wrap) / 5 ? null : steps[at];
        }
    }

    private static void BreakAtLeaps(PollStep?[] steps, double tick)
    {
        int[] places = [.. Enumerable.Range(0, steps.Length).Where(at => steps[at] is not null)];
        var skews = Array.ConvertAll(places, at => steps[at]!.Value.Skew);
        var limit = Math.Max(LeastLeap, LeapRatio * Steps.Median(Steps.Between(skews).Select(Math.Abs)));
        foreach (var (index, at) in places.Index())
        {
            // Coarse ticks can leave most skews equal, and the limit too tight.
            var seconds = steps[at]!.Value.Seconds;
            var off = Math.Abs(skews[index] - RunningMedian.At(skews, index, Neighbours));
            steps[at] = off > limit + (4 * tick / seconds) ? null : steps[at];
        }
    }

    /// <summary>An exchange of six stamps has a skew of its own, which no wrap between exchanges affects.</summary>
    private static bool ContradictsFinals(PollStep?[] steps, IReadOnlyList<Exchange> exchanges)
    {
        var pairs = steps.Select((step, at) => (Between: step?.Skew ?? double.NaN, Within: exchanges[at].OwnSkew))
            .Where(pair => !double.IsNaN(pair.Between + pair.Within)).ToList();
        var off = Steps.Median(pairs.Select(pair => pair.Between - pair.Within));
        var spread = NoiseStatistic.DeviationsPerMad
            * Steps.Median(pairs.Select(pair => Math.Abs(pair.Between - pair.Within - off)));
        return pairs.Count >= 2 * Neighbours && Math.Abs(off)
            > LeastLeap + (5 * spread / Math.Sqrt(pairs.Count))
            + (0.1 * Math.Abs(Steps.Median(pairs.Select(pair => pair.Within))));
    }
}
