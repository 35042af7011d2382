using RadioNet.Core;
using RadioNet.Results.Coverage.Links;
using RadioNet.Scenarios.Model;

namespace RadioNet.Results.Coverage;

/// <summary>The bound at each point of a grid, for one set of anchors.</summary>
internal sealed class CoverageMap
{
    private readonly double[] _sorted;

    public CoverageMap(
        CoveragePlan plan, LinkModel model, IReadOnlyList<RadioSetup> anchors, CancellationToken cancellation = default)
    {
        Grid = plan.Grid;
        Anchors = anchors;
        Points = Grid.Points();
        Bounds = new PointBound[Points.Length];
        var set = new AnchorSet(anchors, model);
        var sampler = new BoundSampler(plan, anchors.Count);
        var links = new Forecast[anchors.Count];
        foreach (var (index, point) in Points.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            for (var anchor = 0; anchor < links.Length; anchor++)
            {
                links[anchor] = model.Between(anchors[anchor], point);
            }

            Bounds[index] = sampler.At(point, set, links);
        }

        _sorted = [.. Bounds.Select(bound => bound.Metres).Order()];
        Located = Bounds.Count(bound => bound.IsLocated);
    }

    public PointGrid Grid { get; }

    public IReadOnlyList<RadioSetup> Anchors { get; }

    public Point[] Points { get; }

    /// <summary>In the order of <see cref="Points"/>.</summary>
    public PointBound[] Bounds { get; }

    public int Located { get; }

    public int Unlocated => Points.Length - Located;

    public double UnlocatedShare => (double)Unlocated / Points.Length;

    /// <summary>The least bound that a share of all points do not exceed. It is infinite if too few are located.</summary>
    public double Quantile(double share) => Rank(share, Points.Length);

    /// <summary>The same of the located points alone; infinite if there are none.</summary>
    public double QuantileOfLocated(double share) => Rank(share, Located);

    private double Rank(double share, int count) => _sorted[Math.Max(1, (int)Math.Ceiling(share * count)) - 1];
}
