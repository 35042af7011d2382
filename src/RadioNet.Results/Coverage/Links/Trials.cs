using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.World;
using RadioNet.World.Observations;

namespace RadioNet.Results.Coverage.Links;

/// <summary>Simulates a scenario, and returns all that was observed.</summary>
internal delegate Task<IReadOnlyList<Observation>> Observe(Scenario scenario);

/// <summary>Learns how links err, by sending a sample of the site's through the simulator's own radios and estimators.</summary>
internal sealed class Trials(CoveragePlan plan, MeanLinks means)
{
    /// <summary>Where few links are in earshot, the cells end after this many times the links that were wanted.</summary>
    private const int Patience = 5;

    /// <summary>An arrival is set against its user's others, of which there must be enough to tell its clock's error.</summary>
    private const int FewestArrivals = 4;

    /// <summary>A standing tag keeps the median of up to five ranges. That of four, between the middle two, is as good.</summary>
    private const int MostRanges = 4;

    public async Task<List<Trial>> RunAsync(Observe observe, IProgress<double>? progress)
    {
        var (wanted, size) = CellSize.For(plan);
        var trials = new List<Trial>();
        for (var index = 0; trials.Count < wanted && index * size.Anchors * size.Tags < Patience * wanted; index++)
        {
            var cell = TrialCell.Of(plan, means, index, size);
            var observations = await observe(cell).ConfigureAwait(false);
            var site = new Site(cell);
            var found = cell.Localization is not null ? OfFixes(site, size, observations)
                : plan.HasUplink ? OfUplinks(site, observations)
                : OfRanges(site, size, observations);
            trials.AddRange(found.Where(trial => !trial.Link.IsBelowTheFloor));
            progress?.Report(Math.Min(1, (double)trials.Count / wanted));
        }

        return trials;
    }

    /// <summary>The arrivals of one tag, less what they have in common.</summary>
    private static IEnumerable<Trial> WithoutClockError(IEnumerable<Trial> arrivals)
    {
        var all = arrivals.ToList();
        var errors = all.Select(trial => trial.ErrorMetres).Where(double.IsFinite).ToList();
        var common = errors.Median();

        // The median of n Gaussian errors takes (2 − π/2)/n of their variance with it.
        var kept = Math.Sqrt(1 - ((2 - (Math.PI / 2)) / errors.Count));
        return errors.Count < FewestArrivals
            ? []
            : all.Select(trial => trial with { ErrorMetres = (trial.ErrorMetres - common) / kept });
    }

    private MeanLink LinkOf(Site site, RadioAddress anchor, RadioAddress tag) =>
        means.Between(site.Scenario.Radios[anchor.Index], site.Scenario.Radios[tag.Index].Position);

    private IEnumerable<Trial> OfRanges(Site site, CellSize size, IReadOnlyList<Observation> observations)
    {
        // Of two ranges a tag takes one, and not their mean.
        var rangesSoFar = TrialCell.UsualRangesOf(plan.Scenario);
        var kept = rangesSoFar < 3 ? 1 : (int)Math.Min(rangesSoFar, MostRanges);
        var byLink = observations.OfType<RangeReading>()
            .ToLookup(range => (Math.Min(range.Radio.Index, range.Peer.Index), Math.Max(range.Radio.Index, range.Peer.Index)));
        return from anchor in size.AnchorAddresses
               from tag in site.Radios.Skip(size.Anchors)
               where site.Fading.Joins(anchor, tag, TrueTime.Start)
               let link = LinkOf(site, anchor, tag)
               let ranges = byLink[(anchor.Index, tag.Index)].TakeLast(kept).ToList()
               let path = Length.FlownIn(site.Budget.FlightTime(anchor, tag, TrueTime.Start)).Metres + link.ExtraMetres
               select new Trial(
                   link,
                   ranges.Select(range => range.DeviationMetres).Median(),
                   ranges.Select(range => range.Metres).Median() - path);
    }

    private IEnumerable<Trial> OfUplinks(Site site, IReadOnlyList<Observation> observations)
    {
        const double metresPerNanosecond = Length.SpeedOfLight * 1e-9;
        var lastTurns = observations.OfType<UplinkError>().Reverse().DistinctBy(turn => (turn.User, turn.Radio));
        var byUser = from turn in lastTurns
                     where site.Fading.DetectedPower(turn.Radio, turn.User, TrueTime.Start) > 0
                     let link = LinkOf(site, turn.Radio, turn.User)
                     let error = (turn.ToaNs * metresPerNanosecond) - link.ExtraMetres
                     group new Trial(link, turn.ToaDeviationNs * metresPerNanosecond, error) by turn.User;
        return byUser.SelectMany(WithoutClockError);
    }

    private IEnumerable<Trial> OfFixes(Site site, CellSize size, IReadOnlyList<Observation> observations)
    {
        var lastFixes = observations.OfType<PositionReading>().Reverse().DistinctBy(fix => fix.Radio);
        return lastFixes.Select(fix => SourcesOf(fix, site, size))
            .SelectMany(trials => plan.IsFromArrivals ? WithoutClockError(trials) : trials);
    }

    /// <summary>A trial for each anchor that could have been among the sources of a fix.</summary>
    private IEnumerable<Trial> SourcesOf(PositionReading fix, Site site, CellSize size)
    {
        var (tag, start, errors) = (fix.Radio, TrueTime.Start, ErrorsOf(fix));
        var reference = size.AnchorAddresses.MaxBy(anchor => site.Fading.DetectedPower(tag, anchor, start));
        bool IsHeard(RadioAddress anchor) => plan.IsFromArrivals
            ? site.Fading.DetectedPower(tag, anchor, start) > 0
                && (anchor == reference || site.Fading.Joins(anchor, reference, start))
            : site.Fading.Joins(anchor, tag, start);

        return from anchor in size.AnchorAddresses.Where(IsHeard)
               let link = LinkOf(site, anchor, tag)
               let source = Array.IndexOf(fix.Peers, anchor)
               let path = Length.FlownIn(site.Budget.FlightTime(anchor, tag, start)).Metres + link.ExtraMetres
               let excess = path - site.Geometry.DistanceBetween(anchor, tag, start).Metres
               select source < 0
                   ? new Trial(link, double.NaN, double.NaN)
                   : new Trial(link, Math.Sqrt(fix.Variances[source]), errors[source] - excess);
    }

    /// <summary>The misfits of a fix in metres again. Those of arrivals are of each against the one before.</summary>
    private double[] ErrorsOf(PositionReading fix)
    {
        var errors = new double[fix.Peers.Length];
        for (var source = plan.IsFromArrivals ? 1 : 0; source < errors.Length; source++)
        {
            errors[source] = plan.IsFromArrivals
                ? errors[source - 1] + (fix.Misfits[source - 1] * Math.Sqrt(fix.Variances[source] + fix.Variances[source - 1]))
                : fix.Misfits[source] * Math.Sqrt(fix.Variances[source]);
        }

        return errors;
    }
}
