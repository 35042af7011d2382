using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Results.Coverage.Links;
using RadioNet.Results.Positioning;
using RadioNet.Signal.Positioning;

namespace RadioNet.Results.Coverage;

/// <summary>
/// Works out <c>localization.bound_m</c> as <see cref="LocalizationSection"/> would for many tags in one place, each with links
/// of its own: the median of their bounds by the stated variances, scaled to the median misfit of all their measurements.
/// </summary>
/// <remarks>Every point uses the same draws, so a map is smooth and two placements differ by no luck. For one thread.</remarks>
internal sealed class BoundSampler
{
    private readonly bool _isFromArrivals;
    private readonly bool _tagsBlink;
    private readonly int _mostAnchors;
    private readonly SearchSpace _space;
    private readonly Ambiguity _ambiguity;

    /// <summary>For each anchor and tag, which outcome their link has. It is a Latin hypercube.</summary>
    private readonly int[][] _picks;
    private readonly int[] _inReach;
    private readonly Point[] _gradients;
    private readonly UsedLink[] _used;
    private readonly double[] _bounds;
    private readonly int[] _counts;
    private double[] _misfits = [];

    /// <param name="plan">Gives the method.</param>
    /// <param name="anchors">How many there are.</param>
    /// <param name="tags">How many stand at each point; a power of two, and at most <see cref="LinkModel.Outcomes"/>.</param>
    public BoundSampler(CoveragePlan plan, int anchors, int tags = LinkModel.Outcomes)
    {
        _isFromArrivals = plan.IsFromArrivals;
        _tagsBlink = plan.Scenario.TagsBlink;
        _mostAnchors = plan.MostAnchors;
        _space = plan.Space;
        _ambiguity = new Ambiguity(_space, _isFromArrivals);
        var stride = LinkModel.Outcomes / tags;
        int[] Shuffled(RandomSource random) =>
            [.. Enumerable.Range(0, tags).Select(rank => (rank * stride) + (stride / 2)).OrderBy(_ => random.NextBits())];

        _picks = [.. Enumerable.Range(0, anchors).Select(anchor => Shuffled(plan.Key.With("picks").With(anchor).Open()))];
        _inReach = new int[anchors];
        _gradients = new Point[anchors];
        _used = new UsedLink[anchors];
        _bounds = new double[tags];
        _counts = new int[tags];
    }

    public PointBound At(Point place, AnchorSet anchors, Forecast[] links)
    {
        var reached = 0;
        for (var anchor = 0; anchor < links.Length; anchor++)
        {
            if (links[anchor].Outcomes.Length > 0)
            {
                _inReach[reached++] = anchor;
                _gradients[anchor] = _space.Sight(anchors.Places[anchor], place).Gradient;
            }
        }

        var tags = _bounds.Length;
        _misfits = _misfits.Length >= tags * reached ? _misfits : new double[tags * reached];
        var located = 0;
        var misfits = 0;
        for (var tag = 0; tag < tags; tag++)
        {
            var used = LinksOf(tag, links, reached);
            used = _tagsBlink ? ToldToTheStrongest(used, tag, anchors) : used;
            _counts[tag] = used.Length;
            if (BoundOf(place, anchors.Places, used) is { } bound)
            {
                _bounds[located++] = bound;
                WriteMisfits(used, tag, _misfits.AsSpan(misfits));
                misfits += used.Length;
            }
        }

        Array.Sort(_counts);
        var metres = 2 * located > tags
            ? MedianOf(_bounds, located) * MedianOf(_misfits, misfits) / LocalizationSection.MedianOfUnitGaussian
            : double.PositiveInfinity;
        return new PointBound(_counts[(tags - 1) / 2], metres);
    }

    private static double MedianOf(double[] values, int count) => ArrayStatistics.MedianInplace(values[..count]);

    /// <summary>The links that one tag measures: those that it hears, or the strongest of them.</summary>
    private Span<UsedLink> LinksOf(int tag, Forecast[] links, int reached)
    {
        var count = 0;
        foreach (var anchor in _inReach.AsSpan(0, reached))
        {
            var (_, snr, weight, error) = links[anchor].Outcomes[_picks[anchor][tag]];
            if (weight > 0)
            {
                _used[count++] = new UsedLink(anchor, snr, weight, error + links[anchor].ExtraMetres);
            }
        }

        if (count > _mostAnchors)
        {
            _used.AsSpan(0, count).Sort(static (one, other) => other.SnrDb.CompareTo(one.SnrDb));
        }

        return _used.AsSpan(0, Math.Min(count, _mostAnchors));
    }

    /// <summary>The anchor that hears a blink best locates the tag, from the arrivals of the anchors that it hears.</summary>
    private Span<UsedLink> ToldToTheStrongest(Span<UsedLink> heard, int tag, AnchorSet anchors)
    {
        var strongest = new UsedLink(0, double.NegativeInfinity, 0, 0);
        foreach (var link in heard)
        {
            strongest = link.SnrDb > strongest.SnrDb ? link : strongest;
        }

        var count = 0;
        foreach (var link in heard)
        {
            // The tag's own pick would tie this link's luck to that of the blink.
            var pick = _picks[link.Anchor][(tag + 1) % _bounds.Length];
            if (link.Anchor == strongest.Anchor
                || (anchors.Between(strongest.Anchor, link.Anchor) is [_, ..] outcomes && outcomes[pick].IsHeard))
            {
                heard[count++] = link;
            }
        }

        return heard[..count];
    }

    private double? BoundOf(Point place, Point[] anchors, ReadOnlySpan<UsedLink> used)
    {
        if (used.Length <= _space.Dimensions)
        {
            return null;
        }

        var information = new RangeInformation(_isFromArrivals);
        foreach (var link in used)
        {
            information.Add(_gradients[link.Anchor], link.Weight);
        }

        var aboutPosition = information.AboutPosition;
        return _space.Invert(aboutPosition) is { } covariance && !_ambiguity.Refuses(place, anchors, used, aboutPosition)
            ? Math.Sqrt(covariance.Trace)
            : null;
    }

    private void WriteMisfits(ReadOnlySpan<UsedLink> used, int tag, Span<double> misfits)
    {
        for (var index = 0; index < used.Length; index++)
        {
            var link = used[index];
            if (_isFromArrivals)
            {
                // A run sets each arrival against the one that the tag was told before, and stations speak in any order.
                var other = used[(index + 1 + (tag % (used.Length - 1))) % used.Length];
                var variance = (1 / link.Weight) + (1 / other.Weight);
                misfits[index] = Math.Abs(link.ErrorMetres - other.ErrorMetres) / Math.Sqrt(variance);
            }
            else
            {
                misfits[index] = Math.Abs(link.ErrorMetres) * Math.Sqrt(link.Weight);
            }
        }
    }
}

/// <summary>An <see cref="Outcome"/> that a tag's fix rests on, with its anchor's place in the list.</summary>
internal readonly record struct UsedLink(int Anchor, double SnrDb, double Weight, double ErrorMetres);
