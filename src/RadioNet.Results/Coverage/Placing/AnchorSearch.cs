using RadioNet.Core;
using RadioNet.Results.Coverage.Links;
using RadioNet.Scenarios.Model;

namespace RadioNet.Results.Coverage.Placing;

/// <summary>
/// Looks for the places of anchors that give the lowest <see cref="Placement.Cost"/>. It anneals a few starts on a rough map, and
/// polishes the best of them on a finer one. It finds a good placement, which need not be the best.
/// </summary>
internal sealed class AnchorSearch(CoveragePlan plan, LinkModel model, CancellationToken cancellation)
{
    /// <summary>The share of the moves that take an anchor anywhere, which is how one gets into another room.</summary>
    private const double LeapShare = 0.15;

    /// <summary>Beyond this many anchors the moves grow no more, because each already costs more.</summary>
    private const int MostAnchorsForEffort = 24;

    private const int Starts = 3;

    private static readonly Stage Rough = new(PointsPerAnchor: 16, Tags: 8, MovesPerAnchor: 120, Stride: 0.4, Heat: 0.02);
    private static readonly Stage Fine = new(PointsPerAnchor: 50, Tags: 32, MovesPerAnchor: 50, Stride: 0.08, Heat: 0);

    private readonly RandomSource _random = plan.Key.With("placing").Open();

    /// <summary>Places are multiples of this, so that they can be read off and measured out: 5 cm in a hall of 40 m.</summary>
    private readonly double _fineness = PointGrid.RoundUp(Math.Max(plan.Grid.Area.Width, plan.Grid.Area.Depth) / 1000);

    /// <param name="anchors">Those that stay, and then those to place.</param>
    /// <param name="kept">How many stay.</param>
    /// <param name="progress">Told the share that is done.</param>
    public IReadOnlyList<RadioSetup> Place(IReadOnlyList<RadioSetup> anchors, int kept, IProgress<double>? progress)
    {
        var candidates = new List<Placement>();
        if (anchors.Count <= plan.Anchors.Count)
        {
            // The scenario's own places may be hard to beat.
            candidates.Add(On(Fine, [.. anchors.Select(anchor => anchor with { Position = Inside(anchor.Position) })]));
        }

        for (var start = 0; start < Starts; start++)
        {
            RadioSetup[] scattered =
                [.. anchors.Select((anchor, index) => index < kept ? anchor : anchor with { Position = Anywhere() })];
            candidates.Add(On(Fine, Improve(On(Rough, scattered), Rough, kept).Anchors));
            progress?.Report((start + 1.0) / (Starts + 2));
        }

        return Improve(candidates.MinBy(candidate => candidate.Cost)!, Fine, kept).Anchors;
    }

    private Placement On(Stage stage, IReadOnlyList<RadioSetup> anchors)
    {
        // A small map is judged on all its points, and a large one on points spread evenly by Roberts' R2 sequence.
        var (grid, points) = (plan.Grid, plan.Grid.Points());
        var wanted = stage.PointsPerAnchor * Math.Max(anchors.Count, 8);
        var spread = Enumerable.Range(1, wanted).Select(turn =>
            points[((int)(turn * 0.5698402910 % 1 * grid.Rows) * grid.Columns) + (int)(turn * 0.7548776662 % 1 * grid.Columns)]);
        return new Placement(plan, model, anchors, points.Length <= 1.5 * wanted ? points : [.. spread], stage.Tags);
    }

    private Placement Improve(Placement placement, Stage stage, int kept)
    {
        var free = placement.Anchors.Count - kept;
        var moves = stage.MovesPerAnchor * Math.Min(free, MostAnchorsForEffort);
        var best = placement;
        for (var move = 0; move < moves; move++)
        {
            cancellation.ThrowIfCancellationRequested();
            var left = 1 - ((double)move / moves);
            var anchor = kept + (move % free);
            var place = _random.Uniform() < LeapShare
                ? Anywhere()
                : Near(placement.Anchors[anchor].Position, stage.Stride * (0.1 + (0.9 * left)), placement.Anchors.Count);
            var moved = placement.With(anchor, place);
            placement = moved.Cost < placement.Cost + (stage.Heat * left * left * _random.Exponential()) ? moved : placement;
            best = placement.Cost < best.Cost ? placement : best;
        }

        return best;
    }

    private Point Anywhere()
    {
        var (area, heights) = (plan.Grid.Area, plan.AnchorHeights);
        return Inside(new Point(
            _random.Uniform(area.West, area.East),
            _random.Uniform(area.South, area.North),
            _random.Uniform(heights.Low, heights.High)));
    }

    /// <param name="place">Where the anchor is.</param>
    /// <param name="stride">The deviation of the move, as a share of the usual distance between anchors.</param>
    /// <param name="anchors">How many there are.</param>
    private Point Near(Point place, double stride, int anchors)
    {
        var (area, heights) = (plan.Grid.Area, plan.AnchorHeights);
        var across = stride * 2 * Math.Sqrt(area.Width * area.Depth / anchors);
        var upward = stride * 2 * (heights.High - heights.Low);
        return Inside(place + new Point(across * _random.Normal(), across * _random.Normal(), upward * _random.Normal()));
    }

    private Point Inside(Point place)
    {
        var (area, heights) = (plan.Grid.Area, plan.AnchorHeights);
        double Snap(double value, double low, double high) =>
            Math.Clamp(Math.Round(Math.Round(value / _fineness) * _fineness, 6), low, high);

        return new Point(
            Snap(place.X, area.West, area.East), Snap(place.Y, area.South, area.North), Snap(place.Z, heights.Low, heights.High));
    }

    /// <param name="PointsPerAnchor">On which a placement is judged.</param>
    /// <param name="Tags">At each point.</param>
    /// <param name="MovesPerAnchor">That are tried.</param>
    /// <param name="Stride">Of the first moves; the last are a tenth as long.</param>
    /// <param name="Heat">The mean rise of the cost that is accepted at first.</param>
    private sealed record Stage(int PointsPerAnchor, int Tags, int MovesPerAnchor, double Stride, double Heat);
}
