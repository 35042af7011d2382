using RadioNet.Results.Report;
using RadioNet.Scenarios.Model;

namespace RadioNet.Results.Explaining.Sync;

/// <summary>Tells of one sync error: its largest part, and all parts hop by hop.</summary>
internal sealed class SyncAccount(Inquiry inquiry, SyncMoment moment)
{
    private const int MostHopsListed = 30;
    private const double LeastShareNamed = 0.2;
    private const double LateIntervals = 1.5;
    private const int YoungExchanges = 3;

    private readonly RunContext _context = inquiry.Context;

    /// <summary>Null if the radio has no path to a root, or one with times that are out of range.</summary>
    public PathSplit? Split { get; } =
        moment.Latest is { } latest && new PathSplit(inquiry.Context.Site, latest, moment.Reference) is var split
        && double.IsFinite(split.Total.Sum + split.PassedOn.Sum)
            ? split
            : null;

    private bool NeverLearnsRate => _context.Site.Scenario.Sync is { Servo: "offset-only" }
        && ProtocolShape.Of(_context.Site.Scenario).Comparison == Comparison.TwoWay;

    public Explanation Tell(string heading)
    {
        var isRootless = moment.Reference.Root.Index < 0;
        var fact = $"At {Amount.Instant(moment.Time.Seconds)} s radio {_context.IdOf(moment.Radio)} was "
            + $"{Amount.Time(Math.Abs(moment.ErrorNs))} {(moment.ErrorNs < 0 ? "behind" : "ahead of")} "
            + (isRootless ? "the network's mean time." : $"the root, radio {_context.IdOf(moment.Reference.Root)}.");
        if (Split is not { } split)
        {
            return new Explanation(heading, fact + (_context.ClocksRunFree
                ? " No sync.protocol runs, so all of it is the two counters' own offset, skew and wander."
                : isRootless ? " Without a root there is no path to walk, so the error cannot be split."
                : " The protocol set times that are out of range, so the error cannot be split."));
        }

        var blamed = split.Behind(split.Largest);
        var listed = split.Hops
            .OrderByDescending(hop => hop == blamed || hop == split.Hops[0] ? double.MaxValue : Size(hop.Parts))
            .Take(MostHopsListed).ToHashSet();
        var table = new PartColumns(split, moment.ErrorNs);
        var next = split.Total.Of(split.Ranked[1]) / moment.ErrorNs > LeastShareNamed ? $" Next is {Name(split.Ranked[1])}." : "";
        var isUnknown = split.Largest == Cause.Servo && !IsYoung(blamed.Correction) && !NeverLearnsRate;
        var largest = isUnknown
            ? $"one that the measurements do not account for ({Amount.Time(split.Total.Of(Cause.Servo))}), "
                + "so its cause is not known"
            : Name(split.Largest);
        return new Explanation(heading, $"{fact} The largest part is {largest}.{next}")
        {
            Header = ["Radio", "Corrected", "SNR", .. table.Columns, "Sum"],
            Rows = [.. Rows(split, listed, table)],
            NamedRow = isUnknown ? -1 : split.Hops.FindAll(listed.Contains).IndexOf(blamed),
            Remedy = isUnknown ? null : new SyncRemedies(_context, split, moment.Time).For(split.Largest),
            Notes = [.. Notes(split, blamed.Correction, table)],
        };
    }

    private static bool IsYoung(Correction at) => at is { Parent: not null, Exchanges: <= YoungExchanges };

    private static double Size(Parts parts) => Enum.GetValues<Cause>().Sum(cause => Math.Abs(parts.Of(cause)));

    private string Name(Cause cause)
    {
        var at = Split!.Behind(cause).Correction;
        var radio = $"radio {_context.IdOf(at.Radio)}";
        var link = at.Parent is null ? radio : $"the link from {radio} to radio {_context.IdOf(at.Parent.Radio)}";
        var where = cause switch
        {
            Cause.Noise or Cause.PathBias => $"on {link}",
            Cause.OtherRoot => $"by way of {radio}",
            _ => $"at {radio}",
        };
        return $"{CauseNames.Long(cause)} ({Amount.Time(Split.Total.Of(cause))}), above all {where}";
    }

