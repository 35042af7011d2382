using System.Numerics;

namespace RadioNet.Signal.Impairments;

/// <summary>What a transmitter does to samples of unit power, in this order.</summary>
/// <param name="Mixer">Its imbalance.</param>
/// <param name="DcOffset">The carrier that leaks.</param>
/// <param name="Oscillator">Null for a clean one.</param>
internal sealed record TransmitChain(IqImbalance Mixer, Complex DcOffset, PhaseNoise? Oscillator)
{
    /// <param name="samples">They are changed in place.</param>
    /// <param name="first">The number of the first, by the sender's crystal.</param>
    public void Apply(Samples samples, long first)
    {
        Mixer.Apply(samples, DcOffset);
        Oscillator?.Turn(samples, first, 1);
    }
}
