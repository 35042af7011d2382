using RadioNet.Core;

namespace RadioNet.Scenarios.Model;

/// <summary>Delays and impairments between the converters and the antenna, which protocols do not know.</summary>
internal sealed record FrontEndSettings
{
    /// <summary>On the way out. It is negative where calibration takes off too much.</summary>
    [Key(Min = "-10us", Max = "10us")]
    public Duration TxDelay { get; init; }

    /// <summary>On the way in. It too may be negative.</summary>
    [Key(Min = "-10us", Max = "10us")]
    public Duration RxDelay { get; init; }

    /// <summary>The synthesizer's integrated phase noise, RMS, in sending and receiving alike.</summary>
    [Key(Unit = "deg", Max = "180deg", Default = "none")]
    public double? PhaseNoise { get; init; }

    /// <summary>The offset up to which the phase noise is flat. Beyond it, it falls by 20 dB a decade.</summary>
    [Key(Min = "1Hz", Max = "100MHz", Default = "100kHz")]
    public Frequency? LoopBandwidth { get; init; }

    /// <summary>The gain of the transmitter's Q branch over its I branch.</summary>
    [Key(Min = "-6dB", Max = "6dB", Default = "0dB")]
    public Decibels? TxIqGain { get; init; }

    /// <summary>How far the transmitter's branches are from quadrature.</summary>
    [Key(Unit = "deg", Min = "-45deg", Max = "45deg", Default = "0deg")]
    public double? TxIqPhase { get; init; }

    /// <summary>The gain of the receiver's Q branch over its I branch.</summary>
    [Key(Min = "-6dB", Max = "6dB", Default = "0dB")]
    public Decibels? RxIqGain { get; init; }

    /// <summary>How far the receiver's branches are from quadrature.</summary>
    [Key(Unit = "deg", Min = "-45deg", Max = "45deg", Default = "0deg")]
    public double? RxIqPhase { get; init; }

    /// <summary>The carrier that leaks out with every transmission, relative to <c>tx_power</c> (dBc).</summary>
    [Key(Min = "-120dB", Max = "0dB", Default = "none")]
    public Decibels? TxDcOffset { get; init; }

    /// <summary>The DC at the converter, relative to the received power that the gain control levels.</summary>
    [Key(Min = "-120dB", Max = "0dB", Default = "none")]
    public Decibels? RxDcOffset { get; init; }

    /// <summary>The resolution of the receiver's converters, one for I and one for Q.</summary>
    [Key(Min = "1", Max = "16", Default = "unlimited")]
    public int? AdcBits { get; init; }

    /// <summary>How far below full scale the gain control puts the RMS of I and of Q. Peaks beyond full scale clip.</summary>
    [Key(Max = "60dB", Default = "12dB")]
    public Decibels? AdcBackOff { get; init; }

    public bool ImpairsSending => PhaseNoise > 0 || TxIqGain is not null || TxIqPhase is not null || TxDcOffset is not null;

    public bool ImpairsReceiving =>
        PhaseNoise > 0 || RxIqGain is not null || RxIqPhase is not null || RxDcOffset is not null || AdcBits is not null;
}
