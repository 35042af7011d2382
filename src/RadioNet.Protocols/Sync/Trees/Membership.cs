namespace RadioNet.Protocols.Sync.Trees;

/// <summary>
/// A radio's place in the tree, and the rules for changing it. It sends nothing and keeps no time but a count of intervals.
/// </summary>
internal sealed class Membership(RadioAddress self)
{
    private const int SilentParentAfter = 2;
    private const int StaleAfter = 3;
    private const int ClaimAfter = 5;

    // The last resort, should the radio that lost its parent fail to claim.
    private const int ClaimRegardlessAfter = 12;

    /// <summary>A new parent costs the servo's history, so it must be clearly better.</summary>
    private const float WorthSwitching = 0.7f;

    /// <summary>How much of a new SNR reading enters the parent link's cost.</summary>
    private const float CostSmoothing = 0.25f;

    /// <summary>A collision makes one reading far too poor, and must not drive a whole subtree to other parents.</summary>
    private const float LargestCostRise = 1.15f;

    private Route? _abandoned;
    private float _linkCost;
    private int _intervalsWithoutReply;
    private int _intervalsWithoutRound;
    private bool _hasCompany;

    /// <summary>Null until the radio has joined.</summary>
    public Route? Route { get; private set; }

    public RadioAddress Parent { get; private set; } = RadioAddress.Nobody;

    public bool IsRoot => Route?.Reign.Root == self;

    /// <summary>Whether the root's rounds have stopped arriving.</summary>
    public bool IsStale => _intervalsWithoutRound > StaleAfter;

    public bool NeedsParent => Route is null || IsStale || _intervalsWithoutReply > SilentParentAfter;

    /// <summary>
    /// The radios that lost their parent stand first. One that hears nobody does not, for it may be the one that left.
    /// </summary>
    public bool ShouldClaimRoot =>
        _hasCompany && _intervalsWithoutRound > (_intervalsWithoutReply > SilentParentAfter ? ClaimAfter : ClaimRegardlessAfter);

    /// <summary>Whether a path, with the link to it, is worth leaving another for.</summary>
    public static bool IsClearlyCheaper(Route offered, float linkCost, Route held) =>
        offered.Cost + linkCost < held.Cost - WorthSwitching;

    public void BecomeRoot()
    {
        _abandoned = Route;
        (Route, Parent) = (new Route(new Reign(Route is { } old ? old.Reign.Term + 1 : 0, self), 0, 0, 0), RadioAddress.Nobody);
        _intervalsWithoutReply = _intervalsWithoutRound = 0;
    }

    public void CountInterval()
    {
        if (IsRoot)
        {
            Route = Route!.Value with { Round = Route.Value.Round + 1 };
        }
        else
        {
            _hasCompany &= IsStale;
            _intervalsWithoutReply++;
            _intervalsWithoutRound++;
        }
    }

    public void NoteNeighbour() => _hasCompany = true;

    /// <summary>Whether a neighbour with a fresh path should become the parent.</summary>
    public bool Prefers(Route offered, float linkCost)
    {
        if (offered.Reign.Root == self)
        {
            return false;
        }

        if (Route is not { } own)
        {
            return true;
        }

        if (offered.Reign == own.Reign)
        {
            return own.IsLoopFreeVia(offered)
                && (NeedsParent ? offered.Round > own.Round : IsClearlyCheaper(offered, linkCost, own));
        }

        // Far from a dead root its last round is still news, and must not call back those who have left it.
        var isEcho = _abandoned is { } left && offered.Reign == left.Reign && offered.Round <= left.Round;
        return !isEcho && (IsStale || offered.Reign.Outranks(own.Reign));
    }

    /// <summary>Takes in a reply from the parent, or from the neighbour that replaces it.</summary>
    public void Follow(RadioAddress parent, Route offered, float linkCost)
    {
        var isNewReign = Route?.Reign != offered.Reign;
        var isNewRound = isNewReign || offered.Round > Route!.Value.Round;
        _abandoned = isNewReign ? Route : _abandoned;
        var smoothed = float.Lerp(_linkCost, Math.Min(linkCost, _linkCost * LargestCostRise), CostSmoothing);
        _linkCost = parent != Parent ? linkCost : isNewRound ? smoothed : _linkCost;
        (Route, Parent, _intervalsWithoutReply) = (offered.Extended(_linkCost), parent, 0);
        _intervalsWithoutRound = isNewRound ? 0 : _intervalsWithoutRound;
    }
}
