using RadioNet.Core;
using RadioNet.Signal.Positioning;

namespace RadioNet.Signal.Tests.Positioning;

public class LastingErrorsTests
{
    private static readonly Point[] Axes = [new(10, 0, 0), new(0, 10, 0), new(0, 0, 10)];

    [Fact]
    public void Each_peer_adds_its_variance_along_its_own_axis_even_beside_a_perfect_anchor()
    {
        RangeObservation[] ranges = [new(Axes[0], 10, 0), new(Axes[1], 10, 0.1), new(Axes[2], 10, 0.04)];

        var covariance = LastingErrors.AddedTo(default, ranges, SearchSpace.Volume).Covariance;

        // The bound on a direction that nothing fixes takes up to 4% off.
        Assert.All(ranges, range => Assert.Equal(range.Variance, covariance.Along(range.Peer * 0.1), 0.004));
    }

    [Fact]
    public void Peers_in_line_add_a_bounded_error_across_that_line()
    {
        RangeObservation[] ranges = [new(Axes[0], 10, 0.01), new(new Point(-10, 1e-6, 0), 10, 0.01)];

        var covariance = LastingErrors.AddedTo(default, ranges, SearchSpace.Volume).Covariance;

        Assert.Equal(0.005, covariance.Along(new Point(1, 0, 0)), 0.0002);
        Assert.InRange(covariance.Along(new Point(0, 1, 0)), 0.01, 1);
    }
}
