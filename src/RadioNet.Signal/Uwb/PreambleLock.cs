using RadioNet.Core;

namespace RadioNet.Signal.Uwb;

/// <summary>
/// How a receiver follows a preamble while it accumulates: it turns the samples back by the carrier offset that it has measured,
/// and reads them at the rate that this offset implies, as one crystal drives the sender's carrier and its chips.
/// </summary>
/// <param name="Origin">The sample at which the first accumulated symbol's tap 0 is read.</param>
/// <param name="Cfo">As measured.</param>
/// <param name="Carrier">The nominal one.</param>
internal readonly record struct PreambleLock(int Origin, Frequency Cfo, Frequency Carrier)
{
    /// <summary>The receiver's samples from one tap to the next.</summary>
    public double RateRatio => 1 / (1 + (Cfo.Hertz / Carrier.Hertz));

    /// <summary>The sample of a tap, where taps are counted on through all symbols.</summary>
    public double SampleOf(double tap) => Origin + (tap * RateRatio);

    public double TapOf(double sample) => (sample - Origin) / RateRatio;

    /// <summary>By how much a sample is turned back.</summary>
    public double PhaseAt(double sample) => Math.Tau * Cfo.Hertz * (sample - Origin) / HrpFormat.SampleRate.Hertz;
}
