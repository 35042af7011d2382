using System.Runtime.InteropServices;
using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>A range as the stamps give it, with both radios' antenna delays still in it.</summary>
/// <param name="Peer">The responder.</param>
/// <param name="Range">Its variances leave out the delays.</param>
/// <param name="PeerDelay">What the responder says that it adds, in metres.</param>
/// <param name="Whereabouts">The responder's.</param>
internal readonly record struct RawRange(UwbPeer Peer, RangeEstimate Range, Measured PeerDelay, Whereabouts Whereabouts);

/// <summary>
/// Ranges to several responders in one round: a poll to all, and an answer from each. A double-sided round does that twice.
/// </summary>
internal sealed class Initiator
{
    private readonly IRadio _radio;
    private readonly RangingSettings _settings;
    private readonly ExchangeTiming _timing;
    private readonly Stamper _stamper;
    private readonly FlightFormulas _formulas;
    private readonly StampRegister _register;
    private Dictionary<RadioAddress, Leg> _answers = [];
    private LocalTime _pollSent;
    private ushort _polls;

    public Initiator(IRadio radio, RangingSettings settings, ExchangeTiming timing, Stamper stamper)
    {
        _radio = radio;
        _settings = settings;
        _timing = timing;
        _stamper = stamper;
        _formulas = new FlightFormulas(radio.Datasheet);
        _register = new StampRegister(radio.Datasheet);
        radio.Listen<Answer>(OnAnswer);
    }

    /// <summary>Raised for every exchange that lost no frame, whether or not it gives a range.</summary>
    public event Action<RangingStamps>? Exchanged;

    /// <summary>
    /// Sends its poll at a time, which must be <see cref="ExchangeTiming.Lead"/> away, and later hands over the ranges.
    /// </summary>
    public void Round(LocalTime start, List<UwbPeer> peers, Action<List<RawRange>> done)
    {
        var replyDelay = _settings.ReplyDelay ?? _timing.ShortestReplyDelay(peers.Count);
        var isDoubleSided = _settings.Method is null or RangingMethod.DoubleSided;
        var pause = isDoubleSided ? _settings.FinalDelay ?? _timing.ShortestFinalDelay : _timing.ShortestFinalDelay;
        Ask(start, peers, replyDelay, pause, (answered, first, next) =>
        {
            if (!isDoubleSided || answered.Count == 0)
            {
                done([.. answered.SelectMany(peer => Finish(peer, first[peer.Address], null))]);
                return;
            }

            Ask(next, answered, _timing.ShortestReplyDelay(answered.Count), _timing.ShortestFinalDelay, (reported, second, _) =>
                done([.. reported.SelectMany(peer => Finish(peer, first[peer.Address], second[peer.Address]))]));
        });
    }

    /// <summary>Polls, and goes on just in time to send again a pause after the last slot.</summary>
    private void Ask(
        LocalTime at,
        List<UwbPeer> peers,
        Duration delay,
        Duration pause,
        Action<List<UwbPeer>, Dictionary<RadioAddress, Leg>, LocalTime> then)
    {
        var answers = _answers = [];
        _pollSent = _radio.Datasheet.NextTick(at);
        _polls = unchecked((ushort)(_polls + 1));
        _radio.SendAt(RadioAddress.Everyone, _pollSent, new Poll(delay, _polls), AddressList.Write(peers));

        var lastSlot = _pollSent + delay + (_timing.Slot * (peers.Count - 1L));
        _radio.WakeBetween(_pollSent + delay - _timing.Slot, lastSlot + _timing.Slot);
        _radio.At(
            lastSlot + pause - _timing.Lead,
            () => then(peers.FindAll(peer => answers.ContainsKey(peer.Address)), answers, lastSlot + pause));
    }

    private void OnAnswer(Reception<Answer> answer)
    {
        if (answer.Message.Number == _polls)
        {
            var skew = new Measured(answer.SenderSkew.Fraction, answer.Measured.SkewVariance);
            var whereabouts = answer.Trailer.IsEmpty ? default : MemoryMarshal.Read<Whereabouts>(answer.Trailer.Span);
            var sent = _pollSent + _register.Between(_register.Read(_pollSent), answer.Message.PollSent, Duration.Zero);
            _answers[answer.Sender] =
                new Leg(sent, answer.Message, _register.Read(answer.SentAt), _stamper.Of(answer), skew, whereabouts, answer.Snr);
        }
    }

    private IEnumerable<RawRange> Finish(UwbPeer peer, Leg first, Leg? second)
    {
        peer.Unanswered = 0;
        peer.Snr = first.Snr;
        Exchanged?.Invoke(new RangingStamps(
            peer.Address, first.Answer.PollSent, first.Answer.Arrived, first.Answered, _register.Read(first.Arrived.At))
        {
            Final = second is { } last ? (last.Answer.PollSent, last.Answer.Arrived) : null,
        });

        var flight = second is null
            ? _formulas.SingleSided(first, corrects: _settings.Method == RangingMethod.SingleSided)
            : _formulas.DoubleSided(first, second.Value);
        if (second is not null && !_formulas.Agree(first, second.Value))
        {
            yield break;
        }

        const double SquaredSpeed = Length.SpeedOfLight * Length.SpeedOfLight;
        var range = new RangeEstimate(
            peer.Address,
            second is null ? first.Sent + (first.RoundTrip / 2) : first.Arrived.At,
            flight.Seconds * Length.SpeedOfLight,
            (flight.NoiseVariance + flight.MultipathVariance) * SquaredSpeed,
            flight.MultipathVariance * SquaredSpeed);

        // A standing peer's hello has the errors that its fix might have, which belong to the position told with them.
        var whereabouts = first.Whereabouts.Standing == Standing.Moving ? first.Whereabouts : peer.Whereabouts;
        yield return new RawRange(peer, range, first.Answer.OwnDelay, whereabouts);
    }
}
