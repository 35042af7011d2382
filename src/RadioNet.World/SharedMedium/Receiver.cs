using RadioNet.Protocols;
using RadioNet.World.Mac;

namespace RadioNet.World.SharedMedium;

/// <summary>A station's receiving half: while it listens, it locks on one frame at a time and follows it to its end.</summary>
internal sealed class Receiver(Medium medium, Station station)
{
    /// <summary>How much stronger a frame must be to take the receiver over while it is still acquiring another.</summary>
    private const double AcquisitionRatio = 2;

    private Followed? _locked;

    public Attention Attention { get; private set; } = AtStart(medium, station);

    /// <summary>Locks on a frame that has just begun, if the radio listens and does not follow a better one.</summary>
    public void Consider(Transmission transmission, double power)
    {
        if (transmission.Waveform is not null || station.SendingUntil > transmission.Start)
        {
            return;
        }

        if (_locked is { } locked ? TakesOver(transmission, power, locked) : Hears(transmission))
        {
            _locked = new Followed(transmission.Sender, transmission.Sequence, transmission.Start, transmission.Channel, power)
            {
                IsAwaited = station.IsWaitingFor(transmission),
            };
            station.Meter?.Book(RadioState.Receive, transmission.Start, transmission.End);
            Attention.Windows?.Use(transmission.Start);
        }
    }

    public void Unlock()
    {
        if (_locked is not null)
        {
            _locked = null;
            station.Meter?.CancelFrom(medium.Now);
        }
    }

    public void Restart()
    {
        _locked = null;
        Attention = AtStart(medium, station);
    }

    /// <summary>Takes the MAC's windows, which may have changed with the network time.</summary>
    public void Keep(ReceiveWindows? windows) => Attention = Attention with { Windows = windows };

    public void Sleep()
    {
        DropFrame();
        Attention = Attention with { Until = TrueTime.Min(Attention.Until, medium.Now) };
    }

    public void Wake(TrueTime until)
    {
        if (Attention.Until <= medium.Now && until > medium.Now)
        {
            Attention = Attention with { From = medium.Now };
            station.Meter?.CountWakeUp();
        }

        Attention = Attention with { Until = TrueTime.Max(Attention.Until, until) };
    }

    public void Tune(int channel)
    {
        if (channel != Attention.Channel)
        {
            DropFrame();
            Attention = Attention with { Channel = channel, From = medium.Now };
        }
    }

    /// <summary>Returns the channel that it records.</summary>
    public int BeginCapture(Command.Capture capture)
    {
        station.Meter?.Book(RadioState.Receive, TrueTime.Max(capture.Start, station.SendingUntil), capture.End);
        return Attention.Channel;
    }

    /// <summary>Lets go of a frame that has ended, and says whether it was followed to its end and must be decoded.</summary>
    public bool Release(Transmission transmission)
    {
        if (_locked is not { } locked || locked.Sender != transmission.Sender || locked.Sequence != transmission.Sequence)
        {
            return false;
        }

        _locked = null;
        return MustDecode(transmission);
    }

    /// <summary>Whether the fate of a frame's bits changes anything here.</summary>
    public bool MustDecode(Transmission transmission) =>
        transmission.IsFor(station.Address) || (transmission.Waveform is null && station.Overhears(transmission));

    private static Attention AtStart(Medium medium, Station station) =>
        new(medium.Site.SettingsOf(station.Address).ChannelsInUse[0], TrueTime.Start, TrueTime.Never);

    // The chip finishes its own exchange, whatever its host says meanwhile.
    private void DropFrame()
    {
        if (_locked is { IsAwaited: false })
        {
            Unlock();
        }
    }

    private bool TakesOver(Transmission transmission, double power, Followed locked)
    {
        var (later, timing) = (transmission.Start - locked.Start, medium.Timing);
        var ratio = later <= timing.Sensing ? 1 : later <= timing.Acquisition ? AcquisitionRatio : timing.RestartRatio;
        return transmission.Channel == locked.Channel && power > locked.Power * ratio;
    }

    private bool Hears(Transmission transmission)
    {
        var hearing = Attention.Hear(transmission, medium.ToReference);
        if (hearing == Hearing.Heard || station.IsWaitingFor(transmission))
        {
            return true;
        }

        if (hearing == Hearing.Missed && transmission.Frame is not null && transmission.IsFor(station.Address))
        {
            medium.Deliveries.MissedWindow += medium.Site.IsScored(medium.Now) ? 1 : 0;
        }

        return false;
    }

    // Not the transmission itself: the garbage collector would have to visit every receiver that had held a new object.
    private readonly record struct Followed(RadioAddress Sender, long Sequence, TrueTime Start, int Channel, double Power)
    {
        public bool IsAwaited { get; init; }
    }
}
