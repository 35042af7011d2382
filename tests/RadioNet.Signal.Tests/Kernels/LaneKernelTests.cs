using System.Numerics;
using System.Runtime.Intrinsics;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Ofdm;
using RadioNet.Signal.Sync;

namespace RadioNet.Signal.Tests.Kernels;

/// <summary>Each kernel in lanes against its formula in double precision. Tolerances are a few roundings of a float.</summary>
public sealed class LaneKernelTests
{
    [Fact]
    public void The_64_point_transforms_match_their_sums()
    {
        Samples input = Random(64, 1), forward = new(64), inPlace = Random(64, 1);

        new Fourier64().Forward(input.Lanes(0, 64), forward.Lanes(0, 64));
        new Fourier64().Inverse(inPlace.Lanes(0, 64), inPlace.Lanes(0, 64));

        AssertClose(k => Sum(64, m => input[m] * Turns(-k * m / 64.0)), forward, 1e-5);
        AssertClose(m => Sum(64, k => input[k] * Turns(k * m / 64.0)), inPlace, 1e-5);
    }

    [Fact]
    public void A_row_of_transforms_in_place_gives_the_bits_of_single_ones()
    {
        Samples together = Random(6 * 64, 1), apart = Random(6 * 64, 1);
        var fourier = new Fourier64();

        fourier.Forward(together.Lanes(0, 6 * 64), 64, together.Lanes(0, 6 * 64), 64, count: 6);
        for (var start = 0; start < apart.Length; start += 64)
        {
            fourier.Forward(apart.Lanes(start, 64), apart.Lanes(start, 64));
        }

        Assert.Equal(apart.ToArray(), together.ToArray());
    }

    [Theory]
    [InlineData(9, 32, 100)]
    [InlineData(24, 32, 1)]
    [InlineData(33, 32, 333)]
    [InlineData(34, 32, 333)]
    [InlineData(33, 5, 101)]
    public void A_moving_filter_matches_a_plain_loop(int count, int block, int length)
    {
        const double Pace = 0.003;
        Samples taps = new(count + 3), slopes = new(count + 3), input = Random(length + taps.Length + BlockFilter.Overhang, 1);
        Random(count, 2).CopyTo(taps.Slice(2, count));
        Random(count, 3).CopyTo(slopes.Slice(2, count));
        double FromMiddle(int m) =>
            Enumerable.Range(0, length).Where(n => n / block == m / block).Average() - ((length - 1) / 2.0);

        var output = new BlockFilter().Apply(input, taps, slopes, Pace, length, block);

        Assert.Equal(length, output.Length);
        AssertClose(m => Sum(taps.Length, t => (taps[t] + (Pace * FromMiddle(m) * slopes[t])) * input[m + t]), output, 1e-5);
    }

    [Fact]
    public void The_match_with_the_long_field_is_its_plain_correlation()
    {
        var (samples, field) = (Random(300, 1), Preamble.LongField());

        var matches = new LongFieldMatcher().Match(samples, 7);

        AssertClose(lag => Sum(160, t => Complex.Conjugate(field[t]) * samples[7 + lag + t]) / 160, matches, 1e-6);
    }

    [Theory]
    [InlineData(-64)]
    [InlineData(-1)]
    [InlineData(37)]
    [InlineData(64)]
    public void The_grid_of_slopes_matches_plain_sums_and_ignores_a_higher_peak_outside(int peak)
    {
        static Complex Ramp(int k, int point) => Turns(Numerology.Subcarrier(k % 52) * point / 256.0);
        var noise = Random(3 * 52, 1);
        Complex[] symbols =
            [.. Enumerable.Range(0, noise.Length).Select(k => Ramp(k, peak) + (1.3 * Ramp(k, 100)) + (noise[k] / 20))];
        var grid = new SlopeGrid();

        Assert.Equal(peak, grid.FindPeak(symbols));
        Assert.All(Enumerable.Range(-64, 129), point =>
            Assert.Equal(0, (Sum(52, k => symbols[104 + k] * Ramp(k, -point)) - grid[2, point]).Magnitude, 3e-5));
    }

