using RadioNet.Core;
using RadioNet.Scenarios;
using RadioNet.Scenarios.Model;
using RadioNet.Signal.Kernels;
using RadioNet.World.Radios;

namespace RadioNet.World.Surveys;

/// <summary>Front ends whose keys do nothing, or that are so poor that the error curve of data bits is too kind.</summary>
internal static class FrontEndWarnings
{
    // Below this, the distortion takes under 2 dB from a SINR of 5 dB, at which every PHY's frames survive.
    private const double MostDistortion = 0.1;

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
        ? Math.Pow(Signal.Impairments.Quantizer.For(1, bits, backOff).Step, 2) / 6
        : 0;
}
