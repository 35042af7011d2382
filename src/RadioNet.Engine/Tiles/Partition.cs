using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Propagation;

namespace RadioNet.Engine.Tiles;

/// <summary>A site in tiles, and how near they are to each other. The tiles of a node share one instance.</summary>
internal sealed class Partition
{
    private const int SampledRadios = 256;

    private readonly RadioAddress[][] _radios;
    private readonly IReach _reach;
    private readonly int[][] _neighbours;
    private readonly Lazy<Approach>[] _approaches;
    private readonly Lazy<Duration> _leastStrangerLead;

    public Partition(Site site, TileMap map)
    {
        Site = site;
        Map = map;
        var byTile = site.Radios.ToLookup(TileOf);
        _radios = [.. Tiles.Select(tile => byTile[tile].ToArray())];
        _reach = site.Budget.Measured is { } links && Count > 1 ? new ReachByLink(this, links) : new ReachByPlace(this);
        _neighbours = [.. Tiles.Select(tile => Tiles.Where(other => other != tile && _reach.Touch(tile, other)).ToArray())];
        _approaches = [.. Tiles.Select(tile => new Lazy<Approach>(() => new Approach(this, _reach, tile)))];
        _leastStrangerLead = new Lazy<Duration>(() => Tiles.Min(StrangerLeadOf) ?? site.Lookahead.Across(HopBounds.Most));
    }

    public Site Site { get; }

    public TileMap Map { get; }

    public int Count => Map.Nodes.Length;

    public IEnumerable<int> Tiles => Enumerable.Range(0, Count);

    /// <summary>Whether some two tiles are strangers, which is to say no neighbours.</summary>
    public bool HasStrangers => Array.Exists(_neighbours, neighbours => neighbours.Length < Count - 1);

    /// <summary>The least <see cref="StrangerLeadOf"/>. With no strangers, the longest that one could be.</summary>
    public Duration LeastStrangerLead => _leastStrangerLead.Value;

    /// <summary>By a sample of the radios, counting a radio's own tile.</summary>
    public double MeanTilesReached
    {
        get
        {
            var random = default(RandomKey).Open();
            return Enumerable.Range(0, SampledRadios).Select(_ => new RadioAddress(random.Below(Site.Count)))
                .Average(radio => 1 + _neighbours[TileOf(radio)].Count(tile => _reach.HopsToReach(radio, tile) == 0));
        }
    }

    public int TileOf(RadioAddress radio) => Map.Tiles[radio.Index];

    public RadioAddress[] RadiosOf(int tile) => _radios[tile];

    /// <summary>The tiles that it may reach or be reached by, in rising order.</summary>
    public int[] NeighboursOf(int tile) => _neighbours[tile];

    /// <summary>From an onset in a stranger to the first that it can cause in reach of a tile. Null if it has none.</summary>
    public Duration? StrangerLeadOf(int tile) =>
        Tiles.Except([tile, .. _neighbours[tile]]).Min(stranger => (int?)_reach.HopsFrom(stranger, tile)) is { } hops
            ? Site.Lookahead.Across(hops)
            : null;

    public Approach ApproachTo(int tile) => _approaches[tile].Value;

    /// <summary>The radios of other tiles within so many hops of some first ones, by a search that stays out of a tile.</summary>
    /// <param name="tile">The one to stay out of.</param>
    /// <param name="first">Count as no hop away.</param>
    /// <param name="depth">At most <see cref="HopBounds.Most"/>.</param>
    public Dictionary<RadioAddress, int> HopsTo(int tile, IEnumerable<RadioAddress> first, int depth)
    {
        var hops = first.ToDictionary(radio => radio, _ => 0);
        List<RadioAddress> front = [.. hops.Keys];
        for (var hop = 1; hop <= depth; hop++)
        {
            front = HeardBy(front, radio => TileOf(radio) != tile && !hops.ContainsKey(radio));
            front.ForEach(radio => hops[radio] = hop);
        }

        return hops;
    }

    /// <summary>The candidates that any of some listeners may ever detect.</summary>
    public List<RadioAddress> HeardBy(IEnumerable<RadioAddress> listeners, Func<RadioAddress, bool> isCandidate)
    {
        var heard = new HashSet<RadioAddress>();
        foreach (var listener in listeners)
        {
            foreach (var sender in Site.Earshots.Of(listener))
            {
                if (isCandidate(sender) && !heard.Contains(sender) && Site.Fading.MayEverDetect(sender, listener))
                {
                    heard.Add(sender);
                }
            }
        }

        return [.. heard];
    }
}
