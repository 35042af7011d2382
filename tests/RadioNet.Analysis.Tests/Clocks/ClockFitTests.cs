using RadioNet.Analysis.Clocks;
using RadioNet.Analysis.Fits;
using RadioNet.Analysis.Tests.Fits;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using RadioNet.Scenarios.Traces.ClockLogs;
using RadioNet.Signal.Stability;
using RadioNet.World;
using RadioNet.World.Clocks;

namespace RadioNet.Analysis.Tests.Clocks;

public sealed class ClockFitTests(ITestOutputHelper output)
{
    private static readonly Duration Second = Duration.FromSeconds(1);

    // In the first, white noise dominates below 2 s, flicker up to 30 s, and the random walk beyond.
    [Theory]
    [InlineData(6e-18, 1e-18, 7e-21, 50_000)]
    [InlineData(2e-19, 0, 2e-22, 20_000)]
    [InlineData(0, 1e-20, 0, 10_000)]
    public void Each_level_that_dominates_somewhere_is_recovered(double white, double flicker, double walk, int readings)
    {
        var truth = new NoiseLevels(0, white, flicker, walk, 0);
        foreach (var seed in Enumerable.Range(601, 2))
        {
            var fit = new ClockFit(Stability(Phase(seed, new FrequencyNoise(white, flicker, walk), readings)), "log").Fit;

            output.WriteLine($"{fit}");
            Assert.All(NoiseLevels.Kinds, kind => Assert.Equal(truth[kind] > 0, fit.Sees(kind)));
            Assert.All(NoiseLevels.Kinds.Where(fit.Sees), kind => Assert.Equal(1, fit.Levels[kind] / truth[kind], 0.25));
        }
    }

    [Fact]
    public void The_standard_errors_are_the_scatter_of_the_fits()
    {
        var noise = new FrequencyNoise(2e-19, 2e-19, 2e-20);

        var fits = Enumerable.Range(601, 30)
            .Select(seed => new ClockFit(Stability(Phase(seed, noise, 2000)), "log").Fit).ToList();

        // The RMS of 30 draws has an error of 13%.
        double Scores(NoiseKind kind, double truth) =>
            Math.Sqrt(fits.Average(fit => Math.Pow((fit.Levels[kind] - truth) / fit.Errors[kind], 2)));
        Assert.InRange(Scores(NoiseKind.White, noise.White), 0.6, 1.5);
        Assert.InRange(Scores(NoiseKind.Flicker, noise.Flicker), 0.6, 1.5);
        Assert.InRange(Scores(NoiseKind.RandomWalk, noise.RandomWalk), 0.6, 1.5);
    }

    // The random walk dominates from 12 s on. At 2.5 standard errors, a limit should fail in one log of 160.
    [Fact]
    public void A_level_that_a_short_log_does_not_show_is_under_its_limit()
    {
        var noise = new FrequencyNoise(2e-19, 0, 2e-22);

        var unseen = Enumerable.Range(601, 40).Select(seed => new ClockFit(Stability(Phase(seed, noise, 500)), "log").Fit)
            .Where(fit => !fit.Sees(NoiseKind.RandomWalk)).ToList();

        Assert.InRange(unseen.Count, 20, 40);
        Assert.InRange(unseen.Count(fit => fit.UpperLimit(NoiseKind.RandomWalk) < noise.RandomWalk), 0, 1);
    }

    [Fact]
    public void Drift_and_the_instruments_noise_are_kept_out_of_the_levels_in_a_log_with_gaps()
    {
        var random = RandomKey.FromSeed(601).Open();
        var phase = Phase(601, new FrequencyNoise(2e-19, 0, 0), 20_000, ageingPpm: -30)
            .Select(time => time + (4e-10 * random.Normal()));

        var fit = new ClockFit(ClockStability.FromPhaseWithGaps(phase.Chunk(5000).Select(part => part[20..]), Second), "log");

        var clock = Fragments.Radios(fit)[0].Clock;
        Assert.Equal(1, clock.Noise.White!.Value / 2e-19, 0.25);
        Assert.Equal(-30, clock.Ageing.Fraction * 1e6, 1.0);
        Assert.Equal(1, Math.Sqrt(fit.Fit.Levels.Phase) / 4e-10, 0.05);
        Assert.False(fit.Fit.Sees(NoiseKind.RandomWalk));
    }