    [Fact]
    public void A_ramp_and_its_sums_match_plain_loops()
    {
        const double Delay = -2.37;
        var values = Random(52, 1).ToArray();
        static Complex Rate(int k) => new(0, -Math.Tau * Numerology.Subcarrier(k) / 64);
        Complex Term(int k) => values[k] * Complex.Exp(Rate(k) * Delay);
        var delayed = new Complex[52];

        PhaseRamp.Delay(values, Delay, delayed);
        var (value, slope, curvature) = PhaseRamp.Sum(values, Delay);

        Assert.All(Enumerable.Range(0, 52), k => Assert.Equal(0, (Term(k) - delayed[k]).Magnitude, 1e-11));
        Assert.Equal(0, (Sum(52, Term) - value).Magnitude, 1e-10);
        Assert.Equal(0, (Sum(52, k => Term(k) * Rate(k)) - slope).Magnitude, 1e-10);
        Assert.Equal(0, (Sum(52, k => Term(k) * Rate(k) * Rate(k)) - curvature).Magnitude, 1e-10);
    }

    [Fact]
    public void The_logarithm_and_the_phasor_agree_with_the_library() => Assert.All(Enumerable.Range(0, 3000), k =>
    {
        var x = (float)Math.Exp(-k * k * 2.5e-6);
        var turns = (k - 1500) * 0.7771;
        var phasor = UnitCircle.AtTurns(Vector256<double>.Zero, Vector256.Create(turns));

        Assert.Equal(-Math.Log(x), PowerSeries.MinusLog(Vector256.Create(x))[3], -3e-7 * Math.Log(x));
        Assert.Equal(0, (Turns(turns) - new Complex(phasor.I[5], phasor.Q[5])).Magnitude, 3e-7);
    });

    [Theory]
    [InlineData(3, 9)]
    [InlineData(9, 17)]
    [InlineData(15, 20)]
    [InlineData(18, 20)]
    public void The_first_of_two_equal_peaks_is_the_strongest(int first, int second)
    {
        var samples = Random(21, 1);
        samples[first] = new Complex(0, 9);
        samples[second] = -9;

        Assert.Equal(first, Peaks.IndexOfStrongest(samples));
    }

    [Fact]
    public void Rays_on_another_carrier_are_turned_by_their_delays()
    {
        var rays = MultipathProfiles.Named("hall").Draw(RandomKey.FromSeed(1).Open());
        Ray[] retuned = [.. rays];

        RayLanes.Retune(retuned, -35e6);

        Assert.Equal(rays.Select(ray => ray.DelaySeconds), retuned.Select(ray => ray.DelaySeconds));
        Assert.All(rays, (ray, k) =>
            Assert.Equal(0, ((retuned[k].Gain / ray.Gain) - Turns(35e6 * ray.DelaySeconds)).Magnitude, 3e-7));
    }

    [Fact]
    public void The_response_of_many_rays_on_a_few_tones_is_their_plain_sum()
    {
        var random = RandomKey.FromSeed(1).Open();
        Ray[] rays =
            [.. Enumerable.Range(0, 301).Select(_ => new Ray(random.Uniform(-1e-6, 5e-6), random.ComplexNormal(1 / 301.0)))];
        int[] tones = [-4, -3, -2, -1, 1, 2, 3, 4];
        var response = new Complex[tones.Length];

        ChannelResponse.Around(rays, new Frequency(4e5), response);

        AssertClose(
            k => Sum(301, r => rays[r].Gain * Turns(-4e5 * tones[k] * rays[r].DelaySeconds)), Samples.From(response), 2e-6);
    }

    [Fact]
    public void Noise_of_a_changing_variance_is_the_same_sequence_scaled()
    {
        var key = RandomKey.FromSeed(1);
        Samples steady = new(301), changing = new(301);

        Noise.Add(steady, 1, key);
        Noise.Add(changing, [.. Enumerable.Range(0, 301).Select(m => m / 100f)], key);

        AssertClose(m => steady[m] * Math.Sqrt(m / 100.0), changing, 1e-6);
    }

    [Fact]
    public void Lanes_cannot_start_or_end_outside_their_samples()
    {
        var samples = new Samples(40).Slice(8, 16);

        Assert.Throws<ArgumentOutOfRangeException>(() => { samples.Lanes(-1, 8); });
        Assert.Throws<ArgumentOutOfRangeException>(() => { samples.Lanes(9, 8); });
    }

    private static void AssertClose(Func<int, Complex> expected, Samples actual, double tolerance) =>
        Assert.All(Enumerable.Range(0, actual.Length), m => Assert.Equal(0, (expected(m) - actual[m]).Magnitude, tolerance));

    private static Complex Sum(int count, Func<int, Complex> term) =>
        Enumerable.Range(0, count).Select(term).Aggregate(Complex.Add);

    private static Complex Turns(double turns) => Complex.FromPolarCoordinates(1, Math.Tau * turns);

    private static Samples Random(int length, int seed)
    {
        var random = RandomKey.FromSeed(seed).Open();
        return Samples.From([.. Enumerable.Range(0, length).Select(_ => random.ComplexNormal())]);
    }
}
