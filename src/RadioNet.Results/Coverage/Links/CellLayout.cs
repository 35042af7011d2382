using RadioNet.Core;
using RadioNet.Scenarios.Model;
using RadioNet.World.Propagation;

namespace RadioNet.Results.Coverage.Links;

/// <summary>Stands the radios of one <see cref="TrialCell"/> round a random place of the site. The anchors come first.</summary>
internal sealed class CellLayout(CoveragePlan plan, MeanLinks means, int index, CellSize size)
{
    /// <summary>How far radios stand from a cell's middle, as a share of the distance beyond which none is detected.</summary>
    private const double ShareOfEarshot = 0.33;

    /// <summary>Some cells are small, because few links of a large one are short.</summary>
    private static readonly double[] Scales = [1, 0.5, 1, 0.25];

    private readonly RandomSource _random = plan.Key.With("layout").With(index).Open();

    private Extent Area => plan.Grid.Area;

    public List<RadioSetup> Radios()
    {
        var centre = Within(Area, 0);
        var reach = ShareOfEarshot * means.EarshotOf(HardwareOfAnchor(0)).Metres;
        var (anchors, forTags) = plan.TriesOwnAnchors ? OwnAnchors(centre, reach) : ScatteredAnchors(centre, reach);
        var tags = Enumerable.Range(0, size.Tags).Select(_ => (Within(forTags, plan.Grid.Height), plan.TagHardware));
        IEnumerable<(Point Place, RadioSettings Hardware)> radios = anchors.Concat(tags);
        return [.. radios.Select((radio, number) => new RadioSetup($"{number}", radio.Place, Contending(radio.Hardware)))];
    }

    // Slots would need network time, and a cycle for this many radios.
    private static RadioSettings Contending(RadioSettings radio) =>
        radio with { Mac = radio.Mac with { Access = MediumAccess.Csma, Windows = false } };

    /// <summary>A rectangle with a margin round it, cut to some limits.</summary>
    private static Extent Widened(Extent extent, double margin, Extent limits) => new(
        Math.Clamp(extent.West - margin, limits.West, limits.East),
        Math.Clamp(extent.South - margin, limits.South, limits.North),
        Math.Clamp(extent.East + margin, limits.West, limits.East),
        Math.Clamp(extent.North + margin, limits.South, limits.North));

    private (List<(Point, RadioSettings)> Anchors, Extent ForTags) OwnAnchors(Point centre, double reach)
    {
        var nearest = plan.Anchors.OrderBy(anchor => (anchor.Position - centre).Norm).Take(size.Anchors).ToList();
        var among = nearest.Select(anchor => Extent.Of(anchor.Position)).Aggregate((one, other) => one.With(other));

        // Beyond these anchors a tag would use others, if there are any.
        var margin = nearest.Count < plan.Anchors.Count ? 0 : reach;
        return (nearest.ConvertAll(anchor => (anchor.Position, CoveragePlan.NominalOf(anchor))), Widened(among, margin, Area));
    }

    private (List<(Point, RadioSettings)> Anchors, Extent ForTags) ScatteredAnchors(Point centre, double reach)
    {
        var site = plan.Anchors.Aggregate(Area, (extent, anchor) => extent.With(Extent.Of(anchor.Position)));
        var margin = Scales[index % Scales.Length] * Math.Min(reach, Math.Max(site.Width, site.Depth));
        var window = Widened(Extent.Of(centre), margin, site);
        var (low, high) = plan.AnchorHeights;
        var anchors = Enumerable.Range(index * size.Anchors, size.Anchors)
            .Select(turn => (Within(window, _random.Uniform(low, high)), HardwareOfAnchor(turn)));
        return ([.. anchors], Widened(window, 0, Area));
    }

    private RadioSettings HardwareOfAnchor(int turn) =>
        plan.Anchors.Count == 0 ? plan.Scenario.Radio : CoveragePlan.NominalOf(plan.Anchors[turn % plan.Anchors.Count]);

    private Point Within(Extent extent, double height) =>
        new(_random.Uniform(extent.West, extent.East), _random.Uniform(extent.South, extent.North), height);
}
