using RadioNet.Core;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;
using RadioNet.Signal.Impairments;
using RadioNet.Signal.Kernels;
using RadioNet.World.Radios;

namespace RadioNet.World.Surveys;

/// <summary>Front ends whose keys do nothing, or that are too poor for what the error curve and the receivers assume.</summary>
internal static class FrontEndWarnings
{
    // Distortion of this share takes 1.2 dB from a SINR of 5 dB.
    private const double MostDistortion = 0.1;

    // In a loop of 100 kHz, this spoils 802.11a's carrier offset as much as the noise of a weak link, at 9 dB, does.
    private const double MostPhaseNoiseDegrees = 2;

    public static IEnumerable<string> Of(Scenario scenario)
    {
        var fronts = scenario.Radios.Select(radio => radio.Settings.FrontEnd).Distinct().ToList();
        if (fronts.Any(keys => keys.LoopBandwidth is not null) && fronts.All(keys => keys.PhaseNoise is null))
        {
            yield return "front_end.loop_bandwidth does nothing without front_end.phase_noise.";
        }

        if (fronts.Any(keys => keys.AdcBackOff is not null) && fronts.All(keys => keys.AdcBits is null))
        {
            yield return "front_end.adc_back_off does nothing without front_end.adc_bits.";
        }

        if (fronts.Max(keys => keys.PhaseNoise) is > MostPhaseNoiseDegrees and var degrees)
        {
            yield return $"Phase noise of {degrees:0.#} degrees spoils the skew that is read from a frame's carrier, and "
                + "the variance that it states for that skew does not allow for it: sync may settle late, and ranges may err.";
        }

        if (fronts.Max(OfSending) + fronts.Max(OfReceiving) is > MostDistortion and var share)
        {
            yield return $"The worst front ends distort a signal by about {Decibels.FromRatio(share).Value:0} dB of its power. "
                + "That is in the samples, but not in the error curve of data bits: real radios would lose more frames.";
        }
    }

    private static double OfSending(FrontEndSettings keys) =>
        keys.ImpairsSending ? ShareOf(keys, keys.TxIqGain, keys.TxIqPhase, keys.TxDcOffset) : 0;

    private static double OfReceiving(FrontEndSettings keys) =>
        keys.ImpairsReceiving ? ShareOf(keys, keys.RxIqGain, keys.RxIqPhase, keys.RxDcOffset) + OfConverter(keys) : 0;

    private static double ShareOf(FrontEndSettings keys, Decibels? gain, double? degrees, Decibels? offset) =>
        1 - Math.Exp(-Math.Pow(double.DegreesToRadians(keys.PhaseNoise ?? 0), 2))
            + Chains.MixerOf(gain, degrees).Image.Power()
            + (offset?.Ratio ?? 0);

    // A twelfth of a step squared, for I and for Q of a signal of unit power.
    private static double OfConverter(FrontEndSettings keys) => Chains.ConverterOf(keys) is var (bits, backOff)
        ? Math.Pow(Quantizer.For(1, bits, backOff).Step, 2) / 6
        : 0;
}
