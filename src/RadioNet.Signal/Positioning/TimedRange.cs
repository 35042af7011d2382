using RadioNet.Core;

namespace RadioNet.Signal.Positioning;

/// <summary>A range to an anchor, at a time in seconds from any origin.</summary>
internal readonly record struct TimedRange(double Seconds, Point Anchor, double Metres)
{
    /// <summary>
    /// Cuts ranges into rounds, each with the index of its latest range to each anchor. A round ends when one comes up again.
    /// </summary>
    /// <param name="ranges">In order of time.</param>
    /// <param name="leastAnchors">A round stays open until it has this many; the last may have fewer.</param>
    public static IEnumerable<List<int>> Rounds(IReadOnlyList<TimedRange> ranges, int leastAnchors)
    {
        List<int> round = [];
        foreach (var (index, range) in ranges.Index())
        {
            if (round.Count >= leastAnchors && round.Exists(earlier => ranges[earlier].Anchor == range.Anchor))
            {
                yield return round;
                round = [];
            }

            round.RemoveAll(earlier => ranges[earlier].Anchor == range.Anchor);
            round.Add(index);
        }

        yield return round;
    }

    /// <summary>At most so many of the rounds that have enough anchors, from all along the walk.</summary>
    public static List<int>[] SomeFullRounds(IReadOnlyList<TimedRange> ranges, int leastAnchors, int most) =>
        EvenSample.Of([.. Rounds(ranges, leastAnchors).Where(round => round.Count >= leastAnchors)], most);

    public static double SecondsPerRound(IReadOnlyList<TimedRange> ranges, int leastAnchors) =>
        (ranges[^1].Seconds - ranges[0].Seconds) / Rounds(ranges, leastAnchors).Count();
}
