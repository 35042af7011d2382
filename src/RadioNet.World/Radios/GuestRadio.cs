using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Signal;

namespace RadioNet.World.Radios;

/// <summary>
/// The radio as a protocol sees it that runs beside the sync protocol. It can read network time but not set it. Its random
/// numbers and its messages are its own, so that adding it changes neither what the others draw nor what they hear.
/// </summary>
internal sealed class GuestRadio(Host host, string protocol, RandomSource random) : IRadio
{
    private readonly RandomKey _messages = default(RandomKey).With(protocol);

    public RadioAddress Address => host.Address;

    public Datasheet Datasheet => host.Datasheet;

    public LocalTime Now => host.Now;

    public bool StartedLate => host.StartedLate;

    public Point? SurveyedPosition => host.SurveyedPosition;

    public bool IsMobile => host.IsMobile;

    public RadioAddress? NextHop => host.NextHop;

    public RandomSource Random => random;

    public SyncState? Sync
    {
        get => host.Sync;
        set => throw new InvalidOperationException(
            $"Only sync.protocol sets network time, and '{protocol}' is listed under protocols.");
    }

    public void Listen<TMessage>(Action<Reception<TMessage>> handler)
        where TMessage : unmanaged => host.Listen(KindOf<TMessage>(), handler);

    public bool Send<TMessage>(RadioAddress destination, in TMessage message)
        where TMessage : unmanaged => Send(destination, message, default);

    public bool Send<TMessage>(RadioAddress destination, in TMessage message, in Attachment attachment)
        where TMessage : unmanaged => host.Send(KindOf<TMessage>(), destination, message, attachment);

    public LocalTime Transmit(LocalTime from, Samples waveform) => host.Transmit(from, waveform);

    public void Capture(LocalTime from, int length, Action<Recording> handler) => host.Capture(from, length, handler);

    public void KeepQuiet(LocalTime from, LocalTime until) => host.KeepQuiet(from, until);

    public bool SendAt<TMessage>(
        RadioAddress destination, LocalTime time, in TMessage message, ReadOnlySpan<byte> trailer = default)
        where TMessage : unmanaged => host.SendAt(KindOf<TMessage>(), destination, time, message, trailer);

    public bool BroadcastAt<TMessage>(LocalTime time, in TMessage message)
        where TMessage : unmanaged => host.BroadcastAt(KindOf<TMessage>(), time, message);

    public bool Relay<TMessage>(Duration delay, in TMessage message)
        where TMessage : unmanaged => host.Relay(KindOf<TMessage>(), delay, message);

    public void Sleep() => host.Sleep();

    public void Wake() => host.Wake();

    public void WakeBetween(LocalTime from, LocalTime until) => host.WakeBetween(from, until);

    public void Tune(int channel) => host.Tune(channel);

    public void ListenForCorrections(Action<TimeCorrection> handler) => host.ListenForCorrections(handler);

    public Alarm At(LocalTime time, Action action) => host.At(time, action);

    public Alarm At(NetworkTime time, Action action) => host.At(time, action);

    public void Report(OffsetMeasurement measurement) => host.Score(measurement, protocol);

    public void Report(Estimate estimate) => host.Score(estimate, protocol);

    public void Measure(string metric, double value) => host.Observe(metric, value, isCount: false, protocol);

    public void Count(string metric, long amount = 1) => host.Observe(metric, amount, isCount: true, protocol);

    public void Log(string message, params ReadOnlySpan<object?> values) => host.Log(message, values);

    private ulong KindOf<TMessage>() => MessageKind<TMessage>.Within(_messages);
}
