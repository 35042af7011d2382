using RadioNet.Benchmarks.Coverage;
using RadioNet.Core;
using RadioNet.Results.Coverage;
using RadioNet.World.Propagation;

namespace RadioNet.Engine.Tests.Coverage;

/// <summary>Maps whose links are given Gaussian errors of one metre, so that theory knows the answer.</summary>
public sealed class MapTests
{
    private const string Square = """
        radios:
          a: {position: [-10, -10]}
          b: {position: [10, -10]}
          c: {position: [10, 10]}
          d: {position: [-10, 10]}
        radio: {tx_power: 20dBm}
        channel: {multipath: none}
        sync: {protocol: none}
        localization: {method: multilateration, anchors: [a, b, c, d]}
        """;

    // With n anchors evenly round a point the information is n/2σ² on each axis, so the bound is 2σ/√n. The tolerance is that of
    // the median of 128 quantiles.
    [Fact]
    public void The_middle_of_a_square_has_the_bound_of_theory() => Assert.Equal(1, At(0, 0).Metres, 0.02);

    [Fact]
    public void The_bound_follows_the_errors_and_not_what_the_radios_state()
    {
        var plan = new CoveragePlan(Runs.Parse(Square), Around(0, 0));

        var map = new CoverageMap(plan, Halls.GaussianLinks(plan, stated: 0.1), plan.Anchors);

        Assert.Equal(1, map.Bounds[0].Metres, 0.02);
    }

    // Three of the square's directions give the information diag(2, 1) along its diagonals.
    [Fact]
    public void Only_the_strongest_neighbours_count()
    {
        var bound = At(0.01, 0.01, "ranging.neighbours=3");

        Assert.Equal(3, bound.Anchors);
        Assert.Equal(Math.Sqrt(1.5), bound.Metres, 0.03);
    }

    // Two anchors are at 45° above the point and two at 45° below, on the diagonals: diag(1, 1, 2).
    [Fact]
    public void A_height_that_is_sought_adds_its_error()
    {
        string[] staggered =
        [
            "radios.a.position=[-10, -10, 14.14]", "radios.b.position=[10, -10, -14.14]", "radios.c.position=[10, 10, 14.14]",
            "radios.d.position=[-10, 10, -14.14]",
        ];

        Assert.Equal(Math.Sqrt(2.5), At(0, 0, staggered).Metres, 0.04);
    }

    [Fact]
    public void Outside_the_anchors_differences_of_arrival_tell_far_less_than_ranges()
    {
        string[] blinks = ["radio={hardware: dw1000, tx_power: 30dBm}", "localization.method=tdoa"];

        Assert.Equal(1, At(0, 0, blinks).Metres, 0.1);
        Assert.True(At(40, 0, blinks).Metres > 5 * At(40, 0).Metres);
    }

    [Theory]
    [InlineData(2, "channel.walls=[{from: [-20, 5], to: [20, 5], loss: 90dB}]")]
    [InlineData(0, "radio.tx_power=-40dBm")]
    [InlineData(4, "localization.dimensions=3")]
    public void A_point_without_a_fix_is_not_located(int anchors, string change) =>
        Assert.Equal(new PointBound(anchors, double.PositiveInfinity), At(1, 0, change));

    [Theory]
    [InlineData(0.2, false)]
    [InlineData(5, true)]
    public void Anchors_nearly_in_a_line_leave_a_mirror_image(double offLine, bool isLocated)
    {
        string[] row =
        [
            "radios.a.position=[-30, 0]", Runs.Set("radios.b.position", new Point(-10, offLine)), "radios.c.position=[10, 0]",
            "radios.d.position=[30, 0]",
        ];

        Assert.Equal(isLocated, At(0, 15, row).IsLocated);
    }

    [Fact]
    public void Points_that_are_not_located_count_in_the_percentiles()
    {
        var scenario =
            Runs.Parse(Square, "channel.walls=[{from: [-11, 5.5], to: [11, 5.5], loss: 90dB}]", "radios.c.position=[10, 5]");
        var plan = new CoveragePlan(scenario, new CoverageOptions { Area = new Extent(-9, -9, 9, 9) });

        var map = new CoverageMap(plan, Halls.GaussianLinks(plan), plan.Anchors);

        Assert.Equal(4 * 19, map.Unlocated);
        Assert.True(double.IsFinite(map.Quantile(0.5)));
        Assert.Equal(double.PositiveInfinity, map.Quantile(0.9));
    }

    [Theory]
    [InlineData("localization=null", "a map needs a way to locate")]
    [InlineData("radios={a: {position: [0, 0]}, b: {position: [1, 0]}, c: {position: [2, 0]}, d: {position: [3, 0]}}", "--area")]
    public void A_scenario_that_has_no_map_is_refused(string change, string advice)
    {
        var refusal = Assert.Throws<InputException>(() => new CoveragePlan(Runs.Parse(Square, change), new CoverageOptions()));

        Assert.Contains(advice, refusal.Message);
    }

    [Fact]
    public void Too_many_points_are_refused()
    {
        var options = new CoverageOptions { Step = new Length(0.001) };

        Assert.Contains("--step", Assert.Throws<InputException>(() => new CoveragePlan(Runs.Parse(Square), options)).Message);
    }

    private static CoverageOptions Around(double x, double y) =>
        new() { Area = new Extent(x, y, x + 0.1, y + 0.1), Step = new Length(1), Height = new Length(0) };

    private static PointBound At(double x, double y, params string[] overrides)
    {
        var plan = new CoveragePlan(Runs.Parse(Square, overrides), Around(x, y));
        return new CoverageMap(plan, Halls.GaussianLinks(plan), plan.Anchors).Bounds.Single();
    }
}
