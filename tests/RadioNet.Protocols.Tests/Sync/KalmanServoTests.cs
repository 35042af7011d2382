using RadioNet.Core;
using RadioNet.Protocols.Sync.Servos;

namespace RadioNet.Protocols.Tests.Sync;

public class KalmanServoTests
{
    private const double Deviation = 1e-9;

    private static readonly Datasheet Noiseless = new();

    [Fact]
    public void Without_wander_it_is_the_least_squares_line()
    {
        var random = RandomKey.FromSeed(1).Open();
        var samples = Enumerable.Range(0, 8).Select(second => Sample(second, Deviation * random.Normal())).ToList();
        var (kalman, regression) = (new KalmanServo(Noiseless, samples[0]), new RegressionServo(samples[0]));

        Assert.All(samples.Skip(1), sample => Assert.True(kalman.TryUpdate(sample) && regression.TryUpdate(sample)));

        Assert.Equal(regression.State.Offset.Nanoseconds, kalman.State.Offset.Nanoseconds, 0.003);
        Assert.Equal(regression.State.Skew.Ppm, kalman.State.Skew.Ppm, 1e-6);
    }

    [Fact]
    public void One_outlier_is_refused_and_two_in_a_row_are_a_step()
    {
        var servo = new KalmanServo(Noiseless, Sample(0));
        LinkSample[] samples =
            [Sample(1), Sample(2), Sample(3, 500e-9), Sample(3.002), Sample(4, 1), Sample(4.002, 1), Sample(5, 1)];

        Assert.Equal([true, true, false, true, false, true, true], samples.Select(sample => servo.TryUpdate(sample)));
        Assert.Equal(Sample(9, 1).State.Offset.Nanoseconds, servo.State.OffsetAt(Sample(9).State.At).Nanoseconds, 0.01);
    }

    [Fact]
    public void Two_outliers_that_disagree_are_no_step()
    {
        var servo = new KalmanServo(Noiseless, Sample(0));
        LinkSample[] samples = [Sample(1), Sample(2), Sample(3, 500e-9), Sample(3.002, -300e-9), Sample(3.004)];

        Assert.Equal([true, true, false, false, true], samples.Select(sample => servo.TryUpdate(sample)));
        Assert.Equal(0, ErrorAt(servo, 4), 0.01e-9);
    }

    [Fact]
    public void A_guessed_skew_gives_way_to_a_repeated_miss()
    {
        var wrong = Sample(0) with { State = Sample(0).State with { Skew = Skew.FromPpm(20.2) }, SkewVariance = 25e-18 };
        var servo = new KalmanServo(Noiseless, wrong);

        Assert.Equal([false, true], [servo.TryUpdate(Sample(1)), servo.TryUpdate(Sample(1.002))]);
        Assert.Equal(0, ErrorAt(servo, 2), 0.01e-9);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(3e-8)]
    public void It_learns_a_drift_that_the_data_sheet_does_not_give(double drift)
    {
        double Bend(double seconds) => drift * seconds * seconds / 2;
        var servo = new KalmanServo(Noiseless, Sample(0));

        var refused = Enumerable.Range(1, 100).Where(second => !servo.TryUpdate(Sample(second, Bend(second)))
            && servo.TryUpdate(Sample(second + 0.002, Bend(second + 0.002)))).ToList();

        // A line through the last two points misses the next by the drift times a second squared; one through all, by 850 times.
        Assert.All(refused, second => Assert.InRange(second, 1, 20));
        Assert.InRange(Bend(101) - ErrorAt(servo, 101), 0, 3 * drift);
    }

    [Fact]
    public void It_learns_noise_that_the_samples_do_not_state()
    {
        const double Actual = 15 * Deviation;
        var errors = Enumerable.Range(1, 100).Select(seed =>
        {
            var random = RandomKey.FromSeed(seed).Open();
            var servo = new KalmanServo(Noiseless, Sample(0));
            foreach (var second in Enumerable.Range(1, 100))
            {
                servo.TryUpdate(Sample(second, Actual * random.Normal()));
            }

            return ErrorAt(servo, 100);
        });

        // A least-squares line through 100 points errs at its end by 0.2 deviations. Following each sample would err by one.
        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)) / Actual, 0.1, 0.4);
    }

    private static double ErrorAt(KalmanServo servo, double seconds) =>
        (servo.State.OffsetAt(Sample(seconds).State.At) - Sample(seconds).State.Offset).Seconds;

    private static LinkSample Sample(double seconds, double error = 0) => new(
        new LinkState(
            new LocalTime(Duration.FromSeconds(seconds)),
            Duration.FromSeconds(3 + (20e-6 * seconds) + error),
            Skew.FromPpm(20)),
        Deviation * Deviation,
        SkewVariance: 1e-12);
}
