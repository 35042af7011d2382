using System.Numerics;
using MathNet.Numerics.Distributions;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Impairments;
using RadioNet.Signal.Kernels;

namespace RadioNet.Signal.Tests.Impairments;

public sealed class KernelTests
{
    private static readonly RandomKey Key = RandomKey.FromSeed(601);

    // 20,000 correlation times give the variance to 1%.
    [Theory]
    [InlineData(0.5, 0, 1)]
    [InlineData(8, 0, 1)]
    [InlineData(8, 0, 8)]
    [InlineData(3000, 9, 5)]
    public void Phase_noise_has_its_variance_and_forgets_at_the_loop_bandwidth(double correlationTime, int level, int lag)
    {
        var radians = new double[160_000];

        new PhaseNoise(0.1, 1 / (Math.Tau * correlationTime), Key).Write(-5000, level, radians);

        var change = radians.Zip(radians.Skip(lag), (early, late) => (late - early) * (late - early)).Average();
        Assert.Equal(1, radians.Average(angle => angle * angle) / 0.01, 0.03);
        Assert.Equal(1, change / (0.02 * (1 - Math.Exp(-(lag << level) / correlationTime))), 0.03);
    }

    [Fact]
    public void Every_stretch_of_an_oscillator_agrees_with_every_other()
    {
        var oscillator = new PhaseNoise(0.1, 0.003, Key);
        double[] whole = new double[4096], part = new double[1500], coarse = new double[64];

        oscillator.Write(-1024, 0, whole);
        oscillator.Write(-77, 0, part);
        oscillator.Write(-16, 6, coarse);

        Assert.Equal(whole.AsSpan(1024 - 77, 1500).ToArray(), part);
        Assert.Equal(whole.Where((_, sample) => sample % 64 == 0), coarse);
    }

    [Theory]
    [InlineData(0.2, 0)]
    [InlineData(0, 3)]
    [InlineData(-3, 20)]
    public void The_image_of_a_tone_is_as_the_textbook_gives_it(double decibels, double degrees)
    {
        var (gain, angle) = (Math.Pow(10, decibels / 20), double.DegreesToRadians(degrees));
        var tone = Samples.From(ToneAt(0.07));

        IqImbalance.Of(new Decibels(decibels), angle).Apply(tone, new Complex(0, 0.1));

        var expected = (1 + (gain * gain) - (2 * gain * Math.Cos(angle))) / (1 + (gain * gain) + (2 * gain * Math.Cos(angle)));
        Assert.Equal(1, PowerAt(-0.07) / PowerAt(0.07) / expected, 0.001);
        Assert.Equal(1, PowerAt(-0.07) + PowerAt(0.07), 0.001);
        Assert.Equal(0.01, PowerAt(0), 1e-5);

        static Complex[] ToneAt(double frequency) =>
            [.. Enumerable.Range(0, 100).Select(sample => Complex.FromPolarCoordinates(1, Math.Tau * frequency * sample))];

        double PowerAt(double frequency) =>
            (tone.ToArray().Zip(ToneAt(frequency), Complex.Divide).Aggregate(Complex.Add) / tone.Length).Power();
    }

    // Steps alone, steps and clipping alike, and clipping alone.
    [Theory]
    [InlineData(8, 15)]
    [InlineData(4, 8)]
    [InlineData(12, 3)]
    public void Gaussian_samples_get_a_twelfth_of_a_step_squared_and_lose_their_tails(int bits, double backOff)
    {
        var input = NoiseOf(100_000, 2);
        var output = Samples.From(input.ToArray());

        new ReceiveChain(null, IqImbalance.None, 0, (bits, new Decibels(backOff))).Apply(output, 0);

        var step = 2 * Math.Pow(10, backOff / 20) / (1 << bits);
        var top = step * ((1 << bits) - 1) / 2;
        var beyond = 2 * Normal.CDF(0, 1, -top);
        var expected = ((1 - beyond) * step * step / 12) + ((1 + (top * top)) * beyond) - (2 * top * Normal.PDF(0, 1, top));
        Assert.Equal(1, input.ToArray().Zip(output.ToArray(), (a, b) => (a - b).Power()).Average() / 2 / expected, 0.04);
    }

    [Theory]
    [InlineData(1, 1, 0.3)]
    [InlineData(3, 1.5, 2)]
    [InlineData(4, 0.5, 3)]
    public void The_moments_of_a_converter_are_those_of_its_output(int bits, double step, double input)
    {
        var quantizer = new Quantizer(bits, step);
        var samples = NoiseOf(50_000, 2);
        IqImbalance.None.Apply(samples, input);

        quantizer.Apply(samples);

        var (mean, square) = quantizer.MomentsAt(input, 1);
        Assert.Equal(samples.I.ToArray().Average(), mean, 0.015);
        Assert.Equal(1, samples.I.ToArray().Average(value => value * value) / square, 0.015);
    }

    [Fact]
    public void The_gain_control_levels_a_burst_and_not_the_silence_around_it()
    {
        var samples = NoiseOf(50_000, 1);
        Noise.Add(samples.Slice(10_000, 4000), 99, Key.With("burst"));

        Assert.Equal(100, GainControl.LevelOf(samples), 5.0);
    }

    [Fact]
    public void Silence_stays_silent()
    {
        var samples = new Samples(5);

        new ReceiveChain(null, IqImbalance.None, 0.1, (8, new Decibels(12))).Apply(samples, 0);

        Assert.Equal(0, Correlation.Energy(samples));
    }

    private static Samples NoiseOf(int length, double power)
    {
        var samples = new Samples(length);
        Noise.Add(samples, power, Key);
        return samples;
    }
}
