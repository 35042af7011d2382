using RadioNet.Core;
using RadioNet.Signal.Positioning;

namespace RadioNet.Signal.Tests.Positioning;

public class LinearTrackTests
{
    [Fact]
    public void The_response_to_longer_ranges_is_the_difference_of_two_full_smoothings()
    {
        var random = RandomKey.FromSeed(1).Open();
        Point Anywhere() => new(random.Normal(), random.Normal(), random.Normal());
        LinearTrack.Step[] steps =
        [
            .. Enumerable.Range(0, 60).Select(i => new LinearTrack.Step(
                Elapsed: i % 3 == 0 ? random.Uniform(0, 2) : 0,
                Motion: new MotionModel(random.Uniform(0.5, 3), 5),
                Near: Anywhere(),
                Gradient: Anywhere(),
                Weight: random.Uniform(0, 50),
                Pull: random.Normal())),
        ];
        var longer = Array.ConvertAll(steps, _ => random.Normal());
        var start = MotionState.Near(default, Matrix3.Identity * 100, MotionModel.Walking);
        var track = new LinearTrack(steps, start);
        var moved =
            new LinearTrack([.. steps.Zip(longer, (step, by) => step with { Pull = step.Pull + (step.Weight * by) })], start);

        var expected = moved.Smoothed().Zip(track.Smoothed(), (after, before) => after.Position - before.Position);

        // The moves are of about a metre, and the full smoother loses some digits in its inverses.
        Assert.InRange(expected.Zip(track.ResponseTo(i => longer[i]), (a, b) => (a - b).Norm).Max(), 0, 1e-6);
    }
}
