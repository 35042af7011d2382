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
    // Each count takes a few seconds.
    private const int UsualCount = 1000;
    private const int UsualCountOfArrivals = 600;
    private const int UsualCountAt60GHz = 144;

    // A radio that learns its surroundings costs as much as ten links, which large cells share.
    private const int FewestCells = 4;
    private const int LargestSide = 17;

    /// <summary>More stations would sync over more hops than a site's usually do.</summary>
    private const int SideForArrivals = 10;

    /// <summary>Where few links are in earshot, the cells end after this many times the links that were wanted.</summary>
    private const int Patience = 5;

    /// <summary>An arrival is set against its user's others, of which there must be enough to tell its clock's error.</summary>
    private const int FewestArrivals = 4;

    /// <summary>A standing tag keeps the median of up to five ranges. That of four, between the middle two, is as good.</summary>
    private const int MostRanges = 4;

    public async Task<List<Trial>> RunAsync(Observe observe, IProgress<double>? progress)
    {
        var wanted = plan.Options.Trials
            ?? (plan.IsFromArrivals ? UsualCountOfArrivals
                : plan.Scenario.Radio.Phy == Phy.Ieee802153cHsi ? UsualCountAt60GHz
                : UsualCount);
        var side = plan.IsFromArrivals
            ? SideForArrivals
            : Math.Clamp((int)Math.Ceiling(Math.Sqrt((double)wanted / FewestCells)), 4, LargestSide);
        var trials = new List<Trial>();
        for (var index = 0; trials.Count < wanted && index * side * side < Patience * wanted; index++)
        {
            var cell = TrialCell.Of(plan, means, index, side);
            var observations = await observe(cell).ConfigureAwait(false);
            var site = new Site(cell);
            var found = plan.IsFromArrivals ? Arrivals(site, observations) : Ranges(site, observations);
            trials.AddRange(found.Where(trial => !trial.Link.IsBelowTheFloor));
            progress?.Report(Math.Min(1, (double)trials.Count / wanted));
        }

        return trials;
    }

    private MeanLink LinkOf(Site site, RadioAddress anchor, RadioAddress tag) =>
        means.Between(site.Scenario.Radios[anchor.Index], site.Scenario.Radios[tag.Index].Position);

    private IEnumerable<Trial> Ranges(Site site, IReadOnlyList<Observation> observations)
    {
        // Of two ranges a tag takes one, and not their mean.
        var scenario = plan.Scenario;
        var rangesSoFar = (scenario.Warmup + scenario.Duration) / 2 / scenario.Ranging!.Interval;
        var kept = rangesSoFar < 3 ? 1 : (int)Math.Min(rangesSoFar, MostRanges);
        var byLink = observations.OfType<RangeReading>()
            .ToLookup(range => (Math.Min(range.Radio.Index, range.Peer.Index), Math.Max(range.Radio.Index, range.Peer.Index)));
        return from anchor in site.Radios.Take(site.Count / 2)
               from tag in site.Radios.Skip(site.Count / 2)
               where site.Fading.Joins(anchor, tag, TrueTime.Start)
               let link = LinkOf(site, anchor, tag)
               let ranges = byLink[(anchor.Index, tag.Index)].TakeLast(kept).ToList()
               let path = Length.FlownIn(site.Budget.FlightTime(anchor, tag, TrueTime.Start)).Metres + link.ExtraMetres
               select new Trial(
                   link, ranges.Select(range => range.DeviationMetres).Median(), ranges.Select(range => range.Metres).Median() - path);
    }

    private IEnumerable<Trial> Arrivals(Site site, IReadOnlyList<Observation> observations)
    {
        const double metresPerNanosecond = Length.SpeedOfLight * 1e-9;
        var lastTurns = observations.OfType<UplinkError>().Reverse().DistinctBy(turn => (turn.User, turn.Radio));
        var byUser = from turn in lastTurns
                     where site.Fading.DetectedPower(turn.Radio, turn.User, TrueTime.Start) > 0
                     let link = LinkOf(site, turn.Radio, turn.User)
                     let error = (turn.ToaNs * metresPerNanosecond) - link.ExtraMetres
                     group new Trial(link, turn.ToaDeviationNs * metresPerNanosecond, error) by turn.User;
        return from user in byUser
               let errors = user.Select(trial => trial.ErrorMetres).Where(double.IsFinite).ToList()
               where errors.Count >= FewestArrivals
               let clockError = errors.Median()
               from trial in user
               select trial with { ErrorMetres = trial.ErrorMetres - clockError };
    }
}
