using System.Numerics;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios;
using RadioNet.Signal.Channels;
using RadioNet.Signal.FirstPath;
using RadioNet.Signal.Sync;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tests.Contract;

/// <summary>Each plug-in here errs by a known amount, which must show in the results.</summary>
public class PlugInTests
{
    private const string Pair =
        "{duration: 20s, layout: {line: {count: 2, spacing: 5m}}, channel: {multipath: none}, sync: {root: 1}}";

    private static readonly ProtocolCatalogue BuiltIn = ProtocolCatalogue.BuiltIn;

    [Fact]
    public async Task A_servo_sets_the_time_that_a_tree_protocol_keeps()
    {
        var run = await RunAsync(BuiltIn.WithServo("ahead", (_, first) => new Ahead(first)), "sync.servo=ahead");

        Assert.Equal(1000, run.SyncErrors.Where(error => error.Seconds > 5).Average(error => error.ErrorNs), 5.0);
    }

    [Fact]
    public async Task A_slope_that_is_a_sample_off_moves_the_offset_by_half_a_sample()
    {
        var run = await RunAsync(BuiltIn.WithSlopeEstimator("steep", () => new Steep()), "sync.estimator=steep");

        Assert.Equal(25, run.All<Exchange>().Average(exchange => exchange.ErrorNs), 0.5);
    }

    [Fact]
    public async Task A_first_path_that_is_a_sample_late_lengthens_ranges_by_15_m_and_keeps_its_variance()
    {
        var run = await RunAsync(BuiltIn.WithFirstPathEstimator("late", rate => new Late(rate)), "ranging.estimator=late");

        var ranges = run.All<RangeReading>().ToList();
        Assert.Equal(Length.SpeedOfLight / 20e6, ranges.Average(range => range.Metres - range.TrueMetres), 0.2);
        Assert.Equal(2 * Length.SpeedOfLight / 20e6, ranges.Average(range => range.DeviationMetres), 0.2);
    }

    [Fact]
    public async Task On_uwb_a_first_path_estimators_sample_is_a_chip()
    {
        const double Chip = Length.SpeedOfLight / 499.2e6;

        var run = await RunAsync(
            BuiltIn.WithFirstPathEstimator("late", rate => new Late(rate)),
            "duration=1s",
            "radio={hardware: dw1000, timestamp: {bias: []}}",
            "ranging={estimator: late, interval: 50ms}");

        var ranges = run.All<RangeReading>().ToList();
        Assert.Equal(Chip, ranges.Average(range => range.Metres - range.TrueMetres), 0.03);
        Assert.Equal(2 * Chip, ranges.Average(range => range.DeviationMetres), 0.03);
    }

    [Fact]
    public async Task A_multipath_model_whose_one_ray_is_100_ns_late_lengthens_ranges_by_30_m()
    {
        var detour = BuiltIn.WithMultipath("detour", new OneRay(100, 100, 1));

        var run = await RunAsync(detour, "channel.multipath=detour", "ranging={}");

        Assert.Equal(100e-9 * Length.SpeedOfLight, run.All<RangeReading>().Average(each => each.Metres - each.TrueMetres), 0.2);
    }

    [Theory]
    [InlineData(100, 50, 1, "delays from 0s to 50ns")]
    [InlineData(0, 1e6, 1, "within 100us")]
    [InlineData(0, 0, 2, "power of 6 dB")]
    [InlineData(0, 0, double.NaN, "finite gains")]
    public void A_multipath_model_that_misstates_is_refused(double delayNs, double statedNs, double gain, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<ArgumentException>(() => BuiltIn.WithMultipath("odd", new OneRay(delayNs, statedNs, gain))).Message);

    private static Task<Run> RunAsync(ProtocolCatalogue catalogue, params string[] overrides) =>
        Scenario.Parse(Pair, new ScenarioOptions { Protocols = catalogue, Overrides = overrides }).RunAsync();

    private sealed class Ahead(LinkSample first) : IServo
    {
        private LinkState _line = first.State;

        public LinkState State => _line with { Offset = _line.Offset + Duration.FromMicroseconds(1) };

        public ClockCovariance Covariance => default;

        public bool IsSkewGuessed => false;

        public bool TryUpdate(in LinkSample sample)
        {
            _line = sample.State with { Skew = new Skew((sample.State.Offset - _line.Offset) / (sample.State.At - _line.At)) };
            return true;
        }
    }

    private sealed class Steep : ISlopeEstimator
    {
        private readonly ISlopeEstimator _right = SlopeEstimators.Create();

        public SlopeEstimate Estimate(
            ReadOnlySpan<Complex> sent, ReadOnlySpan<Complex> returned, ReadOnlySpan<double> channelPower)
        {
            var right = _right.Estimate(sent, returned);
            return right with { Samples = right.Samples + 1 };
        }
    }

    private sealed class Late(Frequency rate) : IFirstPathEstimator
    {
        private readonly IFirstPathEstimator _right = FirstPathEstimators.Create("peak", rate);

        public FirstPathEstimate Estimate(ReadOnlySpan<Complex> channel, double noiseVariance) =>
            new(_right.Estimate(channel, noiseVariance).Samples + 1, Variance: 4);
    }

    /// <summary>It forgets to clear the list, as a user's may.</summary>
    private sealed class OneRay(double delayNs, double statedNs, double gain) : MultipathProfile
    {
        public override Duration RmsSpread => Duration.Zero;

        public override Duration LongestDelay => Duration.FromNanoseconds(statedNs);

        public override bool HasDirectPath => false;

        public override void Draw(RandomSource random, List<Ray> rays) => rays.Add(new Ray(delayNs * 1e-9, gain));
    }
}
