using System.Runtime.InteropServices;
using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal;
using RadioNet.World.Mac;
using RadioNet.World.Observations;
using RadioNet.World.Scoring;

namespace RadioNet.World.Radios;

/// <summary>
/// The processor of a radio from one switching-on to the next: it runs the protocols and is all that they see. It is the wall
/// between them and the truth.
/// </summary>
internal sealed class Host(Radio radio, RandomKey key) : IRadio
{
    private readonly RandomSource _delays = key.With("delays").Open();
    private readonly SyncProbation _probation = new(radio.Site.Scenario.Sync.Interval);
    private readonly Reporters? _reporters = radio.Site.Scenario.Guests.Count > 0 ? new Reporters(radio) : null;
    private Listener[] _listeners = [];
    private ExchangeScore _exchangeScore;
    private TrafficSource? _traffic;
    private Action<TimeCorrection>? _onCorrection;
    private ReceivedFrame? _handling;
    private TrueTime _lastQueuedAt;
    private long _frames;

    public RadioAddress Address => radio.Address;

    public Datasheet Datasheet { get; } = radio.Site.Datasheets.Of(radio.Settings);

    public LocalTime Now => radio.Reading;

    public bool StartedLate { get; } = radio.Now > TrueTime.Start;

    public RandomSource Random { get; } = key.With("protocols").Open();

    public Point? SurveyedPosition => Firmware.SurveyedPositionOf(radio.Site.Scenario, Address);

    public bool IsMobile => radio.Site.Scenario.Radios[Address.Index].Route.Count > 0;

    public RadioAddress? NextHop => Firmware.NextHopOf(radio.Site, Address);

    public AlarmClock Alarms { get; } = new(radio.Counter, radio.Site.TicksOf(radio.Address));

    public MacQueue Queue { get; } = new(radio, radio.Settings);

    public SyncState? Sync
    {
        get;
        set
        {
            field = value;
            radio.NoteSync(value);
            _probation.NoteClaim(radio.Now, value, Address);
            Alarms.Follow(value?.Clock, radio.Now);
            if (radio.Site.MacOf(Address).FollowsNetworkTime)
            {
                radio.Issue(new Command.SetClock(value?.Clock) { At = radio.SoonestCommand });
            }
        }
    }

    /// <summary>The network time that is scored. With no protocol there is nothing to wait for.</summary>
    public SyncState? ScoredSync => _probation.IsOver(radio.Now) || radio.Site.Scenario.Sync.RunsFree ? Sync : null;

    private Converters Converters => field ??= new Converters(radio, Datasheet, key.With("capture"));

    public void Start()
    {
        foreach (var protocol in Firmware.ProtocolsOf(radio.Site.Scenario))
        {
            protocol.Start(this);
        }

        foreach (var guest in radio.Site.Scenario.Guests)
        {
            var random = key.With("guests").With(guest.Name).Open();
            guest.Create(radio.Site.Scenario.Sync).Start(new GuestRadio(this, guest.Name, random));
        }

        _traffic = radio.Site.Scenario.Traffic is { } traffic
            ? TrafficSource.For(this, radio, traffic, key.With("traffic"))
            : null;
        _traffic?.Start();
    }

    public void Handle(Interrupt interrupt)
    {
        switch (interrupt)
        {
            case Interrupt.Received received:
                Receive(received);
                break;
            case Interrupt.Captured { Request: CaptureRequest request } captured:
                request.Handler(FrontEnd.OnThisThread(radio.Site).Record(radio, request, captured.Heard, captured.Channel));
                break;
            case Interrupt.ToForward forward:
                _traffic!.Forward(forward.Frame);
                break;
            case Interrupt.Corrected corrected:
                _onCorrection?.Invoke(corrected.Correction);
                break;
            case Interrupt.Done:
                Queue.OnDone();
                _traffic?.TopUp();
                break;
        }
    }

    public void Listen<TMessage>(Action<Reception<TMessage>> handler)
        where TMessage : unmanaged => Listen(MessageKind<TMessage>.Value, handler);

    public void Listen<TMessage>(ulong kind, Action<Reception<TMessage>> handler)
        where TMessage : unmanaged => _listeners = [.. _listeners, Listener.For(kind, handler)];

    public bool Send<TMessage>(RadioAddress destination, in TMessage message)
        where TMessage : unmanaged => Send(destination, message, default);

