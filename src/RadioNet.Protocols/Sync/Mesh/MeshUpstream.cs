using RadioNet.Protocols.Sync.Trees;
using RadioNet.Protocols.Sync.TwoWay;

namespace RadioNet.Protocols.Sync.Mesh;

/// <summary>
/// tr-ts-mesh: network time is the mean of what the parent and a few other neighbours give, weighted by variance. Time then
/// arrives over many paths, whose errors average.
/// </summary>
/// <remarks>
/// Only neighbours that already have the root's current round count. Each round thus starts afresh from the root: no error
/// can circulate, no lag builds up with depth, and the mesh settles as fast as the tree.
/// </remarks>
internal sealed class MeshUpstream : IUpstream
{
    private readonly TreeView _tree;
    private readonly SyncSettings _settings;
    private readonly SideLinks _sides;

    private MeshUpstream(TreeView tree, SyncSettings settings)
    {
        _tree = tree;
        _settings = settings;
        _sides = new SideLinks(tree, TwoWayMethod.TimeReversed(settings), OnSideLinkMeasured);
    }

    public UpstreamLink? ParentLink { get; private set; }

    public TimeEstimate Estimate { get; private set; }

    public static IProtocol Protocol(SyncSettings settings) =>
        TreeSync.Using(TwoWayMethod.TimeReversed(settings), settings, WaveShape.Mesh, tree => new MeshUpstream(tree, settings));

    public bool TryFollow(in UpstreamReading parent)
    {
        if (parent.Sender != _tree.Membership.Parent)
        {
            // A neighbour that was a side link brings its filter's history along, but a surprise must not leave it half adopted.
            var link = _sides.Swap(parent.Sender, ParentLink);
            ParentLink = link?.TryUpdate(parent) == true
                ? link
                : new UpstreamLink(parent, ServoKind.Kalman, _tree.Offer(), _tree.Radio.Datasheet);
        }
        else if (!ParentLink!.TryUpdate(parent))
        {
            return false;
        }

        Fuse(ParentLink, parent.Offer.Route);
        return true;
    }

    public void OnRoomInRound() => _sides.Measure();

    private void OnSideLinkMeasured()
    {
        if (!_tree.Membership.IsRoot && ParentLink?.Route is { } route)
        {
            Fuse(ParentLink, route);
            _tree.Radio.Sync = _tree.Radio.Sync!.Value with { Clock = Estimate.Clock };
        }
    }

    // After a jump of any counter the links disagree until each is measured again. The parent's is first, so it decides.
    private void Fuse(UpstreamLink parentLink, Route current)
    {
        var (now, datasheet) = (_tree.Radio.Now, _tree.Radio.Datasheet);
        var byParent = Fusion.EstimateOf(parentLink, now, datasheet);
        var others = _sides.Links
            .Where(link => link.Route is { } route && route.Reign == current.Reign && route.Round >= current.Round)
            .Select(link => Fusion.EstimateOf(link, now, datasheet));
        Estimate = Fusion.Mean([byParent, .. others.Where(byParent.AgreesWith)], _settings.Interval.Seconds / 2);
    }
}
