using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal;
using RadioNet.World.Mac;

namespace RadioNet.World.Phys;

/// <summary>A physical layer's frame format. It holds no state.</summary>
internal interface IPhy
{
    Duration AckAirtime { get; }

    /// <summary>From a frame's first sample to the one that its stamps stand for.</summary>
    Duration ToReference { get; }

    /// <summary>What the data bits gain over BPSK at one bit per sample, as a ratio of powers.</summary>
    double SpreadingGain { get; }

    EqualizerSpan Equalizer { get; }

    Duration AirtimeOf(Frame frame);

    /// <summary>From a frame's first sample to the first that carries the MAC's bits.</summary>
    /// <param name="frame">Null for an acknowledgement.</param>
    Duration ToData(Frame? frame);

    /// <summary>How many of a frame's first samples a receiver estimates from.</summary>
    int SampledLength(Frame frame);

    IModem CreateModem();
}

/// <summary>A physical layer's transmitter and receiver, with the working storage of one thread.</summary>
internal interface IModem : IFrameMeasurement
{
    /// <summary>Samples of a frame at unit power that cover at least a given stretch. They last until the next call.</summary>
    /// <param name="frame">Null for an acknowledgement.</param>
    /// <param name="data">Names the random symbols that stand for the data bits.</param>
    /// <param name="from">The first sample needed.</param>
    /// <param name="until">One past the last; no later than the frame's end.</param>
    /// <returns>The samples, and the number in the frame of the first one.</returns>
    (Samples Samples, int First) Modulate(Frame? frame, RandomKey data, int from, int until);

    /// <summary>Looks for a frame in noisy samples, and keeps what it measures. Null if it finds none.</summary>
    /// <param name="samples">
    /// Some noise, then the frame's first <see cref="IPhy.SampledLength"/> samples and their echoes.
    /// </param>
    /// <param name="soundingSymbols">As the frame's header gives it.</param>
    Detection? Demodulate(Samples samples, int soundingSymbols);
}

/// <summary>What a receiver found in its samples.</summary>
/// <param name="Reference">The index that it took for the reference sample.</param>
/// <param name="CarrierOffset">The sender's carrier less its own.</param>
/// <param name="Snr">Measured on the preamble.</param>
internal readonly record struct Detection(int Reference, Frequency CarrierOffset, Decibels Snr);
