using RadioNet.Protocols;
using RadioNet.Scenarios.Links;
using RadioNet.World.Propagation;

namespace RadioNet.Engine.Tiles;

/// <summary>Goes by measured links, for which distance says nothing.</summary>
internal sealed class ReachByLink : IReach
{
    private readonly Partition _partition;
    private readonly HashSet<(int, int)> _touching = [];
    private readonly Lazy<Dictionary<RadioAddress, int>>[] _hops;

    public ReachByLink(Partition partition, LinkGains links)
    {
        _partition = partition;
        var reaching = partition.Tiles.Select(_ => new HashSet<RadioAddress>()).ToArray();
        foreach (var sender in partition.Site.Radios)
        {
            foreach (var index in links.ReceiversOf(sender))
            {
                var receiver = new RadioAddress(index);
                var (from, to) = (partition.TileOf(sender), partition.TileOf(receiver));
                if (from != to && partition.Site.Budget.MayReach(sender, receiver))
                {
                    reaching[to].Add(sender);
                    _touching.Add((from, to));
                }
            }
        }

        _hops =
        [
            .. partition.Tiles.Select(tile =>
                new Lazy<Dictionary<RadioAddress, int>>(() => partition.HopsTo(tile, reaching[tile], HopBounds.Most - 1))),
        ];
    }

    public bool Touch(int tile, int other) => _touching.Contains((tile, other)) || _touching.Contains((other, tile));

    public int HopsToReach(RadioAddress radio, int tile) => _hops[tile].Value.GetValueOrDefault(radio, HopBounds.Most);

    public int HopsFrom(int stranger, int tile) => _partition.RadiosOf(stranger).Min(radio => HopsToReach(radio, tile));
}
