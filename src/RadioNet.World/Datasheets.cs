using System.Collections.Concurrent;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Hardware;
using RadioNet.Scenarios.Model;
using RadioNet.World.Clocks;
using RadioNet.World.Mac;
using RadioNet.World.Phys;
using RadioNet.World.Radios;

namespace RadioNet.World;

/// <summary>Writes down for each kind of radio the nominal figures that its firmware is allowed to know.</summary>
internal sealed class Datasheets
{
    // What a designer would plan for: a room 10 °C from the crystal's turning point that warms by 0.2 °C a minute.
    private const double PlannedExcessDegrees = 10;
    private const double PlannedDegreesPerSecond = 0.2 / 60;

    // One draw in 2,000 is further above the mean, so two together are further above theirs less than once in 1,000.
    private const double RareDeviations = 3.3;

    // Covers the flight time that a capture looks back, and skew.
    private static readonly Duration LeadMargin = Duration.FromMicroseconds(18);

    // Covers an error of the arrival stamp, and the flight time to a radio 300 m away.
    private static readonly Duration ResponseMargin = Duration.FromMicroseconds(2);

    private readonly ConcurrentDictionary<RadioSettings, Datasheet> _written = new(ReferenceEqualityComparer.Instance);
    private readonly ConcurrentDictionary<(Datasheet Nominal, int Antennas), Datasheet> _recounted = new();

    public Datasheet Of(RadioSettings radio)
    {
        var nominal = _written.GetOrAdd(radio.Nominal ?? radio, kind => Write(kind, PhyCatalogue.For(kind)));

        // A drawn number of antennas is no secret: every recording has one set of samples for each.
        return nominal.Antennas == radio.Antennas
            ? nominal
            : _recounted.GetOrAdd((nominal, radio.Antennas), kind => kind.Nominal with { Antennas = kind.Antennas });
    }

    private static Datasheet Write(RadioSettings radio, IPhy phy) => new()
    {
        Phy = radio.Phy,
        Carrier = radio.Carrier,
        SampleRate = radio.SampleRate,
        Antennas = radio.Antennas,
        ClockNoise = Crystal.NoiseOf(radio.Clock),
        Ageing = AgeingOf(radio.Clock),
        SkewDrift = PlannedHeatDrift(radio.Clock) + AgeingOf(radio.Clock),
        StampDeviation = Stamps.DeviationOf(radio),
        ArrivalLead = Stamps.LeadOf(radio),
        LeastUnstampedDelay = Stamps.LeastUnstampedDelayOf(radio),
        LeadTime = (SlowestSendOf(radio) * 1.01) + phy.Timing.Turnaround + LeadMargin + new Ticks(radio.Timer).Step,
        ResponseTime = RarelyPassed(radio.Delays.Reception) + RarelyPassed(radio.Delays.Receive) + SlowestSendOf(radio)
            + phy.Timing.Turnaround + ResponseMargin + (radio.Timestamp.WholeArrivalJitter * RareDeviations),
        StampTick = Stamps.TickOf(radio),
        StampBias = radio.StampBias?.Rms ?? Duration.Zero,
        StampCounter = radio.Timer is { Bits: { } bits } timer && (timer.Fast ?? timer.Rate) is { } rate ? new(rate, bits) : null,
        PreambleTime = phy.ToReference,
        HasSeparateCrystal = radio.Crystal is not null,
        MostMessageBytes = phy.MostBytes - phy.BytesOf(new Frame { MessageKind = 1, Destination = RadioAddress.Everyone }),
        TimerRate = radio.Timer.Rate,
        Air = new AirFacts(
            phy.Channels.Count > 1 ? radio.ChannelsInUse : [],
            bytes => phy.AirtimeOf(new Frame { MessageKind = 1, Size = bytes, IsTimed = true }),
            bytes => phy.AirtimeOf(new Frame { MessageKind = 1, Size = bytes })),
    };

    private static Duration RarelyPassed(HostDelay delay) => delay.Min + (delay.Tail * Math.Exp(delay.Spread * RareDeviations));

    // Every unit must be able to keep the lead time, so it is the worst case and not the typical one.
    private static Duration SlowestSendOf(RadioSettings radio) =>
        radio.Draws.FirstOrDefault(drawn => drawn.Figure.Name == Figure.LeastSendDelay) is { } send
            ? Duration.FromSeconds(send.Distribution.Highest)
            : radio.Delays.Send.Min;

    private static double AgeingOf(ClockSettings clock) => Math.Abs(Oscillator.PerSecond(clock.Ageing));

    private static double PlannedHeatDrift(ClockSettings clock)
    {
        var curve = Crystal.TemperatureCurveOf(clock);
        var temperature = curve.Reference - PlannedExcessDegrees;
        return Math.Abs(curve.At(temperature + PlannedDegreesPerSecond) - curve.At(temperature));
    }
}
