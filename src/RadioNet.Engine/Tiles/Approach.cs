using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tiles;

/// <summary>The fewest hops from a radio to one whose frames matter in some tile; zero if its own do.</summary>
/// <param name="ToHeard">To one that a radio of the tile may sense and decode.</param>
/// <param name="ToFelt">To one that at least adds to the interference there.</param>
internal readonly record struct Hops(byte ToHeard, byte ToFelt)
{
    public Threat ThreatOf(in Prospect prospect, Lookahead lookahead) =>
        new(prospect, lookahead.OnsetOf(prospect, ToFelt), lookahead.OnsetOf(prospect, ToHeard));
}

/// <summary>How far the radios of other tiles are from mattering in one tile. This is the lookahead by distance.</summary>
internal sealed class Approach
{
    // So far the links themselves are followed, because few of them are as long as the earshot.
    private const int SearchedHops = 4;

    private readonly Partition _partition;
    private readonly IReach _reach;
    private readonly int _tile;
    private readonly Dictionary<RadioAddress, int> _toHeard;
    private readonly Duration? _fromStrangers;

    public Approach(Partition partition, IReach reach, int tile)
    {
        _partition = partition;
        _reach = reach;
        _tile = tile;
        var neighbours = partition.NeighboursOf(tile);
        var listeners = partition.RadiosOf(tile).Where(radio => neighbours.Length > 0);
        _toHeard = partition.HopsTo(tile, partition.HeardBy(listeners, radio => partition.TileOf(radio) != tile), SearchedHops);
        _fromStrangers = partition.StrangerLeadOf(tile);
    }

    public Hops Of(RadioAddress radio)
    {
        if (_partition.TileOf(radio) == _tile)
        {
            return default;
        }

        var toFelt = _reach.HopsToReach(radio, _tile);
        return new Hops((byte)Math.Max(toFelt, _toHeard.GetValueOrDefault(radio, SearchedHops + 1)), (byte)toFelt);
    }

    /// <summary>For a sender that is no hop from being felt. One that moves may be far away just now.</summary>
    public bool IsReachedBy(Transmission transmission) => _reach.MayReachAt(transmission.Sender, _tile, transmission.Start);

    /// <summary>The first onset here that can come of what strangers send from an instant on.</summary>
    /// <remarks>It rises in steps of half the lookahead. Otherwise idle tiles would pass on every small gain.</remarks>
    public TrueTime AfterStrangersAt(TrueTime onset) => _fromStrangers is { } lead && onset != TrueTime.Never
        ? new TrueTime(onset.Picoseconds - (onset.Picoseconds % ((lead.Picoseconds + 1) / 2))) + lead
        : TrueTime.Never;
}
