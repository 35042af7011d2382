using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Propagation;
using RadioNet.World.Surveys;

namespace RadioNet.Engine.Tiles;

/// <summary>
/// Gives each node a compact share of the expected work, in proportion to its threads, and cuts that into tiles. It halves the
/// layout across its longer side again and again. No cut changes a result.
/// </summary>
internal sealed class TileCutter
{
    // A thread needs other tiles to turn to while one waits, and no channel actor should hold much of the work.
    private const int TilesPerThread = 6;

    // Smaller tiles spend too much on their borders.
    private const int FewestRadios = 3000;

    // The longer a tile's border, the more often it has to wait, and between nodes that costs a message.
    private const int MostRadiosInCluster = 8000;

    // Every tile that a transmission reaches has to follow it.
    private const double MostTilesReached = 2.2;

    private readonly Site _site;
    private readonly double[] _work;
    private readonly int? _tileRadios;

    private TileCutter(Site site, double[] work, int? tileRadios)
    {
        _site = site;
        _work = work;
        _tileRadios = tileRadios;
    }

    /// <param name="site">The truth.</param>
    /// <param name="threads">Of each node. Those beyond the number of radios get no tile.</param>
    /// <param name="tileRadios">The mean size of a tile; by default the one that should be fastest.</param>
    public static TileMap Cut(Site site, IReadOnlyList<int> threads, int? tileRadios = null)
    {
        int[] used = [.. threads.Take(site.Count)];
        var isWhole = tileRadios is null && used is [var only] && (only == 1 || site.Count < 2 * FewestRadios);
        return isWhole
            ? new TileMap(new int[site.Count], [0])
            : new TileCutter(site, ExpectedWork.Of(site), tileRadios).Cut(used);
    }

    /// <summary>
    /// Radios with no positions are cut in the order given. Breadth first from the far end of the network, few links cross a cut.
    /// </summary>
    private RadioAddress[] AlongLinks() => [.. BreadthFirst(BreadthFirst(_site.Radios).AsEnumerable().Reverse())];

    private List<RadioAddress> BreadthFirst(IEnumerable<RadioAddress> starts)
    {
        var order = new List<RadioAddress>();
        var met = new HashSet<RadioAddress>();
        foreach (var start in starts.Where(met.Add))
        {
            order.Add(start);
            for (var next = order.Count - 1; next < order.Count; next++)
            {
                order.AddRange(_site.Earshots.Of(order[next]).Where(met.Add));
            }
        }

        return order;
    }

    private TileMap Cut(int[] threads)
    {
        var shares = Divide(_site.Scenario.HasPositions ? [.. _site.Radios] : AlongLinks(), threads);
        for (var coarseness = 1; ; coarseness *= 2)
        {
            var tiles = new int[_site.Count];
            var nodes = new List<int>();
            foreach (var (node, share) in shares.Index())
            {
                var count = Math.Max(1, TilesFor(share.Length, threads[node], isAlone: threads.Length == 1) / coarseness);
                foreach (var tile in Divide(share, [.. Enumerable.Repeat(1, count)]))
                {
                    Array.ForEach(tile, radio => tiles[radio.Index] = nodes.Count);
                    nodes.Add(node);
                }
            }

            var map = new TileMap(tiles, [.. nodes]);
            if (_tileRadios is not null || nodes.Count == threads.Length
                || new Partition(_site, map).MeanTilesReached <= MostTilesReached)
            {
                return map;
            }
        }
    }

    private int TilesFor(int radios, int threads, bool isAlone) => _tileRadios is { } size
        ? radios / size
        : Math.Min(radios / FewestRadios, Math.Max(threads * TilesPerThread, isAlone ? 0 : radios / MostRadiosInCluster));

    /// <summary>One part for each weight, none of them empty.</summary>
    private List<RadioAddress[]> Divide(RadioAddress[] radios, int[] weights)
    {
        if (weights.Length == 1)
        {
            return [radios];
        }

        var places = Array.ConvertAll(radios, radio => (Radio: radio, At: _site.Geometry.PositionOf(radio, TrueTime.Start)));
        var extent = places.Select(place => Extent.Of(place.At)).Aggregate((one, other) => one.With(other));
        RadioAddress[] sorted =
            [.. places.OrderBy(place => extent.Width >= extent.Depth ? place.At.X : place.At.Y).Select(place => place.Radio)];
        var lower = weights.Length / 2;
        var wanted = radios.Sum(radio => _work[radio.Index]) * weights[..lower].Sum() / weights.Sum();
        var cut = 0;
        for (; cut < sorted.Length && wanted > _work[sorted[cut].Index] / 2; cut++)
        {
            wanted -= _work[sorted[cut].Index];
        }

        cut = Math.Clamp(cut, lower, radios.Length - (weights.Length - lower));
        return [.. Divide(sorted[..cut], weights[..lower]), .. Divide(sorted[cut..], weights[lower..])];
    }
}
