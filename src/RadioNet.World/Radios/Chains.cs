using System.Numerics;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using RadioNet.Signal.Impairments;
using RadioNet.World.Clocks;

namespace RadioNet.World.Radios;

/// <summary>Builds the impairments of a radio's transmitter and receivers from its <c>front_end</c> keys.</summary>
internal sealed class Chains(Site site)
{
    private static readonly Frequency UsualLoopBandwidth = new(100e3);
    private static readonly Decibels UsualBackOff = new(12);

    private readonly Frequency _sampleRate = site.Scenario.Radio.SampleRate;
    private readonly RandomKey _key = site.Key.With("front end");

    public static (int Bits, Decibels BackOff)? ConverterOf(FrontEndSettings keys) =>
        keys.AdcBits is { } bits ? (bits, keys.AdcBackOff ?? UsualBackOff) : null;

    public static IqImbalance MixerOf(Decibels? gain, double? degrees) =>
        IqImbalance.Of(gain ?? default, double.DegreesToRadians(degrees ?? 0));

    /// <summary>Null for a perfect transmitter.</summary>
    public TransmitChain? OfSender(RadioAddress radio) => site.SettingsOf(radio).FrontEnd is { ImpairsSending: true } keys
        ? new(MixerOf(keys.TxIqGain, keys.TxIqPhase), OffsetOf(keys.TxDcOffset, KeyOf(radio, "leak")), OscillatorOf(radio, keys))
        : null;

    /// <summary>Null for a perfect receiver.</summary>
    public ReceiveChain? OfReceiver(in Window window) => site.SettingsOf(window.Radio).FrontEnd is { ImpairsReceiving: true } keys
        ? new(
            OscillatorOf(window.Radio, keys),
            MixerOf(keys.RxIqGain, keys.RxIqPhase),
            OffsetOf(keys.RxDcOffset, KeyOf(window.Radio, "dc").With(window.Antenna)),
            ConverterOf(keys))
        : null;

    public LinkChains Between(in Passage passage, in Window window) =>
        new(OfSender(passage.Transmission.Sender), SampleAt(passage.Leaves), OfReceiver(window), SampleAt(window.First));

    /// <summary>Numbers a radio's samples, so that its one oscillator has one phase at each, whoever asks.</summary>
    public long SampleAt(ClockReading crystal) => (long)Math.Round(_sampleRate.CyclesIn(crystal.Local.SinceZero));

    private static Complex OffsetOf(Decibels? level, RandomKey key) =>
        level is { Value: var decibels } ? Math.Pow(10, decibels / 20) * key.Open().Phasor() : 0;

    private RandomKey KeyOf(RadioAddress radio, string purpose) => _key.With(purpose).With(radio.Index);

    private PhaseNoise? OscillatorOf(RadioAddress radio, FrontEndSettings keys) => keys.PhaseNoise is > 0 and var degrees
        ? new(
            double.DegreesToRadians(degrees),
            (keys.LoopBandwidth ?? UsualLoopBandwidth).Hertz / _sampleRate.Hertz,
            KeyOf(radio, "phase"))
        : null;
}
