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
    public Duration? LeastUnstampedDelay { get; internal init; }

    /// <summary>The physical layer.</summary>
    public Phy Phy { get; internal init; }

    /// <summary>How many antennas a <see cref="Recording"/> covers.</summary>
    public int Antennas { get; internal init; }

    /// <summary>The oscillator's random wander.</summary>
    public FrequencyNoise ClockNoise { get; internal init; }

    /// <summary>The rate of change of skew that ageing causes, per second.</summary>
    public double Ageing { get; internal init; }

    /// <summary>The rate of change of skew that a designer would allow for, from heat and ageing, per second.</summary>
    public double SkewDrift { get; internal init; }

    /// <summary>The least time between a call to transmit or capture and the first sample.</summary>
    public Duration LeadTime { get; internal init; }

    /// <summary>From a frame's last sample to the first of a relay, for all but one frame in a thousand.</summary>
    public Duration ResponseTime { get; internal init; }

    /// <summary>The step of a stamp, which is rounded down to it; zero if only the sample grid limits it.</summary>
    public Duration StampTick { get; internal init; }

    /// <summary>The rms of the error by which arrival stamps vary with the received power, over the chip's range.</summary>
    public Duration StampBias { get; internal init; }

    /// <summary>The register that holds a stamp in the chip; null unless the scenario gives <c>radio.timer.bits</c>.</summary>
    public StampCounter? StampCounter { get; internal init; }

    /// <summary>From a frame's first sample to its reference sample, by which a timed frame starts before its time.</summary>
    public Duration PreambleTime { get; internal init; }

    /// <summary>
    /// Whether the carrier comes from another crystal than the counter. If it does at either end of a link,
    /// <see cref="Reception{TMessage}.SenderSkew"/> says nothing of the two counters.
    /// </summary>
    public bool HasSeparateCrystal { get; internal init; }

    /// <summary>The channel that the radio starts on, or those that its MAC hops over. Empty if the PHY has none.</summary>
    public IReadOnlyList<int> Channels => Air.Channels;

    /// <summary>The most bytes of a message and its trailer that fit in any kind of frame.</summary>
    public int MostMessageBytes { get; internal init; } = int.MaxValue;

    /// <summary>Null for a counter that can be read at any instant.</summary>
    internal Frequency? TimerRate { get; init; }

    internal AirFacts Air { get; init; } = AirFacts.None;

    /// <summary>The length of a frame from <see cref="IRadio.BroadcastAt"/> or <see cref="IRadio.Relay"/>.</summary>
    public Duration AirtimeOf(int messageBytes) => Air.TimedAirtime(messageBytes);

    /// <summary>The length of a frame from <c>Send</c> or <see cref="IRadio.SendAt"/>, with no sounding symbols.</summary>
    /// <param name="messageBytes">Of the message and its trailer.</param>
    public Duration AddressedAirtimeOf(int messageBytes) => Air.AddressedAirtime(messageBytes);

    /// <summary>The first reading, at or after a given one, at which the timer ticks and an alarm can fire.</summary>
    public LocalTime NextTick(LocalTime reading) => TimerRate is { } rate ? SampleGrid.Next(reading, rate) : reading;

    /// <summary>The first reading, at or after a given one, at which the converters take or give a sample.</summary>
    /// <remarks>A radio with a crystal of its own has its samples elsewhere, up to one sample later.</remarks>
    public LocalTime NextSample(LocalTime reading) => SampleGrid.Next(reading, SampleRate);
}
