using RadioNet.Protocols.Sync.Servos;

namespace RadioNet.Protocols.Sync.Trees;

/// <summary>Network time is the parent's, plus the one link to it.</summary>
internal sealed class ParentOnly(TreeView tree, StartServo servo) : IUpstream
{
    public UpstreamLink? ParentLink { get; private set; }

    public TimeEstimate Estimate => ParentLink!.Estimate;

    public bool UsesSideLinks => false;

    public bool TryFollow(in UpstreamReading parent)
    {
        if (parent.Sender == tree.Membership.Parent)
        {
            return ParentLink!.TryUpdate(parent);
        }

        ParentLink = new UpstreamLink(parent, servo, tree, ParentLink);
        return true;
    }

    public void OnRoomInRound()
    {
    }
}
