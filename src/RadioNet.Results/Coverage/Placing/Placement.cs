using RadioNet.Core;
using RadioNet.Results.Coverage.Links;
using RadioNet.Scenarios.Model;

namespace RadioNet.Results.Coverage.Placing;

/// <summary>Some anchors, judged on some points of the map. Moving one works out only the points that it reaches.</summary>
internal sealed class Placement
{
    /// <summary>The weight of all points beside the 90th percentile, which alone would give up a tenth of the site.</summary>
    private const double WeightOfAll = 0.25;

    /// <summary>An unlocated point counts as e²⁰ m, and more for each anchor that it lacks, which draws them to it.</summary>
    private const double LogOfUnlocated = 20;

    private readonly CoveragePlan _plan;
    private readonly LinkModel _model;
    private readonly BoundSampler _sampler;
    private readonly Point[] _points;

    /// <summary>By anchor, then by point.</summary>
    private readonly Forecast[][] _links;
    private readonly double[] _logBounds;

    public Placement(CoveragePlan plan, LinkModel model, IReadOnlyList<RadioSetup> anchors, Point[] points, int tags)
    {
        _plan = plan;
        _model = model;
        _sampler = new BoundSampler(plan, anchors.Count, tags);
        _points = points;
        Anchors = anchors;
        _links = [.. anchors.Select(LinksOf)];
        _logBounds = new double[points.Length];
        Cost = Judge(_ => true);
    }

    private Placement(Placement before, int moved, Point place)
    {
        _plan = before._plan;
        _model = before._model;
        _sampler = before._sampler;
        _points = before._points;
        Anchors = [.. before.Anchors.Select((anchor, index) => index == moved ? anchor with { Position = place } : anchor)];
        _links = [.. before._links];
        _links[moved] = LinksOf(Anchors[moved]);
        _logBounds = [.. before._logBounds];
        Cost = Judge(point => _links[moved][point].Outcomes.Length + before._links[moved][point].Outcomes.Length > 0);
    }

    public IReadOnlyList<RadioSetup> Anchors { get; }

    /// <summary>Mostly the logarithm of the 90th percentile, smoothed over the 86th to the 94th.</summary>
    public double Cost { get; }

    public Placement With(int anchor, Point place) => new(this, anchor, place);

    private Forecast[] LinksOf(RadioSetup anchor) => Array.ConvertAll(_points, point => _model.Between(anchor, point));

    private double Judge(Func<int, bool> hasChanged)
    {
        var set = new AnchorSet(Anchors, _model);
        var links = new Forecast[Anchors.Count];
        foreach (var point in Enumerable.Range(0, _points.Length).Where(hasChanged))
        {
            for (var anchor = 0; anchor < links.Length; anchor++)
            {
                links[anchor] = _links[anchor][point];
            }

            var bound = _sampler.At(_points[point], set, links);
            var lacking = Math.Max(0, _plan.Space.Dimensions + 1 - bound.Anchors);
            _logBounds[point] = bound.IsLocated ? Math.Log(Math.Max(bound.Metres, 1e-9)) : LogOfUnlocated + lacking;
        }

        double[] sorted = [.. _logBounds];
        Array.Sort(sorted);
        var nearNinetieth = sorted[(int)(0.86 * sorted.Length)..(int)Math.Ceiling(0.94 * sorted.Length)];
        return nearNinetieth.Average() + (WeightOfAll * sorted.Average());
    }
}
