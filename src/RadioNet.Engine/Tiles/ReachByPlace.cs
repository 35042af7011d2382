using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Propagation;

namespace RadioNet.Engine.Tiles;

/// <summary>Goes by the rectangle that a tile's radios stay in, for a channel in which power falls with distance.</summary>
internal sealed class ReachByPlace(Partition partition) : IReach
{
    private readonly Site _site = partition.Site;
    private readonly Extent[] _extents =
    [
        .. partition.Tiles.Select(tile =>
            partition.RadiosOf(tile).Select(partition.Site.Geometry.ExtentOf).Aggregate((one, other) => one.With(other))),
    ];

    public bool Touch(int tile, int other) => HopsFrom(other, tile) == 0;

    public int HopsToReach(RadioAddress radio, int tile) => _site.Hops.ToFelt(_site.Geometry.ExtentOf(radio), _extents[tile]);

    public bool MayReachAt(RadioAddress radio, int tile, TrueTime time) => !_site.Geometry.Moves(radio)
        || Extent.Of(_site.Geometry.PositionOf(radio, time)).IsWithin(_site.Budget.Reach, _extents[tile]);

    public int HopsFrom(int stranger, int tile) => _site.Hops.ToFelt(_extents[stranger], _extents[tile]);
}
