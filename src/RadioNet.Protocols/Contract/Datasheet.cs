using RadioNet.Core;

namespace RadioNet.Protocols;

/// <summary>The nominal figures of a radio, which firmware may rely on. It holds nothing about the one unit.</summary>
public sealed record Datasheet
{
    internal Datasheet()
    {
    }

    /// <summary>The nominal carrier.</summary>
    public Frequency Carrier { get; internal init; }

    /// <summary>The nominal sample rate.</summary>
    public Frequency SampleRate { get; internal init; }

    /// <summary>
    /// The standard deviation that the timestamp layer adds to a stamp on an idle medium, beyond the sample grid.
    /// </summary>
    public Duration StampDeviation { get; internal init; }

    /// <summary>
    /// How early an arrival stamp is by design, because the receiver opens its window ahead of the strongest path. It cancels
    /// in a two-way exchange and between two receivers; a one-way protocol adds it to
    /// <see cref="Reception{TMessage}.ArrivedAt"/>.
    /// </summary>
    public Duration ArrivalLead { get; internal init; }

    /// <summary>The least host delay between a frame's two stamps; null at the MAC, where none lies between them.</summary>
    internal Duration? LeastUnstampedDelay { get; init; }

    internal Phy Phy { get; init; }

    internal int Antennas { get; init; }

    internal FrequencyNoise ClockNoise { get; init; }

    /// <summary>The rate of change of skew that ageing causes, per second.</summary>
    internal double Ageing { get; init; }

    /// <summary>The rate of change of skew that a designer would allow for, from heat and ageing, per second.</summary>
    internal double SkewDrift { get; init; }

    /// <summary>The least time between a call to transmit or capture and the first sample.</summary>
    internal Duration LeadTime { get; init; }
}
