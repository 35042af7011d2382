using MathNet.Numerics.Statistics;

namespace RadioNet.Signal.Positioning;

/// <summary>
/// Finds obstructions by their edges. While one lasts, a track can bend to fit it; but it begins or ends with a step in the
/// ranges to one anchor, whereas a movement is gradual or shows at most anchors at once. No track is needed to see that.
/// </summary>
internal static class RangeSteps
{
    /// <summary>In standard deviations of the change from one range to the next.</summary>
    private const double LeastStep = 5;

    /// <summary>In metres. A smaller step does little harm, and exact ranges would otherwise be full of them.</summary>
    private const double Slight = 0.2;

    /// <summary>The trend on either side of a step is the median of this many changes.</summary>
    private const int TrendLength = 3;

    /// <summary>An obstruction may also fade, so a step says nothing about a longer stretch than this.</summary>
    private const double LongestSeconds = 20;

    /// <summary>The ranges, with those marked as hidden that follow a step up or lead to a step down.</summary>
    /// <param name="ranges">In order of time.</param>
    /// <param name="links">The indices of each anchor's ranges.</param>
    public static TimedRange[] Marked(IReadOnlyList<TimedRange> ranges, int[][] links)
    {
        TimedRange[] marked = [.. ranges];
        var steps = Array.ConvertAll(links, link => StepsOf(Array.ConvertAll(link, i => ranges[i])));
        foreach (var (link, own) in links.Zip(steps))
        {
            (int At, double Size)[] edges =
                [(0, 0), .. own.Select(step => (step.At, IsMovement(link, step) ? 0 : step.Size)), (link.Length, 0)];
            foreach (var (start, end) in edges.Zip(edges.Skip(1)))
            {
                // Noise or a turn can make one bare step, so it takes two, or one of twice the size.
                var seconds = ranges[link[end.At - 1]].Seconds - ranges[link[start.At]].Seconds;
                if (Math.Max(0, start.Size) + Math.Max(0, -end.Size) > 2 && seconds < LongestSeconds)
                {
                    Array.ForEach(link[start.At..end.At], i => marked[i] = marked[i] with { Hidden = true });
                }
            }
        }

        return marked;

        bool IsMovement(int[] link, Step step)
        {
            var heard = marked[link[step.At - 1]..link[step.At]].DistinctBy(range => range.Anchor).Count();
            return steps.Count(other => Overlaps(other, step)) >= Math.Max(2, heard / 2.0);
        }
    }

    /// <summary>Whether one of a link's steps, which are in order of time, came at the same time as the given one.</summary>
    private static bool Overlaps(List<Step> steps, Step step)
    {
        var next = ~steps.BinarySearch(step, Comparer<Step>.Create((other, _) => other.To > step.From ? 1 : -1));
        return next < steps.Count && steps[next].From < step.To;
    }

    private static List<Step> StepsOf(TimedRange[] link)
    {
        double[] intervals = [.. link.Zip(link.Skip(1), (earlier, later) => later.Seconds - earlier.Seconds)];
        var usual = intervals.Median();
        if (intervals.Length <= 4 * TrendLength || usual == 0)
        {
            return [];
        }

        double[] rates = [.. intervals.Select((seconds, i) => (link[i + 1].Metres - link[i].Metres) / Math.Max(usual, seconds))];

        // Second differences of white noise have √3 times the deviation of the first, and a median size of 0.6745 deviations.
        var scatter = rates.Zip(rates.Skip(1), (earlier, later) => Math.Abs(later - earlier)).Median() / (0.6745 * Math.Sqrt(3));
        var least = Math.Max(LeastStep * scatter, Slight / usual);
        List<Step> steps = [];
        for (var i = TrendLength; i < rates.Length - TrendLength; i++)
        {
            // At a turn the rate lies between the two trends.
            var (before, after) = (rates[(i - TrendLength)..i].Median(), rates[(i + 1)..(i + 1 + TrendLength)].Median());
            var surplus = rates[i] - Math.Clamp(rates[i], Math.Min(before, after), Math.Max(before, after));
            if (surplus > least && steps is [.., { Size: < 0 } drop] && i - drop.At < TrendLength - 1)
            {
                // A brief dip is a blunder, and no sign that the ranges on both sides of it are too long.
                steps.RemoveAt(steps.Count - 1);
            }
            else if (Math.Abs(surplus) > least)
            {
                steps.Add(new Step(i + 1, surplus / least, link[i].Seconds, link[i + 1].Seconds));
            }
        }

        return steps;
    }

    /// <summary>A step in a link's ranges.</summary>
    /// <param name="At">The index in the link of the range after it.</param>
    /// <param name="Size">In multiples of the least that counts; negative for a step down.</param>
    /// <param name="From">The time of the range before it, in seconds.</param>
    /// <param name="To">The time of the range after it.</param>
    private readonly record struct Step(int At, double Size, double From, double To);
}
