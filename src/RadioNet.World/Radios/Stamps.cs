using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using RadioNet.World.Clocks;
using RadioNet.World.Mac;
using RadioNet.World.Phys;
using RadioNet.World.Propagation;

namespace RadioNet.World.Radios;

/// <summary>
/// Reads a counter where a radio's timestamp layer does. Above the MAC, firmware corrects its stamps for the frame's length,
/// which it knows, and for nothing else.
/// </summary>
internal static class Stamps
{
    public static Duration DeviationOf(RadioSettings radio)
    {
        var access = new MacCatalogue(PhyCatalogue.For(radio)).For(radio.Mac).AccessVariance;
        var (stamp, delays) = (radio.Timestamp, radio.Delays);
        var layer = stamp.Layer switch
        {
            TimestampLayer.Driver => (access + delays.Reception.Variance()) / 2,
            TimestampLayer.Application =>
                (access + delays.Reception.Variance() + delays.Send.Variance() + delays.Receive.Variance()) / 2,
            _ => 0,
        };

        // It is the rms over a frame's two stamps, of which one has the arrival's jitter.
        var jitter = Math.Pow(stamp.Jitter.Seconds, 2) + (Math.Pow(stamp.ArrivalJitter.Seconds, 2) / 2);
        return Duration.FromSeconds(Math.Sqrt(layer + jitter + (Math.Pow(TickOf(radio).Seconds, 2) / 12)));
    }

    public static Duration TickOf(RadioSettings radio) =>
        Duration.Max(radio.Timestamp.Resolution, new Ticks(radio.Timer).FineStep);

    /// <summary>The drawn error of one radio's stamp on a frame.</summary>
    public static Duration JitterOf(Site site, Transmission transmission, RadioAddress reader)
    {
        var settings = site.SettingsOf(reader).Timestamp;
        var deviation = reader == transmission.Sender ? settings.Jitter : settings.WholeArrivalJitter;
        return deviation > Duration.Zero
            ? deviation * site.Key.With("jitter").With(transmission.Sender.Index).With(transmission.Sequence).With(reader.Index)
                .Open().Normal()
            : Duration.Zero;
    }

    public static Duration? LeastUnstampedDelayOf(RadioSettings radio) => radio.Timestamp.Layer switch
    {
        TimestampLayer.Driver => radio.Delays.Reception.Min,
        TimestampLayer.Application => radio.Delays.Send.Min + radio.Delays.Reception.Min + radio.Delays.Receive.Min,
        _ => null,
    };

    public static Duration LeadOf(RadioSettings radio) =>
        radio.Timestamp.Layer == TimestampLayer.Mac ? PhyCatalogue.For(radio).ArrivalLead : Duration.Zero;

    /// <param name="site">The truth.</param>
    /// <param name="transmission">A frame on the air.</param>
    /// <param name="firstSample">The sender's counter at the frame's first sample.</param>
    public static LocalTime OfSending(Site site, Transmission transmission, LocalTime firstSample)
    {
        var (settings, counter) = (site.SettingsOf(transmission.Sender).Timestamp, site.CounterOf(transmission.Sender));
        var start = settings.Layer switch
        {
            TimestampLayer.Application => counter.At(transmission.Frame!.CalledAt).Local,
            TimestampLayer.Driver => counter.At(transmission.Frame!.QueuedAt).Local,
            _ => firstSample,
        };
        return AsRead(site, settings, start + site.Phy.ToReference, transmission, transmission.Sender);
    }

    /// <param name="site">The truth.</param>
    /// <param name="received">The frame's way up through the host.</param>
    /// <param name="reference">The receiver's counter at the sample that its PHY took for the reference sample.</param>
    public static LocalTime OfArrival(Site site, Interrupt.Received received, LocalTime reference)
    {
        var (settings, counter) = (site.SettingsOf(received.Radio).Timestamp, site.CounterOf(received.Radio));
        var afterReference = received.Transmission.End - received.Transmission.Start - site.Phy.ToReference;
        var reading = settings.Layer switch
        {
            TimestampLayer.Application => counter.At(received.At).Local - afterReference,
            TimestampLayer.Driver => counter.At(received.DriverAt).Local - afterReference,
            _ => reference + BiasOf(site.SettingsOf(received.Radio), received.Power),
        };
        return AsRead(site, settings, reading, received.Transmission, received.Radio);
    }

    private static Duration BiasOf(RadioSettings radio, double powerOverNoise) =>
        radio.StampBias?.At(new Power(LinkBudget.NoiseOf(radio).Dbm + Decibels.FromRatio(powerOverNoise).Value)) ?? Duration.Zero;

    private static LocalTime AsRead(
        Site site, TimestampSettings settings, LocalTime exact, Transmission transmission, RadioAddress reader)
    {
        exact = site.TicksOf(reader).LastFine(exact + JitterOf(site, transmission, reader));
        var tick = Math.Max(1, settings.Resolution.Picoseconds);
        return exact - new Duration(((exact.SinceZero.Picoseconds % tick) + tick) % tick);
    }
}
