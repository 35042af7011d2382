using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World.Mac;
using RadioNet.World.Observations;
using RadioNet.World.Radios;

namespace RadioNet.World.SharedMedium;

/// <summary>Decides whether a frame that a station has followed survives, has it acknowledged, and tells the host.</summary>
internal sealed class Decoder(Medium medium, Station station)
{
    private readonly RandomSource _random = medium.Site.Key.With("receiver").With(station.Address.Index).Open();
    private Dictionary<RadioAddress, long>? _lastNumbers;
    private TrueTime _lastDelivery;
    private long _interrupts;

    private Site Site => medium.Site;

    private TrueTime SoonestInterrupt => medium.Now + Site.Lookahead.InterruptLead;

    public void Decode(Transmission transmission, double power, ReadOnlySpan<Interferer> interferers)
    {
        var survival = FrameErrorModel.Survival(Site.Phy, transmission, power, interferers);
        if (!transmission.IsFor(station.Address))
        {
            Overhear(survival);
            return;
        }

        if (!transmission.IsForTraffic && Site.IsScored(medium.Now))
        {
            medium.Tally.Spend(Site.SettingsOf(station.Address).Consumption.Receive, transmission.End - transmission.Start);
        }

        var hasCopies = transmission.Frame is { IsTimed: true } && Site.Phy.DecodesCopies && HasCopies(interferers);
        var isGarbled = !hasCopies && _random.Uniform() >= survival;
        if (isGarbled || transmission.Frame is not null)
        {
            station.Diary?.NoteArrival(isGarbled ? LossOf(transmission, power, survival) : EpisodeKind.Received, transmission);
        }

        if (isGarbled)
        {
            station.OnGarbled();
        }
        else if (transmission.Frame is null)
        {
            station.OnAcknowledged(transmission);
        }
        else if (!transmission.ExpectsAck)
        {
            Send(Reception(transmission, power, interferers, hasCopies));
        }
        else if (Site.MacOf(station.Address).CorrectsTime)
        {
            AcknowledgeWithCorrection(Reception(transmission, power, interferers));
        }
        else
        {
            station.Acknowledge(transmission, correction: null);
            if (Keep(transmission))
            {
                Send(Reception(transmission, power, interferers));
            }
        }
    }

    public void HandOver(Command.Capture capture, Interferer[] heard, int channel)
    {
        if (station.IsOn && station.Life == capture.Life)
        {
            Raise(new Interrupt.Captured(capture.Request, heard, channel) { At = SoonestInterrupt });
        }
    }

    public void Raise(TimeCorrection correction) => Raise(new Interrupt.Corrected(correction) { At = SoonestInterrupt });

    public void Raise(Interrupt interrupt) => Send(Numbered(interrupt));

    // A timed frame with other bits counts too. Its symbols fall in step with this one's, so it does more harm than noise would.
    private static bool HasCopies(ReadOnlySpan<Interferer> interferers)
    {
        foreach (var (other, _, _) in interferers)
        {
            if (other.Frame is { IsTimed: true })
            {
                return true;
            }
        }

        return false;
    }

    // It collided if the other frames made up most of its chance of being lost.
    private EpisodeKind LossOf(Transmission transmission, double power, double survival) =>
        1 - FrameErrorModel.Survival(Site.Phy, transmission, power, []) < (1 - survival) / 2
            ? EpisodeKind.Collided
            : EpisodeKind.Faded;

    private void Send(Interrupt interrupt) => medium.Raise(interrupt);

    private T Numbered<T>(T interrupt)
        where T : Interrupt
    {
        interrupt.Radio = station.Address;
        interrupt.Life = station.Life;
        interrupt.Sequence = _interrupts++;
        return interrupt;
    }

    private void Overhear(double survival)
    {
        if (survival < 1 && _random.Uniform() >= survival)
        {
            station.OnGarbled();
        }
    }

    // The acknowledgement leaves before the host hears of the frame, so here the station works out the samples itself.
    private void AcknowledgeWithCorrection(Interrupt.Received received)
    {
        var transmission = received.Transmission;
        if (FrontEnd.OnThisThread(Site).StampOf(received) is not { } stamp)
        {
            medium.Tally.Undetected += Site.IsScored(medium.Now) ? 1 : 0;
            return;
        }

        var arrivedAt = stamp + (Site.Datasheets.Of(Site.SettingsOf(station.Address)).StampTick / 2);
        if (station.EarlinessOf(arrivedAt) is not { } early)
        {
            return;
        }

        station.Acknowledge(transmission, early);
        Raise(new TimeCorrection(transmission.Sender, arrivedAt, early, IsFromAck: false));
        if (Keep(transmission))
        {
            Send(received);
        }
    }

    /// <summary>Counts a frame for this radio alone, and says whether a protocol is to get it.</summary>
    private bool Keep(Transmission transmission)
    {
        // A retry whose first copy came through, with only the acknowledgement lost, is acknowledged but not kept.
        var frame = transmission.Frame!;
        _lastNumbers ??= [];
        if (transmission.Retry > 0 && _lastNumbers.GetValueOrDefault(transmission.Sender, -1) == frame.Number)
        {
            return false;
        }

        _lastNumbers[transmission.Sender] = frame.Number;
        if (Site.IsScored(medium.Now))
        {
            medium.Tally.Delivered++;
            medium.Tally.DeliveredBytes += frame.Size;
        }

        if (frame.IsTraffic && Site.Scenario.Traffic?.To is { } sink)
        {
            CarryOn(transmission, sink);
        }

        return !frame.IsTraffic;
    }

    private void CarryOn(Transmission traffic, RadioAddress sink)
    {
        var frame = traffic.Frame!;
        if (station.Address != sink)
        {
            Raise(new Interrupt.ToForward(frame) { At = WayUp(traffic).HandledAt });
        }
        else if (Site.IsScored(frame.MadeAt) && Site.IsScored(medium.Now))
        {
            medium.Deliveries.Arrived++;
            medium.Deliveries.LatencyMicroseconds += (long)Math.Round((traffic.End - frame.MadeAt).Seconds * 1e6);
        }
    }

    private Interrupt.Received Reception(
        Transmission transmission, double power, ReadOnlySpan<Interferer> interferers, bool hasCopies = false)
    {
        var (driverAt, handledAt) = WayUp(transmission);
        return Numbered(new Interrupt.Received(transmission, interferers.ToArray(), driverAt)
        {
            At = handledAt,
            Power = power,
            HasCopies = hasCopies,
        });
    }

    private (TrueTime DriverAt, TrueTime HandledAt) WayUp(Transmission transmission)
    {
        var delays = Site.SettingsOf(station.Address).Delays;
        var flight = Site.Budget.FlightTime(transmission.Sender, station.Address, transmission.Start);
        var driverAt = transmission.End + flight + delays.Reception.Draw(_random);
        _lastDelivery = TrueTime.Max(_lastDelivery, driverAt + delays.Receive.Draw(_random));
        return (driverAt, _lastDelivery);
    }
}
