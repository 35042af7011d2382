using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Tests.Channels;

public sealed class MultipathProfileTests
{
    public static TheoryData<string> Names => [.. MultipathProfiles.Names];

    [Theory]
    [InlineData("none", 0)]
    [InlineData("office", 50.1)]
    [InlineData("hall", 98.6)]
    [InlineData("tgn-b", 15.6)]
    [InlineData("tgn-d", 50.2)]
    [InlineData("tgn-e", 99.0)]
    [InlineData("epa", 43)]
    [InlineData("eva", 357)]
    [InlineData("etu", 991)]
    public void A_table_has_its_published_delay_spread(string name, double nanoseconds) =>
        Assert.Equal(nanoseconds, MultipathProfiles.Named(name).RmsSpread.Nanoseconds, nanoseconds * 0.005);

    // The committee's report gives about 17 ns and 10 ns as means over draws; the spread of the mean profile is a little wider.
    [Theory]
    [InlineData("uwb-cm1", 15, 21)]
    [InlineData("uwb-cm3", 8, 13)]
    public void The_clustered_models_have_about_their_published_spread(string name, double low, double high) =>
        Assert.InRange(MultipathProfiles.Named(name).RmsSpread.Nanoseconds, low, high);

    [Theory]
    [MemberData(nameof(Names))]
    public void Draws_have_mean_power_one_and_the_stated_delays(string name)
    {
        var (profile, random) = (MultipathProfiles.Named(name), RandomKey.FromSeed(1).Open());

        var rays = Enumerable.Range(0, 2000).SelectMany(_ => profile.Draw(random)).ToList();

        double Moment(int order) => rays.Sum(ray => ray.Gain.Power() * Math.Pow(ray.DelaySeconds, order)) / 2000;
        var spread = Math.Sqrt((Moment(2) / Moment(0)) - Math.Pow(Moment(1) / Moment(0), 2));
        Assert.Equal(1, Moment(0), 0.04);
        Assert.Equal(profile.RmsSpread.Seconds, spread, 0.06 * spread);
        Assert.InRange(rays.Max(ray => ray.DelaySeconds), 0, profile.LongestDelay.Seconds + 1e-12);
    }

    [Fact]
    public void The_office_has_half_its_power_in_a_direct_path_and_the_rest_fades()
    {
        var (office, random) = (MultipathProfiles.Named("office"), RandomKey.FromSeed(1).Open());

        var draws = Enumerable.Range(0, 4000).Select(_ => office.Draw(random)).ToList();

        Assert.True(office.HasDirectPath);
        Assert.All(draws, rays => Assert.Equal(0.5, rays[0].Gain.Power(), 1e-12));
        var mean = draws.Average(rays => rays[1].Gain.Power());
        Assert.Equal(1 - Math.Exp(-0.1), draws.Count(rays => rays[1].Gain.Power() < 0.1 * mean) / 4000.0, 0.015);
    }

    [Theory]
    [InlineData("uwb-cm1", 0.67, 0.28, 12.53e-9)]
    [InlineData("uwb-cm3", 0.42, 0.31, 6.4e-9)]
    public void Uwb_rays_fade_with_a_Nakagami_factor_whose_natural_logarithm_is_normal(
        string name, double mean, double deviation, double rayDecay)
    {
        var (profile, random) = (MultipathProfiles.Named(name), RandomKey.FromSeed(1).Open());

        // The first two rays share their cluster's power, so their ratio is two fades and the decay between them.
        var logRatios = Enumerable.Range(0, 4000).Select(_ => profile.Draw(random))
            .Select(rays => Math.Log(rays[1].Gain.Power() / rays[0].Gain.Power()) + (rays[1].DelaySeconds / rayDecay));

        // The logarithm of a gamma variate of shape m and mean one has the variance ψ'(m) and the mean ψ(m) - ln m.
        static double Trigamma(double m) => Enumerable.Range(0, 1000).Sum(k => 1 / ((m + k) * (m + k))) + (1 / (m + 1000));
        var factors = Enumerable.Range(0, 200)
            .Select(k => Math.Exp(MathNet.Numerics.Distributions.Normal.InvCDF(mean, deviation, (k + 0.5) / 200))).ToList();
        var means = factors.ConvertAll(m => MathNet.Numerics.SpecialFunctions.DiGamma(m) - Math.Log(m));
        var variance = factors.Average(Trigamma) + MathNet.Numerics.Statistics.Statistics.PopulationVariance(means);

        // 4,000 draws give the variance to 3%. Decibels would give at least 40% more.
        Assert.Equal(1, logRatios.Average(ratio => ratio * ratio) / (2 * variance), 0.1);
    }

    [Fact]
    public void Given_paths_keep_their_ratio_and_total_one()
    {
        var profile = MultipathProfiles.Given(
            [(Duration.FromNanoseconds(90), new Decibels(-3)), (Duration.Zero, new Decibels(7))]);

        var rays = profile.Draw(RandomKey.FromSeed(1).Open());

        Assert.Equal([0, 90e-9], rays.Select(ray => ray.DelaySeconds));
        Assert.Equal(10.0 / 11, rays[0].Gain.Power(), 1e-12);
        Assert.Equal(1.0 / 11, rays[1].Gain.Power(), 1e-12);
    }

    [Fact]
    public void A_measured_response_has_unit_power_in_its_band()
    {
        Ray[] taps = [new(-8e-9, new(-149, 108)), new(3e-9, new(900, 27)), new(41e-9, new(-63, 480))];

        var rays = MultipathProfiles.Measured([taps], Frequency.FromMegahertz(16)).Draw(RandomKey.FromSeed(1).Open());

        var power = Enumerable.Range(0, 1000).Select(k => ((k + 0.5) * 16e3) - 8e6).Average(hertz => rays
            .Aggregate(Complex.Zero, (sum, ray) => sum + (ray.Gain * UnitCircle.At(-Math.Tau * hertz * ray.DelaySeconds)))
            .Power());
        Assert.Equal(1, power, 1e-5);
    }

    [Fact]
    public void Empty_and_silent_responses_are_refused()
    {
        Assert.Throws<ArgumentException>(() => MultipathProfiles.Given([]));
        Assert.Throws<ArgumentException>(() => MultipathProfiles.Measured([], new(1e6)));
        Assert.Throws<ArgumentException>(() => MultipathProfiles.Measured([[new Ray(0, 0)]], new(1e6)));
        Assert.Throws<ArgumentException>(() => MultipathProfiles.Measured([[new Ray(0, double.NaN)]], new(1e6)));
    }
}
