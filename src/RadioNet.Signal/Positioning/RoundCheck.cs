using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>Checks a track against each round of its ranges: does some other place fit that round far better?</summary>
internal static class RoundCheck
{
    /// <summary>
    /// A round contradicts a position if its log-likelihood is higher by this much at another. With Gaussian noise in a plane,
    /// the true position is contradicted once in e¹⁰, or 22,000, rounds.
    /// </summary>
    private const double Tolerance = 10;

    /// <summary>In standard deviations: a range this near fits a place, and a fix this near already allows for it.</summary>
    private const double Near = 3;

    private const double LeastFittingShare = 0.8;

    /// <summary>The rounds that contradict a track, which has a position for each range.</summary>
    public static List<Contradiction> Of(
        IReadOnlyList<TimedRange> ranges, IReadOnlyList<PositionFix> track, SearchSpace space, RangingConditions conditions)
    {
        List<Contradiction> found = [];
        foreach (var round in TimedRange.Rounds(ranges, space.Dimensions + 1))
        {
            // The track knows how the radio moved within the round, so each range is carried to the round's last instant.
            var last = track[round[^1]];
            TimedRange[] carried = [.. round.Select(i => Carried(ranges[i], track[i].Position, last.Position))];
            double CostAt(Point place) => conditions.CostOf(carried, place, blur: 0);

            var alone = conditions.PlacesFor(carried, space).Append(last.Position).MinBy(CostAt);
            var gap = alone - last.Position;
            if (gap.Norm > Near * last.Deviation.Metres
                && CostAt(last.Position) - CostAt(alone) > ToleranceOf(carried, alone, space, conditions, blur: 0))
            {
                found.Add(new Contradiction(round[0], round[^1], gap));
            }
        }

        return found;
    }

    /// <summary>
    /// How much worse than its best place a round lets a position fit. There is no limit unless most of its ranges fit that
    /// place, and more than it takes to construct one, because among many obstructed links a few will meet by chance.
    /// </summary>
    public static double ToleranceOf(TimedRange[] round, Point best, SearchSpace space, RangingConditions conditions, double blur)
    {
        var reach = Near * double.Hypot(conditions.Deviation, blur);
        var fitting = round.Count(range => Math.Abs(range.Metres - conditions.Offset - (best - range.Anchor).Norm) < reach);
        return fitting > space.Dimensions && fitting >= LeastFittingShare * round.Length ? Tolerance : double.PositiveInfinity;
    }

    private static TimedRange Carried(TimedRange range, Point from, Point to) =>
        range with { Metres = range.Metres + (to - range.Anchor).Norm - (from - range.Anchor).Norm };
}

/// <summary>A round that a track does not explain.</summary>
/// <param name="First">The index of its first range.</param>
/// <param name="Last">The index of its last range.</param>
/// <param name="Gap">From the track to where the round alone puts the radio.</param>
internal readonly record struct Contradiction(int First, int Last, Point Gap);
