namespace RadioNet.Protocols.Sync.Mesh;

/// <summary>Which neighbours a radio of the mesh takes time from, besides its parent.</summary>
/// <param name="MostLinks">How many.</param>
/// <param name="CostMargin">How much more their path may cost than its own. A link costs at least one.</param>
/// <param name="RoundsBack">How many rounds their time may be behind the parent's.</param>
internal readonly record struct SourceRule(int MostLinks, double CostMargin, int RoundsBack)
{
    /// <summary>
    /// Only those that already have this round. Each round then starts afresh, so no error circulates and no lag builds up: the
    /// mesh settles as fast as the tree, at any depth.
    /// </summary>
    public static SourceRule Upstream => new(MostLinks: 5, CostMargin: 0.5, RoundsBack: 0);

    /// <summary>
    /// Those behind it too, with the last round. All time passes through the root's few links, whose errors would each be common
    /// to a whole sector; this evens them out. The loops take some rounds to settle, so they are kept near the root.
    /// </summary>
    public static SourceRule AllAround => new(MostLinks: 7, CostMargin: 2, RoundsBack: 1);
}
