using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Uwb;

namespace RadioNet.Signal.Tests.Uwb;

public sealed class AccumulatorTests
{
    [Theory]
    [InlineData(16)]
    [InlineData(64)]
    public void A_code_has_no_periodic_sidelobes(int prf)
    {
        var code = Links.FormatOf(prf, 64).Code.Elements.ToArray();

        var correlation = Enumerable.Range(0, code.Length)
            .Select(lag => Enumerable.Range(0, code.Length).Sum(index => code[index] * code[(index + lag) % code.Length]));

        Assert.Equal([prf, .. new int[code.Length - 1]], correlation);
    }

    [Theory]
    [InlineData(16, 4096)]
    [InlineData(64, 512)]
    [InlineData(64, 64)]
    public void The_preamble_and_the_data_have_unit_power_in_whichever_stretches_they_are_made(int prf, int chipsPerBit)
    {
        var format = Links.FormatOf(prf, 16) with { ChipsPerBit = chipsPerBit };
        var transmitter = new HrpTransmitter(format);
        Samples whole = new(format.LengthWith(20)), part = new(3000);

        transmitter.Write(RandomKey.FromSeed(1), 0, whole);
        transmitter.Write(RandomKey.FromSeed(1), format.MarkerSample - 1001, part);

        var samples = whole.ToArray();
        Assert.Equal(1, samples[..(16 * format.SymbolLength)].Average(Power), 0.01);
        Assert.Equal(1, samples[format.MarkerSample..].Average(Power), 0.01);
        Assert.Equal(samples.AsSpan(format.MarkerSample - 1001, 3000).ToArray(), part.ToArray());
    }

    // The last two locks are off by a fifth and by a half of a cycle over the sum. The limit is that of the interpolators.
    [Theory]
    [InlineData(64, 64, 0, 0)]
    [InlineData(16, 16, -40, -40)]
    [InlineData(64, 1024, 40, 40)]
    [InlineData(64, 64, 20, 20.6)]
    [InlineData(16, 128, -7, -7.7)]
    public void One_rendered_symbol_is_the_whole_preamble_rendered_plainly(int prf, int symbols, double ppm, double lockPpm)
    {
        var format = Links.FormatOf(prf, symbols);
        var rays = MultipathProfiles.Named("uwb-cm1").Draw(RandomKey.FromSeed(symbols).Open());
        var (arrival, following) = (Links.Arriving(40.3, ppm), Links.LockOn(format, lockPpm));
        var plain = new PlainPreamble(format);
        var accumulator = new PreambleAccumulator(format);

        plain.Add(rays, arrival);
        accumulator.Begin(following);
        var added = accumulator.Add(rays, arrival);

        Assert.Equal(format.AccumulatedSymbols, added);
        var limitDb = ppm == lockPpm ? -45 : -35;
        Assert.InRange(ErrorDb(plain.Accumulate(following), accumulator.Taps), -200, limitDb);
    }

    // Its first symbol is cut by the start of the sum, or its last by the end. That is an error of one symbol's energy or so.
    [Theory]
    [InlineData(20.2, 700)]
    [InlineData(21, 30_500)]
    [InlineData(-15, 10_100)]
    public void Another_preamble_adds_up_as_far_as_its_carrier_keeps_in_step(double ppm, double delay)
    {
        var format = Links.FormatOf(64, 64);
        Ray[] rays = [new(0, 0.8), new(7.3e-9, new Complex(0, 0.6))];
        var (arrival, following) = (Links.Arriving(delay, ppm), Links.LockOn(format, 20));
        var plain = new PlainPreamble(format);
        var accumulator = new PreambleAccumulator(format);

        plain.Add(rays, arrival);
        accumulator.Begin(following);
        accumulator.Add(rays, arrival);

        var oneSymbol = (double)format.SymbolLength / format.AccumulatedSymbols;
        Assert.InRange(ErrorOf(plain.Accumulate(following), accumulator.Taps), 0, 2 * oneSymbol);
    }

    [Fact]
    public void Noise_keeps_its_variance_through_the_plain_accumulator()
    {
        var format = Links.FormatOf(64, 64);
        var plain = new PlainPreamble(format);
        Noise.Add(plain.Heard, 1, RandomKey.FromSeed(1));

        // Four standard errors over 1,016 taps.
        Assert.Equal(1, plain.Accumulate(Links.LockOn(format, 0)).Average(Power), 0.125);
    }

    private static double Power(Complex value) => value.Magnitude * value.Magnitude;

    private static double ErrorOf(Complex[] expected, Samples actual) =>
        expected.Zip(actual.ToArray(), (a, b) => Power(a - b)).Sum();

    private static double ErrorDb(Complex[] expected, Samples actual) =>
        10 * Math.Log10(ErrorOf(expected, actual) / expected.Sum(Power));
}
