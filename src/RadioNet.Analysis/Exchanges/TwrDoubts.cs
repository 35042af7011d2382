using RadioNet.Scenarios.Files;
using RadioNet.Scenarios.Traces.ClockLogs;

namespace RadioNet.Analysis.Exchanges;

/// <summary>Says what an analysis of stamps assumed or left out, and where its figures cannot be trusted.</summary>
internal sealed class TwrDoubts(StampLog log, IReadOnlyList<TwrLink> links, TwrOptions options, bool isSingleSided)
{
    /// <summary>Ranges that spread this many times as widely as they scatter are of radios that moved.</summary>
    private const double MovingRatio = 3;

    /// <summary>An antenna delay that is set too long makes a range negative, but not by this much.</summary>
    private const double LeastMetres = -2;

    /// <summary>A logger may write its times in whole seconds.</summary>
    private const double CoarsestTimeSeconds = 2;

    private double Wrap => log.Scale.WrapSeconds;

    private double Reply => Steps.Median(links.SelectMany(link => link.Exchanges).Select(exchange => exchange.FirstReply));

    public IEnumerable<string> Notices()
    {
        var timed = links.Where(link => link.Phase.Interval > 0).ToList();
        if (Wrap < PollSteps.ShortWrapSeconds)
        {
            yield return $"The replies are taken to be {Reply * 1e3:G4} ms. If they are a wrap longer, the ranges are wrong.";
        }

        if (timed.Count > 0 && double.IsFinite(Wrap) && (options.IntervalSeconds is not null || timed.Exists(HasNoCheckOnWraps)))
        {
            yield return $"The polls are taken to be {Steps.Median(timed.Select(link => link.Phase.Interval)):G4} "
                + "s apart. If they are whole wraps more or less, the skews are wrong: give the right --interval.";
        }

        string?[] counts =
        [
            Rows(timed, (link, at) => at > 0 && link.Polls.Known[at - 1]?.Seconds > 1.5 * link.Phase.Interval, "gap",
                "No exchange is made up for those that were lost."),
            Rows(timed, IsAfterBreak, "break",
                "A break is a restart, a wild or repeated stamp, or a pause of unknown length. No skew or Allan term spans one."),
            Rows(links, (link, at) => link.IsWild(at), "wild range",
                $"Each is over {TwrLink.WildDeviations} deviations from its neighbours, and is written but is in no deviation."),
            Rows(links.Where(link => link.Exchanges.Any(each => each.HasFinal)), (link, at) => !link.Exchanges[at].HasFinal,
                "lost final", "The skew of such a row is from the polls about it."),
            Rows(links, (link, at) => double.IsNaN(link.Ranges[at]), "empty range",
                "Those rows have no skew, so only their single-sided range is written."),
        ];
        foreach (var count in counts.OfType<string>())
        {
            yield return count;
        }
    }

    public IEnumerable<string> Warnings() => new[]
    {
        Some(link => link.Polls.Doubt == TimingDoubt.ShortWrap, names =>
            $"The stamps wrap every {Wrap * 1e3:G3} ms, so they cannot tell the time between exchanges. {Lack(names)} Give "
            + $"--interval, to within {Wrap * 250:G2} ms, or a time_s column."),
        Some(link => link.Polls.Doubt == TimingDoubt.ContradictedByTimes, names =>
            $"{(options.IntervalSeconds is null ? "The times do" : "--interval does")} not fit the stamps, "
            + $"with any number of wraps. {Lack(names)}"),
        Some(link => link.Polls.Doubt == TimingDoubt.ContradictedBySkew, names =>
            $"The skew within exchanges is not that between them, so the stamps wrap unseen. {Lack(names)} "
            + "Give the right --interval."),
        Some(HasAnotherPace, names =>
            $"The stamps and the time column differ widely in how much time passed on {names}. If the stamps' unit is wrong, "
            + "so is every range: check --tick."),
        Some(IsBrokenUp, names =>
            $"Over a quarter of the steps are breaks on {names}. The rows may be of several links or out of order, or the "
            + "stamps may wrap unseen: see --group and --interval."),
        isSingleSided
            ? "No skew is known, so range_m is single-sided. "
                + $"Each ppm puts it off by {Reply / 2e6 * options.MetresPerSecond:G3} m."
            : null,
        Some(link => link.RangeMetres < LeastMetres && !isSingleSided, names =>
            $"The range is far below zero on {names}. Check the columns' names, the antenna delays and the wrap."),
        Some(link => link.DeviationMetres > MovingRatio * link.Scatter && !isSingleSided, names =>
            $"The range changes on {names}. "
            + "Its deviation includes that, and its skew and Allan deviation include the Doppler shift."),
    }.OfType<string>();

    private static bool IsAfterBreak(TwrLink link, int at) => at > 0 && link.Polls.Known[at - 1] is null;

    private static bool IsBrokenUp(TwrLink link) =>
        link.Polls.Doubt == TimingDoubt.None && 4 * link.Polls.Known.Count(step => step is null) > link.Exchanges.Count + 4;

    /// <summary>Over the whole log, because a logger's times may be coarse or come in batches.</summary>
    private static bool HasAnotherPace(TwrLink link)
    {
        var (stamped, logged) = (0.0, 0.0);
        foreach (var (at, step) in link.Polls.Known.Index().Where(each => each.Item is not null))
        {
            stamped += step!.Value.Seconds;
            logged += link.Exchanges[at + 1].LoggedSeconds - link.Exchanges[at].LoggedSeconds;
        }

        return Math.Abs(stamped - logged) > CoarsestTimeSeconds + (Math.Min(stamped, logged) / 2);
    }

    private static bool HasNoCheckOnWraps(TwrLink link) =>
        !link.Exchanges.Any(exchange => exchange.HasFinal || double.IsFinite(exchange.LoggedSeconds));

    private static string Lack(string names) =>
        $"There is no Allan deviation, and no skew from successive exchanges, on {names}.";

    private string? Some(Func<TwrLink, bool> isMeant, Func<string, string> say) =>
        links.Where(isMeant).Select(link => link.Name).ToList() is { Count: > 0 } names
            ? say(names.Count == links.Count && names.Count > 1
                ? "all links"
                : $"link{(names.Count > 1 ? "s" : "")} {Wording.Some(names)}")
            : null;

    private string? Rows(IEnumerable<TwrLink> among, Func<TwrLink, int, bool> isMeant, string noun, string meaning) =>
        among.SelectMany(link => link.Exchanges.Where((_, at) => isMeant(link, at))).Select(row => row.Line).ToList()
            is { Count: > 0 } lines
            ? $"{log.Source}:{lines.Min()}: {Wording.Count(lines.Count, noun)}{(lines.Count > 1 ? ", the first here" : "")}. "
                + meaning
            : null;
}
