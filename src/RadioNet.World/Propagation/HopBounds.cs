using RadioNet.Protocols;

namespace RadioNet.World.Propagation;

/// <summary>The fewest hops that news needs to get from one place to a radio whose frames reach another.</summary>
internal sealed class HopBounds(Geometry geometry, LinkBudget budget, Lookahead lookahead)
{
    /// <summary>Farther counts as this far, which bounds how far ahead anyone has to look.</summary>
    public const int Most = 8;

    // A radio also carries news with it while it moves.
    private readonly double _freeMetres = budget.Reach.Metres + (geometry.TopSpeed * lookahead.Across(Most).Seconds);

    public int Between(RadioAddress source, RadioAddress listener) => budget.Measured is null
        ? Between(geometry.ExtentOf(source), geometry.ExtentOf(listener))
        : budget.MayReach(source, listener) ? 0 : 1;

    /// <summary>For a channel in which power falls with distance. No hop is longer than the earshot.</summary>
    public int Between(Extent source, Extent listener) => source.IsWithin(budget.Reach, listener)
        ? 0
        : (int)Math.Clamp(Math.Ceiling((source.GapTo(listener).Metres - _freeMetres) / budget.Earshot.Metres), 1, Most);
}