    private IEnumerable<string[]> Rows(PathSplit split, HashSet<Hop> listed, PartColumns table)
    {
        var others = default(Parts);
        foreach (var hop in split.Hops)
        {
            var at = hop.Correction;
            if (listed.Contains(hop))
            {
                var age = at.Parent is null ? "" : $"{Amount.Time((moment.Time - at.Time).Nanoseconds)}\u00A0ago";
                var snr = double.IsNaN(at.SnrDb) ? "" : Amount.Of(Math.Round(at.SnrDb), "dB");
                yield return [_context.IdOf(at.Radio)!, age, snr, .. table.CellsOf(hop.Parts)];
            }
            else
            {
                others.Add(hop.Parts);
            }
        }

        if (listed.Count < split.Hops.Count)
        {
            yield return [$"{split.Hops.Count - listed.Count} others", "", "", .. table.CellsOf(others)];
        }

        if (table.Shows(Size(split.PassedOn)))
        {
            yield return ["Passed on", "", "", .. table.CellsOf(split.PassedOn)];
        }

        yield return ["All", "", "", .. table.CellsOf(split.Total)];
    }

    private IEnumerable<string> Notes(PathSplit split, Correction blamed, PartColumns table)
    {
        var sync = _context.Site.Scenario.Sync;
        yield return $"Parts are in {table.Unit.Symbol}, and the error in sync.csv is {table.Written(moment.ErrorNs)}. "
            + "A row has a radio's own clock and hardware, and its link to the next row. Servo is found by difference."
            + (table.Shows(Size(split.PassedOn))
                ? " So is the row passed on: what servos made of the errors from above, and still hold from earlier parents."
                : "");
        var latest = moment.Latest!;
        var (stalest, gap) = split.Hops
            .Select((hop, index) => (At: hop.Correction, Used: index == 0 ? moment.Time : split.Hops[index - 1].Correction.Time))
            .Select(hop => (hop.At, Gap: hop.At.Parent is null ? default : hop.Used - hop.At.Time))
            .MaxBy(hop => hop.Gap);
        if (gap > sync.Interval * LateIntervals)
        {
            var hasFailed = _context.Site.Timeline.Of(stalest.Parent!.Radio).Any(change =>
                change is ScenarioEvent.Fail && change.At >= stalest.Time.SinceStart && change.At <= moment.Time.SinceStart);
            yield return $"Radio {_context.IdOf(stalest.Radio)} had gone {Amount.Time(gap.Nanoseconds)} without a correction, "
                + $"at an interval of {Amount.Time(sync.Interval.Nanoseconds)}.{(hasFailed ? " Its parent had failed." : "")}";
        }

        if (split.Largest == Cause.Servo && IsYoung(blamed))
        {
            yield return $"Radio {_context.IdOf(blamed.Radio)} had had only {Amount.Count(blamed.Exchanges, "exchange")} "
                + "with this parent, so its rate may still have been a guess.";
        }

        if (latest.Top.Radio != moment.Reference.Root)
        {
            yield return $"The path ends at radio {_context.IdOf(latest.Top.Radio)}, "
                + (latest.Top.State.Root == latest.Top.Radio ? "which was the root then" : "whose time cannot be followed")
                + ". The error of its time is not split.";
        }

        if (Limit(sync.Protocol) is { } limit)
        {
            yield return limit;
        }
    }

    private string? Limit(string protocol) => protocol switch
    {
        "tr-ts-mesh" => "Only the links to parents are split. What the mesh's side links add is in servo, so the split is rough.",
        "glossy" => "A flood has no parents, so all its hops count as one link, whose bias holds the front ends' delays too.",
        _ when !inquiry.HasReports => "The protocol reports no offsets, so each correction counts as a measurement "
            + "taken whole. What a filter keeps of earlier ones is then in noise and bias.",
        _ when ProtocolShape.Of(_context.Site.Scenario).Comparison == Comparison.Unknown =>
            "A protocol of your own is taken to filter its parent's network time, and to measure one way unless its frame "
            + "answers a request.",
        _ => null,
    };
}
