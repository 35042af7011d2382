using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.World.Propagation;

/// <summary>The fewest hops that news needs to get from one place to a radio whose frames matter at another.</summary>
internal sealed class HopBounds(Geometry geometry, LinkBudget budget, Lookahead lookahead)
{
    /// <summary>Farther counts as this far, which bounds how far ahead anyone has to look.</summary>
    public const int Most = 16;

    // Far longer than any PHY's frames.
    private const double FrameSeconds = 1;

    // A radio also carries news with it while it moves, from the start of the frame that brings it.
    private readonly double _carriedMetres = geometry.TopSpeed * (FrameSeconds + lookahead.Across(Most).Seconds);
    private readonly bool _isByLink = budget.Measured is not null;

    /// <summary>To a radio that adds to the interference at a listener.</summary>
    public int ToFelt(RadioAddress source, RadioAddress listener) => Between(source, listener, budget.Reach);

    /// <summary>To a radio that a listener may detect.</summary>
    public int ToHeard(RadioAddress source, RadioAddress listener) => Between(source, listener, budget.Earshot);

    /// <summary>At most <see cref="ToFelt(RadioAddress, RadioAddress)"/> of any radio that may detect a sender.</summary>
    public int ToFeltAround(RadioAddress source, RadioAddress sender) =>
        _isByLink ? 0 : Between(source, sender, new Length(budget.Reach.Metres + budget.Earshot.Metres + _carriedMetres));

    /// <summary>For a channel in which power falls with distance.</summary>
    public int ToFelt(Extent source, Extent listener) => Between(source, listener, budget.Reach);

    private int Between(RadioAddress source, RadioAddress listener, Length range) => _isByLink
        ? source == listener || budget.MayReach(source, listener) ? 0 : 1
        : Between(geometry.ExtentOf(source), geometry.ExtentOf(listener), range);

    // No hop is longer than the earshot.
    private int Between(Extent source, Extent listener, Length range)
    {
        if (source.IsWithin(range, listener))
        {
            return 0;
        }

        var hops = (source.GapTo(listener).Metres - range.Metres - _carriedMetres) / budget.Earshot.Metres;
        return hops >= Most ? Most : hops > 1 ? (int)Math.Ceiling(hops) : 1;
    }
}
