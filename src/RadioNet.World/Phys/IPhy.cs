using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal;
using RadioNet.Signal.Channels;
using RadioNet.World.Mac;

namespace RadioNet.World.Phys;

/// <summary>A physical layer's timings, frame format and error curve. It holds no state, and is cheap to make.</summary>
internal interface IPhy
{
    PhyTiming Timing { get; }

    PhyFacts Facts { get; }

    ChannelPlan Channels => ChannelPlan.Single;

    /// <summary>The share of the sampled noise that lies in the band which the error curve is stated for.</summary>
    double NoiseShare => 1;

    /// <summary>Whether its modem can demodulate a whole frame, so that overlapping copies of one need no error curve.</summary>
    bool DecodesCopies => false;

    Duration AckAirtime { get; }

    /// <summary>From a frame's first sample to the one that its stamps stand for.</summary>
    Duration ToReference { get; }

    /// <summary>How far ahead of that sample the receiver stamps by design.</summary>
    Duration ArrivalLead { get; }

    EqualizerSpan Equalizer { get; }

    /// <summary>From the first byte of the MAC's header to the last of the check sequence.</summary>
    /// <param name="frame">Null for an acknowledgement.</param>
    int BytesOf(Frame? frame);

    /// <summary>The most that <see cref="BytesOf"/> may be.</summary>
    int MostBytes => int.MaxValue;

    Duration AirtimeOf(Frame frame);

    /// <summary>From a frame's first sample to the first that carries the MAC's bits.</summary>
    /// <param name="frame">Null for an acknowledgement.</param>
    Duration ToData(Frame? frame);

    /// <summary>How many of a frame's first samples a receiver estimates from.</summary>
    int SampledLength(Frame frame);

    /// <summary>What a link's paths make of its mean power, over the band that this PHY occupies.</summary>
    double FadedPower(double meanPower, ReadOnlySpan<Ray> paths);

    /// <summary>The error curve: the chance that a stretch of data bits is all right.</summary>
    /// <param name="bits">Need not be whole.</param>
    /// <param name="sinr">Of the samples, as a ratio of powers; constant over the stretch.</param>
    double Survival(double bits, double sinr);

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
    /// Some noise, then the frame's first <see cref="IPhy.SampledLength"/> samples and their echoes. On UWB, their sum.
    /// </param>
    /// <param name="soundingSymbols">As the frame's header gives it.</param>
    Detection? Demodulate(Samples samples, int soundingSymbols);

    /// <summary>Whether the frame last found in some samples demodulates to the bytes of a given one.</summary>
    /// <remarks>Only for a PHY with <see cref="IPhy.DecodesCopies"/>, and a timed frame.</remarks>
    bool Decodes(Samples samples, Frame frame) => throw new NotSupportedException();
}

/// <summary>What a receiver found in its samples.</summary>
/// <param name="Reference">The index that it took for the reference sample. Only UWB's has a fraction.</param>
/// <param name="CarrierOffset">The sender's carrier less its own.</param>
/// <param name="Snr">Measured on the preamble.</param>
internal readonly record struct Detection(double Reference, Frequency CarrierOffset, Decibels Snr);
