using MathNet.Numerics;
using RadioNet.Scenarios.Model;
using RadioNet.World.Clocks;

namespace RadioNet.World.Tests.Clocks;

public class CrystalTests
{
    private const string Batch = """
        layout: {line: {count: 1000, spacing: 100m}}
        radio: {clock: {skew: 0ppm, noise: {white: 0, flicker: 0, random_walk: 0}}}
        """;

    // At 35 °C. The fork's extremes are -0.0426 (15² - 5²) and -0.0254 (5² - 5²); the cut gives ±5.08 × 10 / 30 around -2.476.
    [Theory]
    [InlineData("tuning-fork", -8.52, 0)]
    [InlineData("xo", -4.17, -0.783)]
    [InlineData("tcxo", 0, 0.2)]
    [InlineData("ocxo", 0, 0.002)]
    public void Units_fill_the_limits_of_their_model(string model, double leastPpm, double mostPpm)
    {
        var skews = PpmAt("35C", $"radio.clock.model={model}");

        var margin = 0.1 * (mostPpm - leastPpm);
        Assert.InRange(skews.Min(), leastPpm, leastPpm + margin);
        Assert.InRange(skews.Max(), mostPpm - margin, mostPpm);
    }

    [Fact]
    public void A_given_skew_holds_at_25_degrees_wherever_the_turning_point_is() =>
        Assert.All(PpmAt("25C", "radio.clock.model=tuning-fork"), ppm => Assert.Equal(0, ppm, 1e-9));

    [Theory]
    [InlineData("tuning-fork", "curve_spread=0", -3.4)]
    [InlineData("tcxo", "curve_spread=0", 0.1)]
    [InlineData("xo", "curve_spread=0", -2.54 - 0.045 + 0.1086)]
    [InlineData("xo", "cut_error=0.1", -5.08 - 0.045 + 0.1086)]
    public void No_spread_or_a_given_cut_gives_every_unit_one_curve(string model, string key, double expectedPpm) => Assert.All(
        PpmAt("35C", $"radio.clock.model={model}", $"radio.clock.{key}"), ppm => Assert.Equal(expectedPpm, ppm, 1e-9));

    [Fact]
    public void The_time_gained_is_the_integral_of_the_skew()
    {
        var curve = new SkewCurve(25, 1e-7, -3e-8, 1e-9);
        var trace = new SkewTrace(new PowerIntegrals(new TimeSeries([10, 40, 100], [-5, 60, 20]), curve.Reference), curve);

        var expected = Integrate.OnClosedInterval(seconds => trace.At(Sites.At(seconds)).Skew, 10, 40)
            + Integrate.OnClosedInterval(seconds => trace.At(Sites.At(seconds)).Skew, 40, 90)
            + (10 * curve.At(-5));

        Assert.Equal(expected, trace.At(Sites.At(90)).Seconds, 1e-9);
    }

    private static List<double> PpmAt(string temperature, params string[] overrides)
    {
        var site = Sites.Parse(Batch, [$"environment.temperature={temperature}", .. overrides]);
        return [.. site.Radios.Select(radio => 1e6 * site.CounterOf(radio).At(Sites.At(1)).Skew.Fraction)];
    }
}
