using System.Runtime.InteropServices;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>
/// Answers each poll that lists this radio, in its slot. It keeps nothing, so any number of exchanges may overlap.
/// </summary>
internal sealed class Responder(IRadio radio, ExchangeTiming timing, Stamper stamper, OwnDelay ownDelay, IRangeUser? user)
{
    private readonly StampRegister _register = new(radio.Datasheet);

    public void OnPoll(Reception<Poll> poll)
    {
        var place = AddressList.PlaceOf(radio.Address, poll.Trailer);
        if (place < 0)
        {
            return;
        }

        var arrived = stamper.Of(poll);
        var sent = radio.Datasheet.NextTick(poll.ArrivedAt + poll.Message.Delay + (timing.Slot * (long)place));
        var answer = new Answer(
            _register.Read(poll.SentAt),
            _register.Read(arrived.At),
            (float)arrived.Variance,
            ShortMeasured.Of(new Measured(poll.SenderSkew.Fraction, poll.Measured.SkewVariance)),
            ShortMeasured.Of(ownDelay.Metres),
            poll.Message.Number);
        Whereabouts[] trailer = timing.CarriesWhereabouts ? [user?.Whereabouts ?? default] : [];
        radio.SendAt(poll.Sender, sent, answer, MemoryMarshal.AsBytes(trailer.AsSpan()));
    }
}