    public bool Send<TMessage>(RadioAddress destination, in TMessage message, in Attachment attachment)
        where TMessage : unmanaged => Send(MessageKind<TMessage>.Value, destination, message, attachment);

    public bool Send<TMessage>(ulong kind, RadioAddress destination, in TMessage message, in Attachment attachment)
        where TMessage : unmanaged
    {
        SampleRules.Require(attachment, Datasheet);
        var payload = PayloadFor(destination, message, attachment.Trailer.Span);
        return Enqueue(destination, kind, payload, payload.Length, attachment);
    }

    public void SendTraffic(RadioAddress destination, int size, TrueTime madeAt) =>
        Enqueue(destination, Frame.Traffic, [], size, default, madeAt);

    public bool SendAt<TMessage>(
        RadioAddress destination, LocalTime time, in TMessage message, ReadOnlySpan<byte> trailer = default)
        where TMessage : unmanaged => SendAt(MessageKind<TMessage>.Value, destination, time, message, trailer);

    public bool SendAt<TMessage>(
        ulong kind, RadioAddress destination, LocalTime time, in TMessage message, ReadOnlySpan<byte> trailer)
        where TMessage : unmanaged
    {
        SampleRules.RequireTrailer(trailer.Length, nameof(trailer));
        var payload = PayloadFor(destination, message, trailer);
        return TimedFrames.TrySendAt(radio, time, new Frame
        {
            Destination = destination,
            Number = _frames++,
            MessageKind = kind,
            Payload = payload,
            Size = payload.Length,
            IsDelayedSend = true,
            CalledAt = radio.Now,
            QueuedAt = radio.SoonestCommand,
            Answers = TripFrom(destination),
        });
    }

    public bool BroadcastAt<TMessage>(LocalTime time, in TMessage message)
        where TMessage : unmanaged => BroadcastAt(MessageKind<TMessage>.Value, time, message);

    public bool BroadcastAt<TMessage>(ulong kind, LocalTime time, in TMessage message)
        where TMessage : unmanaged => TimedFrames.TrySendAt(radio, time, TimedFrames.Unsigned(radio, kind, message));

    public bool Relay<TMessage>(Duration delay, in TMessage message)
        where TMessage : unmanaged => Relay(MessageKind<TMessage>.Value, delay, message);

    public bool Relay<TMessage>(ulong kind, Duration delay, in TMessage message)
        where TMessage : unmanaged => TimedFrames.TryRelay(radio, _handling, delay, TimedFrames.Unsigned(radio, kind, message));

    public void Sleep() => radio.Issue(new Command.Sleep { At = radio.SoonestCommand });

    public void Wake() => radio.Issue(new Command.Wake(TrueTime.Never) { At = radio.SoonestCommand });

    public void WakeBetween(LocalTime from, LocalTime until)
    {
        var ticks = radio.Site.TicksOf(Address);
        var opens = TrueTime.Max(radio.SoonestCommand, WhenReads(ticks.Next(from)));
        radio.Issue(new Command.Wake(WhenReads(ticks.Next(until))) { At = opens });
    }

    public void Tune(int channel)
    {
        if (radio.Site.Phy.Channels is var plan && (plan.Count == 1 || !plan.Has(channel)))
        {
            var choice = plan.Count == 1 ? "no choice of channel" : $"channels {plan.First} to {plan.First + plan.Count - 1}";
            throw new ArgumentOutOfRangeException(nameof(channel), channel, $"This PHY has {choice}.");
        }

        radio.Issue(new Command.Tune(channel) { At = radio.SoonestCommand });
    }

    public void ListenForCorrections(Action<TimeCorrection> handler) => _onCorrection += handler;

    public Alarm At(LocalTime time, Action action) => Alarms.Set(time, action, radio.Now);

    public Alarm At(NetworkTime time, Action action) => Alarms.Set(time, action, radio.Now);

    public LocalTime Transmit(LocalTime from, Samples waveform) => Converters.Transmit(from, waveform);

    public void Capture(LocalTime from, int length, Action<Recording> handler) => Converters.Capture(from, length, handler);

    public void KeepQuiet(LocalTime from, LocalTime until) =>
        radio.Issue(new Command.KeepQuiet(WhenReads(until)) { At = TrueTime.Max(radio.SoonestCommand, WhenReads(from)) });

