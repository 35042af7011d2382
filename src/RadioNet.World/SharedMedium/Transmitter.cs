using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World.Mac;

namespace RadioNet.World.SharedMedium;

/// <summary>A station's sending half: it numbers each burst and puts it on the air, which deafens the receiver.</summary>
internal sealed class Transmitter(Medium medium, Station station)
{
    private long _transmissions;

    /// <param name="frame">The one at the head of the queue.</param>
    /// <param name="access">The MAC's leave to send it as soon as the radio has turned round.</param>
    /// <param name="retry">How often it was sent before.</param>
    /// <param name="contendedFrom">When it reached the head.</param>
    public Transmission Send(Frame frame, Access access, int retry, TrueTime contendedFrom) => Launch(new Transmission
    {
        Sender = station.Address,
        Sequence = _transmissions++,
        Start = medium.SoonestStart,
        Onset = medium.SoonestStart + medium.Timing.Sensing,
        End = medium.SoonestStart + medium.Site.Phy.AirtimeOf(frame),
        Channel = access.Channel!.Value,
        ScheduledAt = access.ScheduledAt,
        Destination = frame.Destination,
        Frame = frame,
        Retry = retry,
        ContendedFrom = contendedFrom,
        IsForTraffic = frame.IsTraffic,
    });

    public void Send(Command.Transmit timed) => Launch(new Transmission
    {
        Sender = station.Address,
        Sequence = _transmissions++,
        Start = timed.Start,
        Onset = timed.Start + medium.Timing.Sensing,
        End = timed.End,
        Channel = station.Receiver.Attention.Channel,
        Destination = timed.Frame?.Destination ?? RadioAddress.Nobody,
        Frame = timed.Frame,
        ContendedFrom = timed.Start,
        Waveform = timed.Waveform,
    });

    public void Acknowledge(Transmission frame, Duration delay, Duration? correction) => Launch(new Transmission
    {
        Sender = station.Address,
        Sequence = _transmissions++,
        Start = frame.End + delay,
        Onset = frame.End + delay + medium.Timing.Sensing,
        End = frame.End + delay + medium.Site.Phy.AckAirtime,
        Channel = frame.Channel,
        Destination = frame.Sender,
        IsForTraffic = frame.IsForTraffic,
        Acknowledges = (byte)frame.Frame!.Number,
        CorrectionMicroseconds = correction is { } early ? short.CreateSaturating(Math.Round(early.Seconds * 1e6)) : null,
    });

    private Transmission Launch(Transmission transmission)
    {
        station.SendingUntil = TrueTime.Max(station.SendingUntil, transmission.End);
        station.Receiver.Unlock();
        station.Meter?.Book(RadioState.Send, transmission.Start - medium.Timing.Turnaround, station.SendingUntil);
        station.Diary?.NoteSending(transmission, hasWaited: transmission.Frame is { IsTimed: false, IsDelayedSend: false });
        medium.Launch(transmission);
        if (transmission.Frame is not null && medium.Site.IsScored(medium.Now))
        {
            medium.Tally.Sent += transmission.Retry == 0 ? 1 : 0;
            medium.Tally.Retries += transmission.Retry > 0 ? 1 : 0;
        }

        return transmission;
    }
}
