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
internal static class Trials
{
    private const int UsualCount = 1200;

    // These cost several times as much each.
    private const int UsualCountOfArrivals = 600;
    private const int UsualCountAt60GHz = 150;

    private const int UsualCells = 12;
    private const int LargestSide = 10;

    /// <summary>Where few links are in earshot, the cells end after this many times the links that were wanted.</summary>
    private const int Patience = 6;

    /// <summary>An arrival is set against its user's others, of which there must be enough to tell its clock's error.</summary>
    private const int FewestArrivals = 4;

    public static async Task<List<Trial>> RunAsync(CoveragePlan plan, Observe observe, IProgress<double>? progress)
    {
        var wanted = plan.Options.Trials
            ?? (plan.IsFromArrivals ? UsualCountOfArrivals
                : plan.Scenario.Radio.Phy == Phy.Ieee802153cHsi ? UsualCountAt60GHz
                : UsualCount);
        var side = plan.IsFromArrivals ? LargestSide : Math.Clamp((int)Math.Sqrt(wanted / UsualCells), 4, LargestSide);
        var trials = new List<Trial>();
        for (var index = 0; trials.Count < wanted && index * side * side < Patience * wanted; index++)
        {
            var cell = TrialCell.Of(plan, index, side);
            var observations = await observe(cell).ConfigureAwait(false);
            trials.AddRange(TrialsIn(plan, new Site(cell), observations));
            progress?.Report(Math.Min(1, (double)trials.Count / wanted));
        }

        return trials;
    }

    private static IEnumerable<Trial> TrialsIn(CoveragePlan plan, Site site, IReadOnlyList<Observation> observations)
    {
        var side = site.Count / 2;
        var radios = site.Scenario.Radios;
        var means = new MeanLinks(plan, [.. radios.Take(side)], radios.Skip(side).Select(tag => tag.Position));
        var measured = plan.IsFromArrivals ? Arrivals(observations) : Ranges(plan, site, observations);
        foreach (var (anchor, tag, deviation, error) in measured)
        {
            var link = means.Between(anchor.Index, tag.Index - side);
            var isInEarshot = plan.IsFromArrivals
                ? site.Fading.DetectedPower(anchor, tag, TrueTime.Start) > 0
                : site.Fading.Joins(anchor, tag, TrueTime.Start);
            if (isInEarshot && !link.IsBelowTheFloor)
            {
                yield return new Trial(link, deviation, error);
            }
        }
    }

    private static IEnumerable<Measurement> Ranges(CoveragePlan plan, Site site, IReadOnlyList<Observation> observations)
    {
        // A standing tag keeps the median of up to five ranges on a link. That of four, between the middle two, is as good.
        var scenario = plan.Scenario;
        var usualRanges = (scenario.Warmup + scenario.Duration) / 2 / scenario.Ranging!.Interval;
        var kept = (int)Math.Clamp(usualRanges, 1, 2 * TrialCell.Rounds);
        var byLink = observations.OfType<RangeReading>()
            .ToLookup(range => (Math.Min(range.Radio.Index, range.Peer.Index), Math.Max(range.Radio.Index, range.Peer.Index)));
        return from anchor in site.Radios.Take(site.Count / 2)
               from tag in site.Radios.Skip(site.Count / 2)
               let ranges = byLink[(anchor.Index, tag.Index)].TakeLast(kept == 2 ? 1 : kept).ToList()
               let path = Length.FlownIn(site.Budget.FlightTime(anchor, tag, TrueTime.Start)).Metres
               select new Measurement(
                   anchor,
                   tag,
                   ranges.Select(range => range.DeviationMetres).Median(),
                   ranges.Select(range => range.Metres).Median() - path);
    }

    private static IEnumerable<Measurement> Arrivals(IReadOnlyList<Observation> observations)
    {
        const double metresPerNanosecond = Length.SpeedOfLight * 1e-9;
        var turns = observations.OfType<UplinkError>().Reverse().DistinctBy(turn => (turn.User, turn.Radio));
        return from user in turns.GroupBy(turn => turn.User)
               let heard = user.Select(turn => turn.ToaNs).Where(double.IsFinite).ToList()
               where heard.Count >= FewestArrivals
               let clockError = heard.Median()
               from turn in user
               select new Measurement(
                   turn.Radio, turn.User, turn.ToaDeviationNs * metresPerNanosecond, (turn.ToaNs - clockError) * metresPerNanosecond);
    }

    private readonly record struct Measurement(RadioAddress Anchor, RadioAddress Tag, double DeviationMetres, double ErrorMetres);
}
