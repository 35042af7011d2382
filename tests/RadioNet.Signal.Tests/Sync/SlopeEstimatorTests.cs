using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Ofdm;
using RadioNet.Signal.Sync;

namespace RadioNet.Signal.Tests.Sync;

public sealed class SlopeEstimatorTests
{
    private static readonly Complex[] Channel = Response([new(0, new(0.7, 0.2)), new(60e-9, new(-0.3, 0.4)), new(170e-9, 0.3)]);
    private static readonly double[] Power = [.. Channel.Select(value => value.Power())];

    public static TheoryData<string> Names => [.. SlopeEstimators.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void Without_noise_the_slope_is_exact_over_the_whole_range(string name)
    {
        var estimator = SlopeEstimators.Create(name);

        Assert.All([-15.7, -2.5, 0, 0.125, 9.3], slope => Assert.All([1, 3], symbols =>
            Assert.Equal(
                slope, estimator.Estimate(Sounding.Symbols(symbols), Exchange(slope, symbols, 0, 0, 0), Power).Samples, 1e-6)));
    }

    [Theory]
    [InlineData("improved", 1, 0.1, 0.1)]
    [InlineData("improved", 4, 0.003, 0.03)]
    [InlineData("improved", 4, 0.03, 0.003)]
    [InlineData("fft-wls", 4, 0.01, 0.01)]
    public void The_error_meets_the_bound_and_the_stated_variance(
        string name, int symbols, double responderNoise, double initiatorNoise)
    {
        var estimator = SlopeEstimators.Create(name);

        var estimates = Enumerable.Range(0, 3000).Select(seed =>
            estimator.Estimate(Sounding.Symbols(symbols),
                Exchange(1.3, symbols, responderNoise, initiatorNoise, seed, turn: true))).ToList();

        var meanSquare = estimates.Average(estimate => Math.Pow(estimate.Samples - 1.3, 2));
        Assert.InRange(Math.Sqrt(meanSquare / SlopeBound.OfExchange(Power, responderNoise, initiatorNoise, symbols)), 0.95, 1.12);
        Assert.InRange(Math.Sqrt(meanSquare / estimates.Average(estimate => estimate.Variance)), 0.9, 1.1);
    }

    [Theory]
    [InlineData("office", 0.01)]
    [InlineData("office", 0.05)]
    [InlineData("office", 0.15)]
    [InlineData("office", 0.4)]
    [InlineData("tgn-e", 0.01)]
    [InlineData("tgn-e", 0.05)]
    [InlineData("tgn-e", 0.15)]
    [InlineData("tgn-e", 0.4)]
    [InlineData("tgn-b", 0.4)]
    public void The_stated_variance_holds_when_the_channel_moves_within_an_exchange(string multipath, double wavelengths)
    {
        var estimator = SlopeEstimators.Create("improved");
        var sent = Sounding.Symbols(1).ToArray();

        var estimates = Enumerable.Range(0, 1000).Select(seed =>
        {
            // A move turns each ray by its own angle.
            var random = RandomKey.FromSeed(seed).Open();
            var rays = MultipathProfiles.Named(multipath).Draw(random);
            var before = Response(rays);
            var after = Response([.. rays.Select(ray =>
                ray with { Gain = ray.Gain * Complex.FromPolarCoordinates(1, Math.Tau * wavelengths * random.Phasor().Real) })]);
            Complex[] returned =
                [.. sent.Select((value, k) => (Complex.Conjugate(value * before[k]) * after[k]) + random.ComplexNormal(1e-4))];
            return estimator.Estimate(sent, returned);
        }).ToList();

        var actual = estimates.Average(estimate => estimate.Samples * estimate.Samples);
        Assert.InRange(Math.Sqrt(actual / estimates.Average(estimate => estimate.Variance)), 0.5, 1.6);
    }

    [Fact]
    public void On_a_flat_channel_the_bounds_have_their_closed_form()
    {
        var flat = Enumerable.Repeat(1.0, 52).ToArray();
        var expected = 0.01 / (Math.Pow(Math.Tau / 64, 2) * 3 * (2 * 26 * 27 * 53 / 6));

        Assert.Equal(expected, SlopeBound.KnownPhase(flat, 0.01, 3), expected * 1e-9);
        Assert.Equal(expected, SlopeBound.UnknownPhase(flat, 0.01, 3), expected * 1e-9);
    }

    [Fact]
    public void An_unknown_phase_costs_most_when_the_power_lies_on_one_side()
    {
        var upper = Enumerable.Range(0, 52).Select(k => k < 26 ? 0.0 : 1).ToArray();

        // Σn² over Σ(n - 13.5)², for n from 1 to 26.
        Assert.Equal(6201 / 1462.5, SlopeBound.UnknownPhase(upper, 0.1, 1) / SlopeBound.KnownPhase(upper, 0.1, 1), 1e-9);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Empty_silent_cut_and_NaN_input_is_refused(string name)
    {
        Complex[][] inputs = [[], new Complex[52], Channel[..51], [.. Channel[..51], double.NaN]];

        Assert.All(inputs, input => Assert.Throws<ArgumentException>(
            () => SlopeEstimators.Create(name).Estimate(Sounding.Symbols(1)[..input.Length], input, Power)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void One_lone_subcarrier_gives_no_NaN_and_nothing_is_allocated(string name)
    {
        var (estimator, lone) = (SlopeEstimators.Create(name), new Complex[52]);
        lone[7] = 1;
        estimator.Estimate(Sounding.Symbols(1), lone, Power);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var estimate = estimator.Estimate(Sounding.Symbols(1), lone, Power);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.True(double.IsFinite(estimate.Samples + estimate.Variance));
    }

    private static Complex[] Response(Ray[] rays)
    {
        var response = new Complex[52];
        ChannelResponse.Of(rays, Frequency.FromMegahertz(20), response);
        return response;
    }

    private static Complex[] Exchange(
        double slope, int symbols, double responderNoise, double initiatorNoise, int seed, bool turn = false)
    {
        var random = RandomKey.FromSeed(seed).Open();
        Complex[] Cross(Complex[] sent, double lateness, double noise)
        {
            var phases = Enumerable.Range(0, symbols).Select(_ => turn ? random.Phasor() : 1).ToArray();
            return [.. sent.Select((value, k) => random.ComplexNormal(noise) + (value * Channel[k % 52] * phases[k / 52]
                * Complex.FromPolarCoordinates(1, Math.Tau / 64 * Numerology.Subcarrier(k % 52) * lateness)))];
        }

        var reply = Cross(Sounding.Symbols(symbols).ToArray(), -4, responderNoise);
        TimeReversal.Reverse(reply, reply);
        return Cross(reply, slope - 4, initiatorNoise);
    }
}
