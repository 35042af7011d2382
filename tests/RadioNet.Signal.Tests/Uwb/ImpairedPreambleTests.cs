using System.Numerics;
using RadioNet.Core;
using RadioNet.Signal.Channels;
using RadioNet.Signal.Impairments;
using RadioNet.Signal.Kernels;
using RadioNet.Signal.Uwb;

namespace RadioNet.Signal.Tests.Uwb;

/// <summary>Sets the accumulated symbol against a whole preamble, of which every sample has passed through the chains.</summary>
public sealed class ImpairedPreambleTests
{
    private static readonly RandomKey Key = RandomKey.FromSeed(601);
    private static readonly Ray[] Rays = [new(0, 0.8), new(7.3e-9, new Complex(0, 0.6))];
    private static readonly IqImbalance Mixer = IqImbalance.Of(new Decibels(2), 0.3);
    private static readonly TransmitChain CleanSender = new(IqImbalance.None, 0, null);
    private static readonly ReceiveChain CleanReceiver = new(null, IqImbalance.None, 0, null);

    // Each is measured against the change that it makes, which is small once the carrier turns.
    [Theory]
    [InlineData("sender's image", 20)]
    [InlineData("leak", 20)]
    [InlineData("receiver's image", 0)]
    [InlineData("receiver's image", 1)]
    [InlineData("dc", 0)]
    [InlineData("dc", -9)]
    public void Images_and_dc_add_up_as_far_as_they_keep_in_step(string impairment, double ppm)
    {
        var link = new Link(Links.FormatOf(64, 32), ppm, 0);
        var chains = impairment switch
        {
            "sender's image" => new LinkChains(CleanSender with { Mixer = Mixer }, 0, null, 0),
            "leak" => new LinkChains(CleanSender with { DcOffset = new Complex(0.1, 0.2) }, 0, null, 0),
            "receiver's image" => new LinkChains(null, 0, CleanReceiver with { Mixer = Mixer }, 0),
            _ => new LinkChains(null, 0, CleanReceiver with { DcOffset = new Complex(0.1, 0.2) }, 0),
        };

        var expected = Less(link.Plain(chains, 0), link.Plain(default, 0));
        var actual = Less(link.Fast(chains, 0).Taps, link.Fast(default, 0).Taps);

        Assert.InRange(Energy(Less(actual, expected)) / Energy(expected), 0, 0.01);
    }

    [Theory]
    [InlineData(30e3, 0)]
    [InlineData(1e6, 20)]
    public void Phase_noise_takes_from_the_paths_and_scatters_over_the_taps(double bandwidth, double ppm)
    {
        var link = new Link(Links.FormatOf(64, 128), ppm, 0);
        PhaseNoise Oscillator(int radio) => new(0.4, bandwidth / HrpFormat.SampleRate.Hertz, Key.With(radio));
        var chains = new LinkChains(
            CleanSender with { Oscillator = Oscillator(1) }, 123_456, CleanReceiver with { Oscillator = Oscillator(2) }, -7890);

        var plain = link.Plain(chains, 0);
        var (taps, noise) = link.Fast(chains, 0);

        Assert.InRange((Share(plain, taps) - 1).Magnitude, 0, 0.01);
        Assert.InRange(Energy(taps) / Energy(link.Fast(default, 0).Taps), 0.6, 0.9);

        // The scattered power lies in a few dozen sidelobes, and so is known to a fifth or so.
        Assert.InRange(Energy(Less(plain, taps)) / taps.Length / noise, 0.5, 1.6);
    }

    // The last case is a limit that the manual states: with steps far above the noise, only some of the distortion is rendered.
    [Theory]
    [InlineData(64, 1, 0, -10)]
    [InlineData(64, 3, 12, 0)]
    [InlineData(16, 2, 6, -5)]
    [InlineData(64, 4, 15, 20, 2)]
    public void A_converter_scales_the_taps_and_adds_noise(int prf, int bits, double backOff, double snrDb, double mostRest = 1.1)
    {
        var link = new Link(Links.FormatOf(prf, 64), 20, snrDb);
        var chains = new LinkChains(null, 0, CleanReceiver with { Converter = (bits, new Decibels(backOff)) }, 0);

        var plain = link.Plain(chains, 1);
        var (taps, noise) = link.Fast(chains, 1);

        // The noise is known to 3% from 1,016 taps, and the plain interpolator takes off up to 7% at the band's edge.
        Assert.InRange((Share(plain, taps) - 1).Magnitude, 0, 0.05);
        Assert.InRange(Energy(Less(plain, taps)) / taps.Length / noise, 0.85, mostRest);
    }

    private static Complex[] Less(Complex[] one, Complex[] other) => [.. one.Zip(other, Complex.Subtract)];

    private static double Energy(Complex[] taps) => taps.Sum(tap => tap.Power());

    private static Complex Share(Complex[] taps, Complex[] shape) =>
        taps.Zip(shape, (tap, part) => tap * Complex.Conjugate(part)).Aggregate(Complex.Add) / Energy(shape);

    private sealed record Link(HrpFormat Format, double Ppm, double SnrDb)
    {
        private Arrival Arrival => Links.Arriving(40.3, Ppm, SnrDb);

        public Complex[] Plain(LinkChains chains, double noise)
        {
            var plain = new PlainPreamble(Format);
            plain.Add(Rays, Arrival, sent => chains.Sender?.Apply(sent, chains.FirstSent));
            Noise.Add(plain.Heard, noise, Key);
            var preamble = plain.Heard.Slice(0, (Format.PreambleSymbols + 1) * Format.SymbolLength);
            chains.Receiver?.Apply(preamble, chains.FirstReceived);
            return plain.Accumulate(Links.LockOn(Format, Ppm));
        }

        /// <summary>The taps without noise, and the variance of the noise that they are due.</summary>
        public (Complex[] Taps, double Noise) Fast(LinkChains chains, double noise)
        {
            var accumulator = new PreambleAccumulator(Format);
            var preambles = new ImpairedPreambles(Format, accumulator);
            var conversion = new PreambleConverter(Format).Convert(Rays, Arrival, noise, chains.Receiver);
            accumulator.Begin(Links.LockOn(Format, Ppm));
            var phasors = new SymbolPhasors(Format).Of(chains, Arrival);
            var (_, scattered) = preambles.Add(Rays, Arrival, chains, phasors, conversion.Distortion);
            preambles.Finish(chains.Receiver ?? CleanReceiver, conversion);
            return (accumulator.Taps.ToArray(), conversion.Gain * conversion.Gain * (noise + scattered + conversion.Noise));
        }
    }
}
