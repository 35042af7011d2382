using MathNet.Numerics.Statistics;
using RadioNet.Analysis.Exchanges;
using RadioNet.Analysis.Fits;
using RadioNet.Analysis.Tests.Fits;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World.Clocks;

namespace RadioNet.Analysis.Tests.Exchanges;

public sealed class TwrFitTests(ITestOutputHelper output) : IDisposable
{
    /// <summary>
    /// Wander makes over half of a range's variance here, so a fit that took it all for jitter would be 50% high.
    /// </summary>
    private static readonly Bench Wandering =
        new() { Links = 12, Exchanges = 160, JitterSeconds = 1e-10, Noise = new FrequencyNoise(0, 0, 5e-19) };

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(6, 0.15)]
    [InlineData(4, 0.001)]
    public void Jitter_and_one_clocks_wander_are_told_apart(int stamps, double reply)
    {
        var bench = Wandering with { FirstReply = reply };

        var fits = Enumerable.Range(601, 3).Select(seed => new TwrFit(Analyse(bench with { Seed = seed }, stamps)).Fit).ToList();

        Assert.All(fits, fit =>
        {
            output.WriteLine($"{fit}");
            Assert.Equal(1, fit.Levels.RandomWalk / Wandering.Noise.RandomWalk, 0.25);
            Assert.Equal(1e-20, fit.Levels.Phase, 3 * fit.Errors.Phase);
        });
        Assert.Equal(1, fits.Select(fit => Math.Sqrt(fit.Levels.Phase)).Median() / Wandering.JitterSeconds, 0.2);
    }

    [Fact]
    public void Radios_with_the_fragment_give_the_figures_of_the_log()
    {
        // At 16 s one link's Allan deviation errs by 25%, and the median of 40 by 5%.
        var bench = Wandering with { Links = 40 };
        var measured = Analyse(bench);

        var radio = Fragments.Radios(new TwrFit(measured))[0];
        var jitter = radio.Timestamp.ArrivalJitter.Seconds;
        var simulated = Analyse(bench with { Seed = 602, Noise = Crystal.NoiseOf(radio.Clock), JitterSeconds = jitter });

        Assert.Equal(1, simulated.DeviationMetres / measured.DeviationMetres, 0.1);
        Assert.All([1, 4, 16], tau => Assert.Equal(1, simulated.AllanDeviation(tau) / measured.AllanDeviation(tau), 0.25));
    }

    [Fact]
    public void Perfect_clocks_leave_none_of_the_presets_noise()
    {
        var radio = Fragments.Radios(new TwrFit(Analyse(Wandering with { Noise = default, JitterSeconds = 3e-10 })))[0];

        var noise = Crystal.NoiseOf(radio.Clock);
        Assert.InRange(noise.White, 0, 2e-20);
        Assert.InRange(noise.Flicker + noise.RandomWalk, 0, 2e-21);
        Assert.Equal(3e-10, radio.Timestamp.ArrivalJitter.Seconds, 2e-11);
    }

    [Fact]
    public void A_drift_becomes_each_units_ageing_if_that_key_can_hold_it()
    {
        var bench = Wandering with { Links = 60, Exchanges = 100, Noise = default };

        var gentle = new TwrFit(Analyse(bench with { AgeingPpm = 200 }));
        var steep = new TwrFit(Analyse(bench with { AgeingPpm = 20_000 }));

        // The median of 60 draws has an error of 15%.
        Assert.Equal(
            200, Fragments.Radios(gentle, 200).Select(radio => radio.Clock.Ageing.Fraction * 1e6).StandardDeviation(), 80.0);
        Assert.Equal(default, Fragments.Radios(steep)[0].Clock.Ageing);
        Assert.Contains(steep.Warnings, warning => warning.Contains("beyond clock.ageing"));
        Assert.Contains(steep.Warnings, warning => warning.Contains("does not fit"));
    }

    [Fact]
    public void The_flats_odd_links_are_fitted_in_spite_of_their_pulled_crystals()
    {
        var odd = new TwrOptions { Links = "1,3,5,9,11,13,19,21,25,27,29,33".Split(',') };

        var fit = new TwrFit(TwrAnalysis.Of(Repository.Reference("data/uwb-flat/exchanges.csv"), odd));

        Assert.Equal(1, fit.ModelDeviationMetres / fit.MeasuredDeviationMetres, AllanPoint.Tolerance);
        Assert.All(fit.Comparison.Points.Take(5), point => Assert.Equal(1, point.Model / point.Measured, 0.35));
        Assert.Contains(fit.Warnings, warning => warning.Contains("pulls its crystal"));
    }

    [Fact]
    public void A_log_too_short_to_fit_is_refused() => Assert.Contains(
        "a fit needs a link with",
        Assert.Throws<InputException>(() => new TwrFit(Analyse(Wandering with { Exchanges = 12 }))).Message);

    private TwrAnalysis Analyse(Bench bench, int stamps = 6) =>
        TwrAnalysis.Of(_folder.Write("stamps.csv", Bench.Text(bench.Rows(), stamps)));
}
