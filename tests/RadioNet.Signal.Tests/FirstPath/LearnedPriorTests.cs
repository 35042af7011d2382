using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.FirstPath;
using RadioNet.Signal.Ofdm;

namespace RadioNet.Signal.Tests.FirstPath;

public sealed class LearnedPriorTests
{
    private const double Noise = 0.01;
    private const double MetresPerSample = 14.99;

    private readonly EchoLikelihood _look = new(ToneSet.Ofdm);
    private readonly RandomSource _random = RandomKey.FromSeed(1).Open();

    [Fact]
    public void The_fast_posterior_equals_a_plain_sum_over_delays_and_powers()
    {
        Take("tgn-d");
        var values = _look.Look.ToArray();
        var snr = values.Average(value => value.Magnitude * value.Magnitude) - 1;
        var middle = Math.Ceiling(10 * Math.Log10(0.7 * snr) / 3);
        List<(double Delay, double Likelihood)> terms = [];
        foreach (var scatter in Enumerable.Range(-2, 5).Select(step => Math.Pow(10, 0.3 * (middle + step))))
        {
            var covariance = CreateMatrix.Dense(52, 52, (n, m) => (n == m ? 1 : 0)
                + (scatter * ((0.3 / 0.7) + (1 / new Complex(1, 1.1 * (Radians(n) - Radians(m)))))));
            var (inverse, logDeterminant) = (covariance.Inverse(), Math.Log(covariance.Determinant().Real));
            foreach (var delay in Enumerable.Range(0, 10 * 16).Select(point => (point / 16.0) - 2))
            {
                var z = CreateVector.Dense(52, k => values[k] * Complex.FromPolarCoordinates(1, Radians(k) * delay));
                terms.Add((delay, Math.Exp(-z.ConjugateDotProduct(inverse * z).Real - logDeterminant)));
            }
        }

        var fast = _look.Under(new EchoLaw(new Scatter(1.1), 0.3, IsSteady: false));

        var total = terms.Sum(term => term.Likelihood);
        var mean = terms.Sum(term => term.Likelihood * term.Delay) / total;
        Assert.Equal(Math.Log(total / (5 * 64 * 16)), fast.LogEvidence, 0.01);
        Assert.Equal(mean, fast.Mean, 0.001);
        Assert.Equal(1, terms.Sum(term => term.Likelihood * Math.Pow(term.Delay - mean, 2)) / total / fast.Variance, 0.01);
    }

    // Each limit on the median is a fifth above a reference: on a single path the Cramér-Rao bound of 9.7 cm rms, and otherwise
    // an independent prototype that learned from 40 frames.
    [Theory]
    [InlineData("none", 0.08)]
    [InlineData("office", 1)]
    [InlineData("hall", 0.86)]
    [InlineData("tgn-d", 1.7)]
    [InlineData("tgn-e", 1.75)]
    public void After_forty_looks_the_error_is_small_and_as_stated(string model, double medianMetres)
    {
        var prior = LearnedFrom(model, looks: 40);

        var trials = Enumerable.Range(0, 400).Select(_ => Trial(prior, model)).ToList();

        Assert.InRange(trials.Select(trial => Math.Abs(trial.Error)).Median() * MetresPerSample, 0, medianMetres);
        Assert.InRange(Math.Sqrt(trials.Sum(trial => trial.Error * trial.Error) / trials.Sum(trial => trial.Variance)), 0.5, 1.6);
    }

    [Fact]
    public void A_neighbours_report_teaches_a_receiver_that_has_seen_nothing_until_it_is_withdrawn()
    {
        var (report, pupil) = (LearnedFrom("none", looks: 20).Report(), new LearnedPrior());
        Take("none", noise: 0.3);
        var untaught = pupil.Estimate(_look);

        pupil.Pool(report, earlier: []);
        var taught = pupil.Estimate(_look);
        pupil.Pool([], earlier: report);

        Assert.InRange(taught.Variance, 0, untaught.Variance / 2);
        Assert.Equal(untaught, pupil.Estimate(_look));
    }

    [Fact]
    public void A_link_with_echoes_among_links_without_is_not_taken_for_a_single_path()
    {
        var prior = LearnedFrom("none", looks: 20);

        var trials = Enumerable.Range(0, 40).Select(_ => Trial(prior, "tgn-e")).ToList();

        Assert.InRange(trials.Count(trial => trial.Error * trial.Error > 9 * trial.Variance), 0, 4);
    }

    private static double Radians(int index) => Math.Tau / 64 * Numerology.Subcarrier(index);

    private LearnedPrior LearnedFrom(string model, int looks)
    {
        var prior = new LearnedPrior();
        while (prior.Looks < looks)
        {
            Take(model);
            prior.Learn(_look);
        }

        return prior;
    }

    private (double Error, double Variance) Trial(LearnedPrior prior, string model)
    {
        var delay = Take(model);
        var posterior = prior.Estimate(_look);
        return (posterior.Mean - delay, posterior.Variance);
    }

    /// <summary>Draws a channel, shows it to the likelihood, and returns its delay.</summary>
    private double Take(string model, double noise = Noise)
    {
        var (response, delay) = (new Complex[52], _random.Uniform(2, 5));
        ChannelResponse.Of(MultipathProfiles.Named(model).Draw(_random), Frequency.FromMegahertz(20), response);
        var delayed = response.Select((value, k) => value * Complex.FromPolarCoordinates(1, -Radians(k) * delay));
        _look.Take([.. delayed.Select(value => value + _random.ComplexNormal(noise))], noise);
        return delay;
    }
}
