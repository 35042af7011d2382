using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>
/// Where the clear anchors lie near a line, the mirror image beyond it is farther from the obstructed ones, and so explains their
/// excess as distance. It then fits every round a little better than the truth. No number of rounds settles that, since the same
/// walls are behind all of them, so a stretch outside the anchors is judged by its lead for each range and not by the sum.
/// </summary>
internal static class InnerRival
{
    /// <summary>In deviations of a fix and a range together. A rival is this far off, and somewhere twice as far.</summary>
    private const double Apart = 3;

    /// <summary>A walk with each position outside the anchors mirrored in the edge that it oversteps most.</summary>
    public static Point[] Folded(Point[] walk, TimedRange[] ranges)
    {
        const double Nudge = 1e-3;
        var footprint = new Footprint(ranges.Select(range => range.Anchor));
        return Array.ConvertAll(walk, position =>
        {
            // The overstep's gradient is that edge's outward normal.
            var overstep = footprint.Overstep(position);
            double Slope(Point axis) => (footprint.Overstep(position + (axis * Nudge)) - overstep) / Nudge;
            return position - (new Point(Slope(new Point(1, 0)), Slope(new Point(0, 1))) * (2 * overstep));
        });
    }

    /// <summary>The stretches at which a walk that keeps closer to the anchors fits nearly as well as the track.</summary>
    public static IEnumerable<RivalStretch> Stretches(
        TimedRange[] ranges, PositionFix[] track, Point[] inner, RangingConditions conditions)
    {
        var footprint = new Footprint(ranges.Select(range => range.Anchor));
        Point Gap(int i) => inner[i] - track[i].Position;
        double Separation(int i) => Gap(i).Norm / double.Hypot(track[i].Deviation.Metres, conditions.Deviation);
        double CostAt(int i, Point place) => conditions.CostOf([ranges[i]], place, conditions.Deviation);

        for (var first = 0; first < ranges.Length; first++)
        {
            int[] run = [.. Enumerable.Range(first, ranges.Length - first).TakeWhile(i => Separation(i) > Apart)];
            if (run.Any(i => Separation(i) > 2 * Apart))
            {
                var rival = new RivalStretch(first, Array.ConvertAll(run, Gap), Chance: 0.5);
                var lead = run.Average(i => CostAt(i, inner[i]) - CostAt(i, track[i].Position));
                var further = run.Average(i => footprint.Overstep(track[i].Position) - footprint.Overstep(inner[i]));

                // The lead that obstructions can give grows with the gap, and with how densely they stand.
                if (lead < rival.Widest / conditions.ClearDistance && further > conditions.Deviation)
                {
                    yield return rival;
                }
            }

            first += run.Length;
        }
    }
}
