using System.Numerics;
using RadioNet.Core;

namespace RadioNet.Signal.Impairments;

/// <summary>What a receiver does to its samples, in this order. It leaves their scale as it is.</summary>
/// <param name="Oscillator">Null for a clean one.</param>
/// <param name="Mixer">Its imbalance.</param>
/// <param name="DcOffset">Relative to the RMS that the <see cref="GainControl"/> levels.</param>
/// <param name="Converter">Null for one without steps or limits.</param>
internal sealed record ReceiveChain(
    PhaseNoise? Oscillator, IqImbalance Mixer, Complex DcOffset, (int Bits, Decibels BackOff)? Converter)
{
    /// <param name="samples">They are changed in place.</param>
    /// <param name="first">The number of the first, by the receiver's crystal.</param>
    public void Apply(Samples samples, long first)
    {
        var level = GainControl.LevelOf(samples);
        Oscillator?.Turn(samples, first, -1);
        Mixer.Apply(samples, DcOffset * Math.Sqrt(level));
        QuantizerAt(level)?.Apply(samples);
    }

    /// <param name="level">The power that the gain control has settled on. Without any there is nothing to convert.</param>
    public Quantizer? QuantizerAt(double level) =>
        Converter is var (bits, backOff) && level > 0 ? Quantizer.For(level, bits, backOff) : null;
}