    [Fact]
    public void A_periodic_wobble_is_said_not_to_fit()
    {
        var phase = Phase(601, new FrequencyNoise(2e-19, 0, 0), 10_000)
            .Select((time, at) => time + (1e-8 * double.SinPi(at / 50.0)));

        var warning = new ClockFit(Stability(phase), "log").Warnings[0];

        Assert.StartsWith("The model does not fit", warning);
    }

    [Fact]
    public void A_clock_from_the_real_oscillators_fit_follows_it_except_where_the_page_says()
    {
        var path = Repository.Reference("data/oscillators/ocxo_frequency.txt");
        var real = ClockAnalysis.Of(path, new ClockLogOptions(ClockData.Frequency) { Nominal = Frequency.FromMegahertz(10) });
        var fit = new ClockFit(real.Stability, path);
        using var page = new StringWriter();
        StabilityPage.Of(fit, real, path).WriteTo(page);

        var clock = Fragments.Radios(fit)[0].Clock;
        var phase = Phase(601, Crystal.NoiseOf(clock), 100_000, clock.Ageing.Fraction * 1e6);
        var random = RandomKey.FromSeed(601).Open();
        var (alone, counted) =
            (Stability(phase), Stability(phase.Select(time => time + (Math.Sqrt(fit.Fit.Levels.Phase) * random.Normal()))));

        double Ratio(ClockStability simulated, int tau) =>
            simulated.At(tau).OverlappingAllan / real.Stability.At(tau).OverlappingAllan;
        int[] taus = [1, 2, 5, 10, 20, 32, 50, 100, 200, 500, 1000];
        output.WriteLine(
            string.Join('\n', taus.Select(tau => $"{tau} s: {Ratio(alone, tau):0.00}, counted {Ratio(counted, tau):0.00}")));
        Assert.Contains("A simulation of the fragment does not fit below 32 s", page.ToString());
        Assert.All(taus.Where(tau => tau >= 32), tau => Assert.Equal(1, Ratio(alone, tau), 0.3));
        Assert.All(taus, tau => Assert.Equal(1, Ratio(counted, tau), 0.3));
    }

    [Theory]
    [InlineData("oscillators/loopstats", "The model does not fit above")]
    [InlineData("clock-logs/ticc-loopback.txt", "None of the clock's three noise levels is seen")]
    public void A_log_that_is_not_of_a_free_clock_gets_a_warning(string file, string warning)
    {
        var log = ClockAnalysis.Of(Repository.Reference($"data/{file}"), new ClockLogOptions(null));

        Assert.Contains(new ClockFit(log.Stability, file).Warnings, each => each.StartsWith(warning, StringComparison.Ordinal));
    }

    [Fact]
    public void A_log_too_short_to_fit_is_refused() => Assert.Contains("needs 64 readings", Assert.Throws<InputException>(
        () => new ClockFit(Stability(Phase(601, new FrequencyNoise(2e-19, 0, 0), 63)), "log")).Message);

    private static ClockStability Stability(IEnumerable<double> phase) => ClockStability.FromPhase([.. phase], Second);

    private static double[] Phase(int seed, FrequencyNoise noise, int readings, double ageingPpm = 0)
    {
        var clock = new Oscillator(RandomKey.FromSeed(seed), Skew.FromPpm(2), new Wander(noise), Skew.FromPpm(ageingPpm));
        return [.. Enumerable.Range(0, readings).Select(at => Duration.FromSeconds(at))
            .Select(time => (clock.At(TrueTime.Start + time).Counted - time).Seconds)];
    }
}
