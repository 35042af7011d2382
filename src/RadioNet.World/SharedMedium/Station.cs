using System.Runtime.InteropServices;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;
using RadioNet.World.Mac;

namespace RadioNet.World.SharedMedium;

/// <summary>
/// The part of a radio that must answer in microseconds, as a radio chip does for its host: it holds the next few frames, sends
/// each when its <see cref="IMac"/> says, and retries until it is acknowledged.
/// </summary>
/// <remarks>It lives with the <see cref="Medium"/>, so that sensing a frame costs no message between actors.</remarks>
internal sealed class Station
{
    private readonly Medium _medium;
    private readonly MacSettings _settings;
    private readonly List<Frame> _frames = [];
    private readonly MacProfile _profile;
    private readonly Transmitter _transmitter;
    private IMac _mac;
    private TrueTime _now;
    private TrueTime _heldUntil;
    private TrueTime _commitAt = TrueTime.Never;
    private TrueTime _resolveAt = TrueTime.Never;
    private TrueTime _contendedFrom;
    private TrueTime _sentAt;
    private int _sentOn;
    private int _retries;
    private bool _acknowledged;
    private bool _isWaitingForTurn;

    public Station(Medium medium, RadioAddress address)
    {
        Address = address;
        _medium = medium;
        _settings = medium.Site.SettingsOf(address).Mac;
        _profile = medium.Site.MacOf(address);
        _mac = _profile.Create(medium.Site, address);
        _transmitter = new Transmitter(medium, this);
        Receiver = new Receiver(medium, this);
        Decoder = new Decoder(medium, this);
        Meter = medium.Site.CountsEnergy ? new EnergyMeter(medium, this) : null;
        Diary = medium.Site.IsExplained ? new Diary(medium, this) : null;
        IsOn = medium.Site.Timeline.StartsOn(address);
        Life = IsOn ? 1 : 0;
    }

    public RadioAddress Address { get; }

    public Receiver Receiver { get; }

    public Decoder Decoder { get; }

    /// <summary>Null unless the run counts energy.</summary>
    public EnergyMeter? Meter { get; }

    /// <summary>Null unless the run is explained.</summary>
    public Diary? Diary { get; }

    public bool IsOn { get; private set; }

    /// <summary>How often the radio has been switched on.</summary>
    public int Life { get; private set; }

    public TrueTime SendingUntil { get; set; }

    /// <summary>Those that wait to be sent or acknowledged.</summary>
    public ReadOnlySpan<Frame> Frames => CollectionsMarshal.AsSpan(_frames);

    private Duration AckTime => _profile.AckDelay + _medium.Site.Phy.AckAirtime;

    /// <summary>Comes before each event. One out of order would otherwise show only as a slightly different result.</summary>
    public void MoveTo(TrueTime time) => _now = time >= _now
        ? time
        : throw new InvalidOperationException($"Radio {Address.Index} has run ahead to {_now}, past an event at {time}.");

    public void Switch(bool on)
    {
        Meter?.CancelFrom(_medium.Now);
        Diary?.NoteRest(_medium.Now);
        IsOn = on;
        Life += on ? 1 : 0;
        _retries = 0;
        _commitAt = TrueTime.Never;
        _isWaitingForTurn = false;
        _resolveAt = TrueTime.Never;
        _frames.Clear();
        if (_heldUntil > _medium.Now)
        {
            // A MAC never takes a reservation back, but a radio that restarts has forgotten those of its firmware.
            _mac = _profile.Create(_medium.Site, Address);
            _heldUntil = default;
        }

        _mac.SetClock(null);
        Receiver.Restart();
    }

    public void Obey(Command command)
    {
        Meter?.AdvanceTo(_medium.Now);
        Diary?.NoteRest(_medium.Now);
        switch (IsOn && command.Life == Life ? command : null)
        {
            case Command.Send send:
                Take(send.Frame);
                break;
            case Command.Transmit raw:
                _medium.Schedule(raw, MediumEvent.Transmit, raw.Start - _medium.Timing.Turnaround, Address, raw.Sequence);
                break;
            case Command.Capture capture:
                _medium.Accept(Address, capture);
                break;
            case Command.KeepQuiet quiet:
                HoldBack(quiet.Until);
                break;
            case Command.Sleep:
                Receiver.Sleep();
                break;
            case Command.Wake wake:
                Receiver.Wake(wake.Until);
                break;
            case Command.Tune tune:
                Receiver.Tune(tune.Channel);
                break;
            case Command.SetClock set:
                _mac.SetClock(set.Clock);
                Receiver.Keep(_mac.Windows);
                if (_isWaitingForTurn)
                {
                    WaitForTurn(isFresh: false);
                }

                break;
        }
    }

    /// <summary>A transmission in earshot has begun.</summary>
    public void Sense(Transmission transmission, double power)
    {
        if (IsOn)
        {
            Postpone(_mac.OnSensed(_medium.SoonestStart, transmission));
            Receiver.Consider(transmission, power);
        }
    }

    public void OnGarbled() => Postpone(_mac.OnGarbled(_medium.SoonestStart));

    /// <inheritdoc cref="IMac.Overhears"/>
    public bool Overhears(Transmission transmission) => _mac.Overhears(transmission);

    /// <summary>Whether it is the acknowledgement of this station's frame, which it hears asleep or not.</summary>
    public bool IsWaitingFor(Transmission transmission) => _resolveAt != TrueTime.Never
        && transmission.Frame is null && transmission.Destination == Address && transmission.Channel == _sentOn;

    /// <summary>A frame's expected less its actual arrival, in a slot of the MAC's. Null if it has no slots just now.</summary>
    public Duration? EarlinessOf(LocalTime arrival) => _mac.ExpectedNear(arrival) - arrival;

