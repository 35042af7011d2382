using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Signal.Positioning;

namespace RadioNet.Signal.Tests.Positioning;

/// <summary>Walks among few uncalibrated anchors, where a wrong track can fit nearly as well as the true one.</summary>
public class AmbiguousWalkTests
{
    private const double Noise = 0.03;

    private static readonly Point[] Square = [new(0, 0, 1), new(20, 0, 1), new(20, 20, 1), new(0, 20, 1)];
    private static readonly Point[] Ceiling = [new(0, 0, 2.2), new(20, 0, 3), new(20, 20, 2.2), new(0, 20, 3), new(10, -1, 2.6)];
    private static readonly Point[] Staggered = [new(0, 0, 0.3), new(20, 0, 3), new(20, 20, 0.3), new(0, 20, 3), new(10, -1, 3)];

    [Fact]
    public void Under_nearly_level_anchors_a_walk_is_on_the_right_side_or_names_its_rival()
    {
        var trials = Trials(Ceiling, SearchSpace.Volume, rounds: 56, interval: 0.5, count: 20);
        Assert.All(trials.Where(trial => trial.Walk.Rivals.Count == 0), trial => Assert.InRange(trial.Errors.Max(), 0, 1));
        Assert.InRange(trials.Count(trial => trial.Walk.Rivals.Count > 0), 1, trials.Length / 2);
    }

    [Fact]
    public void A_steady_height_is_not_traded_for_the_offsets()
    {
        var trials = Trials(Staggered, SearchSpace.Volume, rounds: 56, interval: 0.5, count: 20);
        Assert.All(trials, trial => Assert.InRange(trial.Errors.Max(), 0, 0.5));
        Assert.InRange(trials.Select(trial => trial.ActualOverStated).RootMeanSquare(), 0.5, 1.6);
    }

    [Fact]
    public void A_lasting_obstruction_of_one_in_four_anchors_does_not_pass_for_movement()
    {
        // Each anchor in turn is hidden for three seconds, and errors drift, so that a round counts for little.
        static double Error(int anchor, double seconds) =>
            ((int)(seconds / 4) % 4 == anchor && seconds % 4 >= 1 ? 1.4 : 0) + (0.1 * Math.Sin((0.7 * seconds) + (2 * anchor)));
        var trials = Trials(Square, SearchSpace.Plane(1), rounds: 330, interval: 0.1, count: 6, Error);

        Assert.All(trials, trial => Assert.InRange(trial.Errors.Max(), 0, 0.7));
        Assert.All(trials, trial => Assert.InRange(trial.ActualOverStated, 0.5, 2));
    }

    [Theory]
    [InlineData(40, 60, 1, 20)]
    [InlineData(0, 30, 1, 30)]
    [InlineData(40, 42, -3, 0)]
    [InlineData(40, 300, 1, 0)]
    public void Only_ranges_that_stand_above_a_nearby_step_are_hidden(int from, int to, double metres, int expected)
    {
        var marked = Marked(Square, (anchor, round) => anchor == 0 && round >= from && round < to ? metres : 0);
        Assert.Equal(
            Enumerable.Range(from, expected).Select(round => 4 * round),
            marked.Index().Where(range => range.Item.Hidden).Select(range => range.Index));
    }

    [Fact]
    public void Steps_at_every_anchor_at_once_are_a_movement() =>
        Assert.DoesNotContain(Marked(Square, (anchor, round) => round / 50 == 1 ? anchor - 1.5 : 0), range => range.Hidden);

    private static TimedRange[] Marked(Point[] anchors, Func<int, int, double> error)
    {
        TimedRange[] ranges =
        [
            .. from round in Enumerable.Range(0, 400)
               from anchor in anchors.Index()
               let distance = (PlaceAt(round / 10.0, phase: 0) - anchor.Item).Norm
               select new TimedRange(round / 10.0, anchor.Item, distance + error(anchor.Index, round)),
        ];
        return RangeSteps.Marked(
            ranges, [.. ranges.Index().GroupBy(range => range.Item.Anchor, range => range.Index).Select(link => link.ToArray())]);
    }

    /// <summary>A figure of eight over most of the square, at about 1.5 m/s.</summary>
    private static Point PlaceAt(double seconds, double phase) =>
        new(10 + (9 * Math.Sin((seconds / 10) + phase)), 10 + (9 * Math.Sin((seconds / 5) + (2 * phase))), 1);

    private static Trial[] Trials(
        Point[] anchors, SearchSpace space, int rounds, double interval, int count, Func<int, double, double>? error = null)
    {
        Trial[] trials = [.. Enumerable.Range(4000, count).Select(Try)];
        var (unwarned, ratios) = (trials.Where(t => t.Walk.Rivals.Count == 0), trials.Select(trial => trial.ActualOverStated));
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{count - unwarned.Count()} of {count} with a rival; worst of the rest {unwarned.Max(t => t.Errors.Max()):0.00} m; "
            + $"actual/stated {ratios.Min():0.00} to {ratios.Max():0.00}");
        return trials;

        Trial Try(int seed)
        {
            var random = RandomKey.FromSeed(seed).With("eights").Open();
            var offsets = Array.ConvertAll(anchors, _ => 0.1 * random.Normal());
            TimedRange[] ranges =
            [
                .. from seconds in Enumerable.Range(0, rounds).Select(round => round * interval)
                   from anchor in anchors.Index()
                   let excess = offsets[anchor.Index] + (Noise * random.Normal()) + (error?.Invoke(anchor.Index, seconds) ?? 0)
                   select new TimedRange(seconds, anchor.Item, (PlaceAt(seconds, seed) - anchor.Item).Norm + excess),
            ];
            var walk = WalkSmoother.Smooth(ranges, space);
            var errors = walk.Fixes.Zip(ranges, (fix, range) => (fix.Position - PlaceAt(range.Seconds, seed)).Norm);
            return new Trial(walk, [.. errors]);
        }
    }

    private sealed record Trial(SmoothedWalk Walk, double[] Errors)
    {
        public double ActualOverStated =>
            Errors.RootMeanSquare() / Walk.Fixes.Select(fix => fix.Deviation.Metres).RootMeanSquare();
    }
}
