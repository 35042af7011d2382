using MathNet.Numerics.Statistics;
using RadioNet.Scenarios.Layouts;
using RadioNet.Signal.Positioning;

namespace RadioNet.Studies.Ranges;

/// <summary>What became of one radio of a log.</summary>
/// <param name="Radio">Its id.</param>
/// <param name="Rows">Its rows of the log, in order of time.</param>
/// <param name="Smoothed">A fix for each of those rows; null if the radio cannot be located.</param>
/// <param name="Doubt">Why it cannot, or why its fixes may be wrong, as the rest of a sentence about the radio.</param>
internal sealed record RadioWalk(string Radio, int[] Rows, SmoothedWalk? Smoothed, string? Doubt)
{
    /// <summary>Twenty times the share of blunders that the error model expects.</summary>
    private const double MostShortShare = 0.02;

    /// <summary>What was learned from the ranges, in one line.</summary>
    public string Summary => Smoothed is { Conditions: var conditions } walk
        ? $"{Radio}: {Rows.Length} ranges, noise {conditions.Deviation:0.000} m, offset {conditions.Offset:+0.000;-0.000} m, "
            + $"median position uncertainty {walk.Fixes.Select(fix => fix.Deviation.Metres).Median():0.000} m"
        : $"{Radio}: {Rows.Length} ranges, unlocated";

    /// <summary>The offset of each anchor that the radio ranged to, in one line; null if it is unlocated.</summary>
    public string? OffsetsOf(IEnumerable<Site> anchors) => Smoothed is { Offsets: var offsets }
        ? "offset by anchor: " + string.Join(", ",
            from anchor in anchors
            where offsets.ContainsKey(anchor.Position)
            select $"{anchor.Id} {offsets[anchor.Position]:+0.000;-0.000} m")
        : null;

    public static RadioWalk Of(string radio, LoggedRange[] log, IEnumerable<int> rows, SearchSpace space)
    {
        int[] inOrder = [.. rows.OrderBy(row => log[row].Range.Seconds)];
        var ranges = Array.ConvertAll(inOrder, row => log[row].Range);
        var anchors = ranges.Select(range => range.Anchor).Distinct().ToArray();
        var advice = space.Height is null ? "; give --height" : "";
        if (Multilateration.FlawOf(anchors, space) is { } flaw)
        {
            return new RadioWalk(radio, inOrder, null, "cannot be located: " + flaw switch
            {
                FixRefusal.TooFewRanges => $"it needs ranges to anchors at {space.Dimensions + 1} or more places"
                    + (anchors.Length == 3 ? advice : ""),
                FixRefusal.CollinearAnchors => "its anchors are collinear, so either side of their line fits",
                _ => $"its anchors are coplanar, so either side of their plane fits{advice}",
            });
        }

        var walk = WalkSmoother.Smooth(ranges, space);
        if (!walk.Fixes.All(fix => double.IsFinite(fix.Position.Norm + fix.Deviation.Metres)))
        {
            return new RadioWalk(
                radio, inOrder, null, "cannot be located: no walk fits its ranges; check their unit and the times");
        }

        var flat = space.Height is null ? "coplanar" : "collinear";
        var mirrored = space.Thickness(anchors) < walk.Conditions.Deviation
            ? $"may be mirrored: its anchors are {flat} within the ranges' noise{advice}"
            : null;
        var doubt = DoubtAbout(walk, ranges) ?? TooShort(walk, ranges) ?? Contradicted(walk, ranges) ?? mirrored;
        return new RadioWalk(radio, inOrder, walk, doubt);
    }

    /// <summary>Ranges in the wrong unit, or to mixed-up anchors, still give a walk, but one that explains them badly.</summary>
    private static string? DoubtAbout(SmoothedWalk walk, TimedRange[] ranges)
    {
        var misfit = ranges.Zip(walk.Fixes, (range, fix) => Math.Abs(range.Metres - (fix.Position - range.Anchor).Norm)).Median();
        var spread = Math.Sqrt(ranges.Select(range => range.Anchor.X).PopulationVariance()
            + ranges.Select(range => range.Anchor.Y).PopulationVariance());
        return Math.Max(misfit, walk.Fixes.Select(fix => fix.Deviation.Metres).Median()) > spread / 2
            ? "is poorly fixed by its ranges; check their unit and the anchors' positions"
            : null;
    }

    /// <summary>An obstruction can make a range too long, but nothing in the model makes many of them far too short.</summary>
    private static string? TooShort(SmoothedWalk walk, TimedRange[] ranges)
    {
        var count = ranges.Zip(walk.Fixes, (range, fix) =>
        {
            var shortfall = (fix.Position - range.Anchor).Norm + walk.Offsets[range.Anchor] - range.Metres;
            return shortfall > 4 * double.Hypot(walk.Conditions.Deviation, fix.Deviation.Metres);
        }).Count(isShort => isShort);
        return count > Math.Max(1, MostShortShare * ranges.Length)
            ? $"has {count} ranges that are far shorter than its track allows; check the anchors' positions and --height"
            : null;
    }

    private static string? Contradicted(SmoothedWalk walk, TimedRange[] ranges) => walk.Contradictions is [var first, ..] rounds
        ? $"has a track that {rounds.Count} of its rounds of ranges contradict, by up to "
            + $"{rounds.Max(round => round.Gap.Norm):0.00} m and first at {ranges[first.First].Seconds:0.###} s; check the times"
        : null;
}