    public void Commit()
    {
        if (_commitAt != _medium.Now)
        {
            return;
        }

        var start = _medium.SoonestStart;
        if (start < SendingUntil)
        {
            WaitForTurn(isFresh: false);
            return;
        }

        _commitAt = TrueTime.Never;
        _isWaitingForTurn = false;
        var access = _mac.Confirm(start, AttemptOf(_frames[0], isFresh: false));
        Meter?.BookAssessment(access.Assessment);
        if (access.Channel is not null)
        {
            Send(_frames[0], access);
        }
        else if (access.NextStart is { } later)
        {
            CommitFor(later);
        }
        else
        {
            Finish(isGivenUp: true);
        }
    }

    public void Transmit(Command.Transmit timed)
    {
        if (!IsOn || timed.Life != Life || (timed.Frame is not null && timed.Start < SendingUntil))
        {
            return;
        }

        HoldBack(timed.End);
        _transmitter.Send(timed);
    }

    public void Acknowledge(Transmission frame, Duration? correction)
    {
        Reserve(frame.End + AckTime);
        _transmitter.Acknowledge(frame, _profile.AckDelay, correction);
    }

    public void OnAcknowledged(Transmission ack)
    {
        _acknowledged = true;
        if (ack.CorrectionMicroseconds is { } early && IsWaitingFor(ack))
        {
            var sentAt = _medium.Site.CounterOf(Address).At(_sentAt + _medium.ToReference).Local;
            var tick = _medium.Site.TicksOf(Address).NearestFine(sentAt);
            Decoder.Raise(new TimeCorrection(ack.Sender, tick, Duration.FromMicroseconds(-early), IsFromAck: true));
        }
    }

    public void Resolve()
    {
        if (_resolveAt != _medium.Now)
        {
            return;
        }

        _resolveAt = TrueTime.Never;
        Diary?.BeginWait();
        if (_acknowledged || ++_retries > _settings.Retries)
        {
            Finish(isGivenUp: !_acknowledged);
        }
        else
        {
            WaitForTurn(isFresh: false);
        }
    }

    /// <summary>Whether a queued commit or resolution is still valid.</summary>
    public bool MaySendFrom(EventOrder order) => order.Time == (order.Kind == (int)MediumEvent.Commit ? _commitAt : _resolveAt);

    private void Take(Frame frame)
    {
        var passed = _settings.Priority && !frame.IsTraffic && _frames.Count > 0
            ? _frames.FindIndex(1, other => other.IsTraffic)
            : -1;
        _frames.Insert(passed < 0 ? _frames.Count : passed, frame);
        if (_frames.Count == 1)
        {
            _contendedFrom = _medium.Now;
            Diary?.BeginWait();
            WaitForTurn(isFresh: true);
        }
    }

    private void WaitForTurn(bool isFresh) =>
        CommitFor(_mac.Plan(TrueTime.Max(SendingUntil, _medium.SoonestStart), AttemptOf(_frames[0], isFresh)));

    private Attempt AttemptOf(Frame frame, bool isFresh) =>
        new(_medium.Site.Phy.AirtimeOf(frame) + (frame.IsBroadcast ? default : AckTime), _retries, isFresh)
        {
            Destination = frame.Destination,
            Bytes = _medium.Site.Phy.BytesOf(frame),
            Channel = Receiver.Attention.Channel,
        };

    private void Send(Frame frame, Access access)
    {
        var sent = _transmitter.Send(frame, access, _retries, _contendedFrom);
        var doneAt = frame.IsBroadcast ? sent.End : sent.End + AckTime;
        _resolveAt = doneAt + _medium.Timing.Sensing;
        _acknowledged = frame.IsBroadcast;
        _sentAt = sent.Start;
        _sentOn = sent.Channel;
        _medium.Schedule(this, MediumEvent.Resolve, _resolveAt, Address);
        Reserve(doneAt);
        Receiver.Attention.Windows?.Use(sent.Start);
        if (!frame.IsBroadcast)
        {
            var (from, until) = _profile.AckWait ?? (Duration.Zero, AckTime);
            Meter?.Book(RadioState.Listen, sent.End + from, sent.End + until);
        }
    }

    private void Finish(bool isGivenUp)
    {
        if (_medium.Site.IsScored(_medium.Now))
        {
            _medium.Tally.Abandoned += isGivenUp ? 1 : 0;
            _medium.Deliveries.Acknowledged += isGivenUp || _frames[0].IsBroadcast ? 0 : 1;
        }

        if (isGivenUp)
        {
            Diary?.NoteGivingUp(_frames[0]);
        }

        Diary?.BeginWait();
        _frames.RemoveAt(0);
        _retries = 0;
        _contendedFrom = _medium.Now;
        Decoder.Raise(new Interrupt.Done { At = _medium.Now + _medium.Site.Lookahead.InterruptLead });
        if (_frames.Count > 0)
        {
            WaitForTurn(isFresh: false);
        }
    }

    private void HoldBack(TrueTime until)
    {
        _heldUntil = TrueTime.Max(_heldUntil, until);
        Reserve(until);
    }

    private void Reserve(TrueTime until) => Postpone(_mac.OnReserved(_medium.SoonestStart, until));

    private void Postpone(TrueTime? newStart)
    {
        if (newStart is { } start && _isWaitingForTurn)
        {
            CommitFor(start);
        }
    }

    private void CommitFor(TrueTime start)
    {
        _isWaitingForTurn = true;
        _commitAt = start == TrueTime.Never ? start : start - _medium.Timing.Turnaround;
        if (start != TrueTime.Never)
        {
            _medium.Schedule(this, MediumEvent.Commit, _commitAt, Address);
        }
    }
}
