using RadioNet.Protocols.Sync.Servos;
using RadioNet.Protocols.Sync.Trees;
using RadioNet.Protocols.Sync.TwoWay;

namespace RadioNet.Protocols.Sync.Mesh;

/// <summary>
/// tr-ts-mesh: network time is the mean of what the parent and a few other neighbours give, weighted by variance. Time then
/// arrives over many paths, whose errors average.
/// </summary>
internal sealed class MeshUpstream : IUpstream
{
    private const int HopsNearRoot = 3;

    /// <summary>In seconds: about the bias of a link indoors.</summary>
    private const double UsualLinkError = 1e-10;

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

    public bool UsesSideLinks => true;

    // The last round is of use only if the clocks have wandered less since than a link errs.
    private SourceRule Sources =>
        _tree.Membership.Route?.Hops <= HopsNearRoot
        && Math.Sqrt(default(ClockCovariance).After(_settings.Interval.Seconds, _tree.Radio.Datasheet).Offset) < UsualLinkError
            ? SourceRule.AllAround
            : SourceRule.Upstream;

    public static IProtocol Protocol(SyncSettings settings) => TreeSync.Using(
        TwoWayMethod.TimeReversed(settings),
        settings,
        WaveShape.Mesh(settings.Interval),
        tree => new MeshUpstream(tree, settings));

    public bool TryFollow(in UpstreamReading parent)
    {
        if (parent.Sender != _tree.Membership.Parent)
        {
            // A neighbour that was a side link brings its filter's history along, but a surprise must not leave it half adopted.
            var link = _sides.Swap(parent.Sender, ParentLink);
            ParentLink = link?.TryUpdate(parent) == true
                ? link
                : new UpstreamLink(parent, KalmanServo.Start, _tree, ParentLink);
        }
        else if (!ParentLink!.TryUpdate(parent))
        {
            return false;
        }

        Fuse(ParentLink, parent.Offer.Route);
        return true;
    }

    public void OnRoomInRound() => _sides.Measure(Sources, ParentLink!);

    private void OnSideLinkMeasured()
    {
        if (!_tree.Membership.IsRoot && ParentLink?.Route is { } route)
        {
            Fuse(ParentLink, route);
            _tree.Radio.Sync = _tree.Radio.Sync!.Value with { Clock = Estimate.Clock };
        }
    }

    private void Fuse(UpstreamLink parentLink, Route current)
    {
        var (now, datasheet) = (_tree.Radio.Now, _tree.Radio.Datasheet);
        var oldestRound = current.Round - Sources.RoundsBack;
        List<TimeEstimate> fresh = [Fusion.EstimateOf(parentLink, now, datasheet)], lagging = [];
        foreach (var link in _sides.Links)
        {
            if (link.Route is { } route && route.Reign == current.Reign && route.Round >= oldestRound)
            {
                (route.Round >= current.Round ? fresh : lagging).Add(Fusion.EstimateOf(link, now, datasheet));
            }
        }

        // A link may have locked on an echo, or not know yet of a jump. This round's majority decides, and in a tie the parent.
        var trusted = fresh.MaxBy(estimate => fresh.Count(estimate.AgreesWith));
        Estimate = Fusion.Mean(
            fresh.FindAll(trusted.AgreesWith), lagging.FindAll(trusted.AgreesWith), _settings.Interval.Seconds / 2);
    }
}
