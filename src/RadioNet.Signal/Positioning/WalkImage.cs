using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>A walk that was tried on one side of the <see cref="AnchorMirror"/>, and not kept.</summary>
/// <param name="Positions">One for each range.</param>
/// <param name="Lead">The log-likelihood of the one that was kept, less that of this one.</param>
internal sealed record WalkImage(Point[] Positions, double Lead)
{
    /// <summary>In log-likelihood: odds of 20 to 1.</summary>
    public const double ClearLead = 3;

    /// <summary>In log-likelihood: a lead is only approximate, so it takes odds of 1,000 to 1 to rule an image out.</summary>
    private const double Decisive = 6.9;

    /// <summary>In standard deviations of a fix and a range together.</summary>
    private const double Apart = 3;

    /// <summary>This image as a rival of the track; null if it is ruled out, or so near that the fixes allow for it.</summary>
    public RivalStretch? RivalOf(PositionFix[] track, double noise)
    {
        Point[] gaps = [.. Positions.Zip(track, (position, fix) => position - fix.Position)];
        var apart = gaps.Where((gap, i) => gap.Norm > Apart * double.Hypot(track[i].Deviation.Metres, noise)).Any();
        return apart && Lead < Decisive ? new RivalStretch(0, gaps, 1 / (1 + Math.Exp(Lead))) : null;
    }
}
