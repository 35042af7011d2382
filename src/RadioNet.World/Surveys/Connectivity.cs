using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.World.Surveys;

/// <summary>The graph of the links that work in both directions at the start, with every radio on.</summary>
/// <remarks>Every run asks for it, so it works out the fading of few links: those that reach a new radio, and a sample.</remarks>
internal sealed class Connectivity
{
    private const int SampledRadios = 256;

    // A link of a moving radio is measured at the start and at so many later instants.
    private const int LaterInstants = 8;

    private readonly Site _site;
    private readonly Lazy<(int Depth, IReadOnlyList<RadioAddress> CutOff)> _fromRoot;
    private (RadioAddress One, RadioAddress Other, Length Length) _longestLink;

    public Connectivity(Site site)
    {
        _site = site;
        _fromRoot = new(Explore);
        MeanDegree = Sample().Average(DegreeOf);
    }

    /// <summary>Exact up to 256 radios, and of a sample beyond. The other figures take a search of the whole network.</summary>
    public double MeanDegree { get; }

    /// <summary>The fewest hops from the root to the farthest radio that it can reach.</summary>
    public int Depth => _fromRoot.Value.Depth;

    public IReadOnlyList<RadioAddress> CutOff => _fromRoot.Value.CutOff;

    /// <summary>Of the sample's links, and those on the shortest paths from the root. Its length is zero if none works.</summary>
    public (RadioAddress One, RadioAddress Other, Length Length) LongestLink
    {
        get
        {
            _ = _fromRoot.Value;
            return _longestLink;
        }
    }

    /// <summary>Each radio's number of neighbours, by address. This works out every link.</summary>
    public int[] CountDegrees() => [.. _site.Radios.AsParallel().AsOrdered().Select(DegreeOf)];

    private (int Depth, IReadOnlyList<RadioAddress> CutOff) Explore()
    {
        var reached = new bool[_site.Count];
        reached[_site.Scenario.Sync.Root.Index] = true;
        var left = _site.Count - 1;
        var depth = 0;
        List<RadioAddress> front = [_site.Scenario.Sync.Root];
        while ((front = Advance(front, reached, left)).Count > 0)
        {
            left -= front.Count;
            depth++;
        }

        Sample().ForEach(MeasureLinksOf);
        return (depth, [.. _site.Radios.Where(radio => !reached[radio.Index])]);
    }

    private List<RadioAddress> Advance(List<RadioAddress> front, bool[] reached, int left)
    {
        var next = new List<RadioAddress>();
        foreach (var radio in front.TakeWhile(_ => next.Count < left))
        {
            foreach (var other in _site.Earshots.Of(radio))
            {
                if (!reached[other.Index] && Works(radio, other, TrueTime.Start))
                {
                    reached[other.Index] = true;
                    next.Add(other);
                    Measure(radio, other, TrueTime.Start);
                }
            }
        }

        return next;
    }

    // Drawn, because every nth radio of a grid may lie on its edge.
    private List<RadioAddress> Sample()
    {
        var random = default(RandomKey).Open();
        return _site.Count <= SampledRadios
            ? [.. _site.Radios]
            : [.. Enumerable.Range(0, SampledRadios).Select(_ => new RadioAddress(random.Below(_site.Count)))];
    }

    private int DegreeOf(RadioAddress radio) => _site.Earshots.Of(radio).Count(other => Works(radio, other, TrueTime.Start));

    private void MeasureLinksOf(RadioAddress radio)
    {
        foreach (var other in _site.Earshots.Of(radio))
        {
            var last = _site.Geometry.Moves(radio) || _site.Geometry.Moves(other) ? LaterInstants : 0;
            for (var instant = 0; instant <= last; instant++)
            {
                Measure(radio, other, TrueTime.Start + (_site.Scenario.Duration * ((double)instant / LaterInstants)));
            }
        }
    }

    private void Measure(RadioAddress one, RadioAddress other, TrueTime time)
    {
        var length = _site.Geometry.DistanceBetween(one, other, time);
        if (length.Metres > _longestLink.Length.Metres && Works(one, other, time))
        {
            _longestLink = (one, other, length);
        }
    }

    private bool Works(RadioAddress one, RadioAddress other, TrueTime time) => _site.Fading.Joins(one, other, time);
}
