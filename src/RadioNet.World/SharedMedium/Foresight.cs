using RadioNet.Protocols;
using RadioNet.World.Mac;

namespace RadioNet.World.SharedMedium;

/// <summary>Turns what is planned on a medium into prospects that cover everything which it can lead to.</summary>
/// <param name="site">The truth.</param>
/// <param name="sink">Gets the prospects.</param>
internal sealed class Foresight(Site site, IProspectSink sink)
{
    private readonly Lookahead _lookahead = site.Lookahead;

    /// <summary>What the receivers of a transmission may do about it.</summary>
    public void ExpectAnswersTo(Transmission transmission)
    {
        if (transmission.Frame is not null || transmission.CorrectionMicroseconds is not null)
        {
            ExpectAnswers(transmission.Sender, transmission.Destination, transmission.End, transmission.ExpectsAck);
        }
    }

    /// <param name="subject">Of an event in the medium's queue.</param>
    /// <param name="order">The event's.</param>
    /// <param name="stations">The medium's.</param>
    /// <returns>False if the event is too late to matter.</returns>
    public bool Consider(object subject, EventOrder order, RadioMap<Station> stations)
    {
        if (order.Time >= sink.Limit)
        {
            return false;
        }

        switch (subject)
        {
            case Airing { Transmission: { } transmission } airing:
                var mayBeHeard = order.Kind == (int)MediumEvent.Onset || airing.Hearers.Length > 0;
                var to = transmission.Destination;
                if (mayBeHeard && (to == RadioAddress.Everyone || (IsRadio(to) && stations[to] is not null)))
                {
                    ExpectAnswersTo(transmission);
                }

                break;
            case Airing capture:
                ExpectHost(order.Source, _lookahead.AnswerOnsetAfter(capture.End));
                break;
            case Command.Capture capture:
                ExpectHost(order.Source, _lookahead.AnswerOnsetAfter(capture.End));
                break;
            case Station station when station.MaySendFrom(order):
            case Command.SetClock:
                foreach (var frame in stations[order.Source]!.Frames)
                {
                    ExpectFrame(order, frame, _lookahead.StartAfter(order.Time));
                }

                break;
            case Command.Send send:
                ExpectFrame(order, send.Frame, _lookahead.StartAfter(order.Time));
                break;
            case Command.Transmit { Frame: { } frame } timed:
                ExpectFrame(order, frame, timed.Start);
                break;
            case Command.Transmit raw:
                sink.Expect(new Prospect(order.Source, _lookahead.OnsetOf(raw.Start), Spread.None));
                break;
        }

        return true;
    }

    // The sender's host hears as soon as the frame is done, which may be at once if the MAC gives it up.
    private void ExpectFrame(EventOrder decision, Frame frame, TrueTime start)
    {
        sink.Expect(new Prospect(decision.Source, _lookahead.OnsetOf(start), Spread.None));
        ExpectHost(decision.Source, _lookahead.OnsetAfterInterrupt(decision.Time));
        var end = start + site.Phy.AirtimeOf(frame);
        ExpectAnswers(decision.Source, frame.Destination, end, isAcknowledged: !frame.IsDelayedSend);
    }

    private void ExpectAnswers(RadioAddress sender, RadioAddress destination, TrueTime end, bool isAcknowledged)
    {
        if (destination == RadioAddress.Everyone)
        {
            sink.Expect(new Prospect(sender, _lookahead.AnswerOnsetAfter(end), Spread.FromHearers));
        }
        else if (IsRadio(destination))
        {
            ExpectHost(destination, _lookahead.AnswerOnsetAfter(end));
            if (isAcknowledged)
            {
                sink.Expect(new Prospect(destination, _lookahead.AckOnsetAfter(end), Spread.None));
            }
        }
    }

    private bool IsRadio(RadioAddress address) => (uint)address.Index < site.Count;

    private void ExpectHost(RadioAddress radio, TrueTime onset) => sink.Expect(new Prospect(radio, onset, Spread.FromHost));
}
