using MathNet.Numerics.Distributions;
using RadioNet.Sweeps.Comparing;

namespace RadioNet.Sweeps.Tests.Comparing;

public sealed class DifferenceTests
{
    private const int Trials = 10_000;

    // Student's sleep data (1908), whose paired interval is the textbook's 0.700 to 2.460 hours.
    [Fact]
    public void The_interval_is_that_of_the_paired_t_test()
    {
        double[] first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0];
        double[] second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];

        var difference = Difference.Of(first.Zip(second).Append((double.NaN, 100)));

        Assert.Equal((10, true), (difference.Change.Runs, difference.IsClear));
        Assert.Equal(0.700, difference.Change.Low, 0.0005);
        Assert.Equal(2.460, difference.Change.High, 0.0005);
        Assert.Equal(2.33, difference.Other, 1e-9);
    }

    // The part that a seed gives both runs is a hundred times the rest, so an interval that ignored the pairs would always hold.
    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(20)]
    public void It_holds_the_true_difference_95_times_in_100(int seeds)
    {
        var held = ShareHeld(seeds, truth: 3, random => 3 + Normal.Sample(random, 0, 1));

        Assert.Equal(0.95, held, 4 * Math.Sqrt(0.95 * 0.05 / Trials));
    }

    // The figures that docs/compare.md gives for skewed differences. Their mean is exp(1/2).
    [Theory]
    [InlineData(5, 0.82)]
    [InlineData(20, 0.87)]
    public void It_holds_less_often_if_the_differences_are_lognormal(int seeds, double stated) =>
        Assert.Equal(stated, ShareHeld(seeds, Math.Exp(0.5), random => LogNormal.Sample(random, 0, 1)), 0.015);

    private static double ShareHeld(int seeds, double truth, Func<Random, double> change)
    {
        var random = new Random(701);
        return Enumerable.Range(0, Trials)
            .Select(_ => Enumerable.Range(0, seeds).Select(_ => Normal.Sample(random, 0, 100)))
            .Select(shared => Difference.Of(shared.Select(value => (value, value + change(random)))).Change)
            .Average(interval => interval.Low <= truth && truth <= interval.High ? 1 : 0);
    }
}
