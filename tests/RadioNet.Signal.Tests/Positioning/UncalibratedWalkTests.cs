using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Signal.Positioning;

namespace RadioNet.Signal.Tests.Positioning;

/// <summary>Laps in clear sight of four anchors on a 20 m square, each of which has an error of its own.</summary>
public class UncalibratedWalkTests
{
    private const double Noise = 0.03;

    private static readonly SearchSpace Floor = SearchSpace.Plane(1);
    private static readonly Point[] Anchors = [new(0, 0, 1), new(20, 0, 1), new(20, 20, 1), new(0, 20, 1)];
    private static readonly Point[] Corners = [new(1, 1), new(-1, 1), new(-1, -1), new(1, -1)];

    private static readonly Dictionary<string, Course> Courses = new()
    {
        ["outside the anchors"] = new(seconds => Lap(30, 1.3 * seconds), Rounds: 180, Interval: 0.5),
        ["a round every three seconds"] = new(seconds => Lap(16, 1.3 * seconds), Rounds: 56, Interval: 3),
        ["a sprint round a small square"] = new(seconds => Lap(6, 6 * seconds), Rounds: 300, Interval: 0.1),
        ["a dash between two rests"] = new(seconds => Lap(16, 4 * Math.Clamp(seconds - 35, 0, 3)), Rounds: 450, Interval: 0.1),
        ["a log with a cut"] = new(seconds => Lap(16, (1.3 * seconds) + (seconds < 15 ? 0 : 20)), Rounds: 300, Interval: 0.1),
    };

    public static TheoryData<string> Names => new(Courses.Keys);

    [Fact]
    public void None_of_a_hundred_walks_is_lost_and_the_stated_uncertainty_holds()
    {
        var course = new Course(seconds => Lap(16, 1.3 * seconds), Rounds: 56, Interval: 0.5);
        var trials = Enumerable.Range(1000, 100).Select(seed => Try(course, seed, spread: 0.1)).ToArray();
        var worst = trials.Max(trial => trial.Errors.Max());
        double[] ratios = [.. trials.Select(trial => trial.ActualOverStated)];
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"worst {worst:0.000} m; actual/stated {ratios.Min():0.00} to {ratios.Max():0.00}, median {ratios.Median():0.00}");

        Assert.InRange(worst, 0, 0.2);
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.5, 1.6));
        Assert.All(trials, trial => Assert.Empty(trial.Walk.Contradictions));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    [InlineData(0.7)]
    public void Each_anchors_offset_is_learned_to_within_the_noise_of_one_range(double spread)
    {
        var trial = Try(new Course(seconds => Lap(16, 1.3 * seconds), Rounds: 200, Interval: 0.5), seed: 1000, spread);
        Assert.All(Anchors.Zip(trial.Offsets), anchor => Assert.Equal(anchor.Second, trial.Walk.Offsets[anchor.First], Noise));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_track_is_never_much_worse_than_least_squares_on_each_round(string name)
    {
        foreach (var seed in Enumerable.Range(1000, 3))
        {
            var trial = Try(Courses[name], seed, spread: 0.1);
            var alone = trial.Ranges.Chunk(Anchors.Length).Select(round =>
            {
                RangeObservation[] seen = [.. round.Select(range => new RangeObservation(range.Anchor, range.Metres, 1))];
                var peak = new PositionLikelihood(seen, Floor, RangeErrorModel.Clear, unknownOffset: false).Peaks()[0];
                return (peak.Position - Courses[name].PlaceAt(round[0].Seconds)).Norm;
            }).ToArray();

            Assert.InRange(trial.Errors.Median(), 0, 1.5 * alone.Median());
            Assert.InRange(trial.Errors.Max(), 0, 2 * alone.Max());
        }
    }

    [Fact]
    public void A_radio_that_stands_still_cannot_tell_the_offsets_and_its_uncertainty_says_so()
    {
        var course = new Course(_ => new Point(7, 12, 1), Rounds: 50, Interval: 0.5);
        var ratios = Enumerable.Range(1000, 20).Select(seed => Try(course, seed, spread: 0.1).ActualOverStated);
        Assert.InRange(ratios.RootMeanSquare(), 0.5, 1.6);
    }

    /// <summary>The place so many metres along a square path round the middle of the anchors.</summary>
    private static Point Lap(double side, double metres)
    {
        var leg = (int)(metres / side);
        var (from, to) = (Corners[leg % 4], Corners[(leg + 1) % 4]);
        return new Point(10, 10, 1) + ((from + ((to - from) * ((metres / side) - leg))) * (side / 2));
    }

    private static Trial Try(Course course, int seed, double spread)
    {
        var random = RandomKey.FromSeed(seed).With("laps").Open();
        var offsets = Array.ConvertAll(Anchors, _ => spread * random.Normal());
        TimedRange[] ranges =
        [
            .. from round in Enumerable.Range(0, course.Rounds)
               from anchor in Anchors.Index()
               let seconds = round * course.Interval
               let distance = (course.PlaceAt(seconds) - anchor.Item).Norm
               select new TimedRange(seconds, anchor.Item, distance + offsets[anchor.Index] + (Noise * random.Normal())),
        ];
        var walk = WalkSmoother.Smooth(ranges, Floor);
        double[] errors = [.. walk.Fixes.Zip(ranges, (fix, range) => (fix.Position - course.PlaceAt(range.Seconds)).Norm)];
        return new Trial(ranges, offsets, walk, errors);
    }

    private sealed record Course(Func<double, Point> PlaceAt, int Rounds, double Interval);

    private sealed record Trial(TimedRange[] Ranges, double[] Offsets, SmoothedWalk Walk, double[] Errors)
    {
        public double ActualOverStated =>
            Errors.RootMeanSquare() / Walk.Fixes.Select(fix => fix.Deviation.Metres).RootMeanSquare();
    }
}
