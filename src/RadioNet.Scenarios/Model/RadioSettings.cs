using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Hardware;

namespace RadioNet.Scenarios.Model;

/// <summary>The hardware of a radio: the <c>radio</c> section, with that radio's overrides.</summary>
internal sealed record RadioSettings
{
    private const string Shared = "all radios of a run share it";

    /// <summary>Defaults for the other keys: <c>cc2420</c>, <c>nrf52840</c>, <c>dw1000</c>, or a YAML file of them.</summary>
    /// <remarks>It only declares the key. What the key names is in <see cref="Layers"/>.</remarks>
    [Key(Default = "none")]
    public string? Hardware { get; init; }

    /// <summary>The physical layer.</summary>
    [Key(NotDrawn = Shared)]
    public Phy Phy { get; init; } = Phy.Ieee80211a;

    /// <summary>The centre of the band.</summary>
    [Key(Min = "1MHz", Default = "2.45GHz, 60GHz, 5.8GHz, 2.44GHz or 6489.6MHz, by phy", NotDrawn = Shared)]
    public Frequency Carrier { get; init; } = Frequency.FromGigahertz(2.45);

    /// <summary>Complex samples a second, which is also the bandwidth of their noise. O-QPSK takes 4MHz to 32MHz.</summary>
    [Key(Min = "1MHz", Max = "10GHz", Default = "20MHz, 2.64GHz, 125MHz, 4MHz or 998.4MHz, by phy", NotDrawn = Shared)]
    public Frequency SampleRate { get; init; } = Frequency.FromMegahertz(20);

    /// <summary>The O-QPSK channel that the radio starts on.</summary>
    [Key(Min = "11", Max = "26", Default = "26", NotDrawn = "it is a choice; use classes to put some radios on another")]
    public int? Channel { get; init; }

    /// <summary>The frame format of <c>ieee802154-hrp</c>.</summary>
    [Key(NotDrawn = Shared)]
    public UwbSettings? Uwb { get; init; }

    /// <summary>The number of receiving antennas.</summary>
    [Key(Min = "1", Max = "64")]
    public int Antennas { get; init; } = 1;

    /// <summary>The transmitted power.</summary>
    [Key(Default = "0dBm, or -14.3dBm on UWB")]
    public Power TxPower { get; init; } = new(0);

    /// <summary>The receiver's noise above thermal noise.</summary>
    [Key(Max = "100dB", Default = "7dB, or 15dB on O-QPSK")]
    public Decibels NoiseFigure { get; init; } = new(7);

    /// <summary>The weakest frame that is detected; also the carrier-sense level.</summary>
    [Key(Default = "-82dBm, -95dBm on O-QPSK, or by uwb.data_rate")]
    public Power Sensitivity { get; init; } = new(-82);

    /// <summary>The oscillator that drives the counter and, without a <c>crystal</c>, the sampling and the carrier.</summary>
    public ClockSettings Clock { get; init; } = new();

    /// <summary>The ticks of the counter, as a mote's timers have them.</summary>
    public TimerSettings Timer { get; init; } = new();

    /// <summary>A second oscillator, for the sampling and the carrier alone, as a mote's radio chip has.</summary>
    [Key(NotDrawn = "each unit draws its skew within the tolerance already")]
    public CrystalSettings? Crystal { get; init; }

    /// <summary>Delays and impairments between the converters and the antenna, which protocols do not know.</summary>
    public FrontEndSettings FrontEnd { get; init; } = new();

    /// <summary>Access to the medium.</summary>
    public MacSettings Mac { get; init; } = new();

    /// <summary>Where and how finely frames are stamped.</summary>
    public TimestampSettings Timestamp { get; init; } = new();

    /// <summary>The parts of a message's delay that the host causes, each a least delay plus a log-normal tail.</summary>
    public DelaySettings Delays { get; init; } = new();

    /// <summary>What the radio draws from its battery.</summary>
    public ConsumptionSettings Consumption { get; init; } = new();

    /// <summary>The charge of the battery. With one, the results give its life.</summary>
    [Key(Unit = "mAh", Min = "0.001mAh", Max = "10000000mAh", Default = "none")]
    public double? Battery { get; init; }

    /// <summary>The battery's mean voltage.</summary>
    [Key(Unit = "V", Min = "0.1V", Max = "100V")]
    public double Voltage { get; init; } = 3;

    /// <summary>The figures that vary from unit to unit. Their keys hold nominal values until a unit draws its own.</summary>
    [NotAKey]
    public IReadOnlyList<DrawnFigure> Draws { get; init; } = [];

    /// <summary>For a unit that has drawn figures, the settings that it drew them from. Units of one kind share these.</summary>
    [NotAKey]
    public RadioSettings? Nominal { get; init; }

    /// <summary>The hardware and the keys that these settings come from. Null if they were not read from a scenario.</summary>
    [NotAKey]
    public RadioLayers? Layers { get; init; }

    /// <summary>Null if its stamps do not vary with the power.</summary>
    public BiasCurve? StampBias =>
        Timestamp.Bias.Count == 0 ? null : Timestamp.Bias.FirstOrDefault(curve => curve.Prf is null || curve.Prf == Uwb?.Prf);

    /// <summary>The channels that the radio uses unless a protocol tunes it. Channel 0 stands for a PHY's only one.</summary>
    public IReadOnlyList<int> ChannelsInUse => Mac is { Access: MediumAccess.Tsch, Hopping: { } all } ? all : [Channel ?? 0];
}

/// <summary>The three parts of a message's delay that the host causes.</summary>
internal sealed record DelaySettings
{
    public static Duration LeastReception { get; } = Duration.FromMicroseconds(5);

    /// <summary>From the protocol's call to the MAC queue.</summary>
    public HostDelay Send { get; init; } = new() { Min = Duration.FromMicroseconds(300), Tail = Duration.FromMicroseconds(50) };

    /// <summary>From the frame's last sample to the driver's interrupt.</summary>
    public HostDelay Reception { get; init; } =
        new() { Min = Duration.FromMicroseconds(20), Tail = Duration.FromMicroseconds(2) };

    /// <summary>From the interrupt to the protocol's handler.</summary>
    public HostDelay Receive { get; init; } =
        new() { Min = Duration.FromMicroseconds(200), Tail = Duration.FromMicroseconds(50) };
}

/// <summary>A fixed least delay plus a log-normal tail.</summary>
internal sealed record HostDelay
{
    /// <summary>The least delay; for <c>reception</c> at least 5 µs.</summary>
    /// <remarks>It cannot be zero, because it is the engine's lookahead.</remarks>
    [Key(Min = "1us", Max = "1s")]
    public Duration Min { get; init; }

    /// <summary>The median of the tail.</summary>
    [Key(Max = "1s")]
    public Duration Tail { get; init; }

    /// <summary>The standard deviation of the tail's logarithm.</summary>
    [Key(Max = "3")]
    public double Spread { get; init; } = 0.8;
}