    public void Report(OffsetMeasurement measurement)
    {
        Score(measurement, guest: null);
        _probation.NoteComparison(radio.Now);
    }

    public void Report(Estimate estimate) => Score(estimate, guest: null);

    public void Score(OffsetMeasurement measurement, string? guest)
    {
        radio.Outbox.Observations.Add(_exchangeScore.Of(radio, measurement, _handling));
        _reporters?.Note(nameof(OffsetMeasurement), guest);
    }

    public void Score(Estimate estimate, string? guest)
    {
        radio.Outbox.Observations.Add(EstimateScore.Of(radio, estimate));
        _reporters?.Note(estimate.GetType().Name, guest);
    }

    public void Measure(string metric, double value) => Observe(metric, value, isCount: false, guest: null);

    public void Count(string metric, long amount = 1) => Observe(metric, amount, isCount: true, guest: null);

    public void Observe(string metric, double value, bool isCount, string? guest)
    {
        var name = PortableText.Of(metric);
        radio.Outbox.Observations.Add(
            new CustomMetric { Time = radio.Now, Radio = Address, Name = name, IsCount = isCount, Value = value });
        _reporters?.Note($"custom.{name}", guest);
    }

    public void Log(string message, params ReadOnlySpan<object?> values)
    {
        if (!radio.Site.IsLogRead)
        {
            return;
        }

        var copies = new LogValue[values.Length];
        for (var index = 0; index < copies.Length; index++)
        {
            copies[index] = LogValue.Of(values[index], radio.Site);
        }

        radio.Outbox.Observations.Add(
            new LogEntry { Time = radio.Now, Radio = Address, Template = PortableText.Of(message), Values = copies });
    }

    private TrueTime WhenReads(LocalTime reading) => radio.Counter.WhenReads(reading, asOf: radio.Now);

    private Trip? TripFrom(RadioAddress sender) => _handling?.Trip is { } trip && trip.Sender == sender ? trip : null;

    private byte[] PayloadFor<TMessage>(RadioAddress destination, in TMessage message, ReadOnlySpan<byte> trailer)
        where TMessage : unmanaged
    {
        if (destination != RadioAddress.Everyone && (uint)destination.Index >= radio.Site.Count)
        {
            throw new ArgumentOutOfRangeException(nameof(destination), destination.Index, "No radio has this address.");
        }

        byte[] payload = [.. MemoryMarshal.AsBytes(new ReadOnlySpan<TMessage>(in message)), .. trailer];
        if (radio.Site.Scenario.Output.Pcap)
        {
            Padding<TMessage>.Clear(payload);
        }

        return payload;
    }

    private bool Enqueue(
        RadioAddress destination, ulong kind, byte[] payload, int size, in Attachment attachment, TrueTime madeAt = default)
    {
        _lastQueuedAt = TrueTime.Max(_lastQueuedAt, radio.Now + radio.Settings.Delays.Send.Draw(_delays));
        var frame = new Frame
        {
            Destination = destination,
            Number = _frames++,
            MessageKind = kind,
            Payload = payload,
            Size = size,
            SoundingSymbols = attachment.SoundingSymbols,
            Subcarriers = attachment.Subcarriers.IsEmpty ? null : PackedSymbols.Pack(attachment.Subcarriers.Span),
            CalledAt = radio.Now,
            QueuedAt = _lastQueuedAt,
            Answers = TripFrom(destination),
            MadeAt = madeAt,
            Hops = byte.CreateSaturating(Sync?.Hops ?? 0),
        };
        SampleRules.RequireFit(frame, radio.Site.Phy);
        var isQueued = Queue.TryAdd(frame);
        radio.Outbox.Overflowed += !isQueued && radio.Site.IsScored(radio.Now) ? 1 : 0;
        return isQueued;
    }

    private void Receive(Interrupt.Received received)
    {
        _handling = FrontEnd.OnThisThread(radio.Site).Receive(radio, received);
        if (_handling is null)
        {
            radio.Outbox.Undetected += radio.Site.IsScored(radio.Now) ? 1 : 0;
            return;
        }

        // One that a handler adds goes into a new array, and so waits for the next frame.
        foreach (var listener in _listeners)
        {
            listener.Offer(_handling);
        }

        _handling.TakeBackMeasurement();
        _handling = null;
    }
}
