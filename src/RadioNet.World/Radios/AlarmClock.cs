using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World.Clocks;

namespace RadioNet.World.Radios;

/// <summary>A radio's pending alarms, each with the true instant at which its counter or its network time gets there.</summary>
internal sealed class AlarmClock(Counter counter, Ticks ticks) : IAlarmKeeper
{
    private const int FewestToSweep = 64;

    private readonly PriorityQueue<Entry, (TrueTime Due, long Sequence)> _pending = new();
    private ClockMapping? _networkClock;
    private TrueTime? _next;
    private long _set;
    private int _sweepAt = FewestToSweep;
    private bool _hasHadNetworkAlarms;

    /// <summary>Kept until an alarm changes, since the queue and its first alarm are seldom in the processor's cache.</summary>
    public TrueTime Next => _next ??= FindNext();

    public void NoteCancelled() => _next = null;

    public Alarm Set(LocalTime time, Action action, TrueTime now) =>
        Set(new Entry(new Alarm(action, this), time.SinceZero, false), now);

    public Alarm Set(NetworkTime time, Action action, TrueTime now)
    {
        _hasHadNetworkAlarms = true;
        return Set(new Entry(new Alarm(action, this), time.SinceZero, true), now);
    }

    /// <summary>Fires the alarm that is due at <see cref="Next"/>.</summary>
    public void FireNext()
    {
        _next = null;
        _pending.Dequeue().Alarm.Fire();
    }

    public void Follow(ClockMapping? networkClock, TrueTime now)
    {
        _networkClock = networkClock;
        if (_hasHadNetworkAlarms)
        {
            Reschedule(now);
        }
    }

    /// <summary>Works every instant out again, after the counter or the network time has stepped.</summary>
    public void Reschedule(TrueTime now)
    {
        _next = null;
        var entries = _pending.UnorderedItems.Where(item => item.Element.Alarm.IsPending).ToList();
        _pending.Clear();
        foreach (var (entry, order) in entries)
        {
            _pending.Enqueue(entry, (DueOf(entry, now), order.Sequence));
        }
    }

    private Alarm Set(Entry entry, TrueTime now)
    {
        if (_pending.Count >= _sweepAt)
        {
            SweepCancelled();
        }

        _next = null;
        _pending.Enqueue(entry, (DueOf(entry, now), _set++));
        return entry.Alarm;
    }

    private TrueTime FindNext()
    {
        while (_pending.TryPeek(out var entry, out var order))
        {
            if (entry.Alarm.IsPending)
            {
                return order.Due;
            }

            _pending.Dequeue();
        }

        return TrueTime.Never;
    }

    // A timeout that is put off at every frame would otherwise pile up until it was due.
    private void SweepCancelled()
    {
        var entries = _pending.UnorderedItems.Where(item => item.Element.Alarm.IsPending).ToList();
        _pending.Clear();
        _pending.EnqueueRange(entries);
        _sweepAt = Math.Max(FewestToSweep, 2 * entries.Count);
    }

    private TrueTime DueOf(Entry entry, TrueTime now)
    {
        var reading = entry.IsOnNetworkTime
            ? _networkClock?.ToLocal(new NetworkTime(entry.SinceZero))
            : new LocalTime(entry.SinceZero);
        return reading is { } local ? TrueTime.Max(now, counter.WhenReads(ticks.Next(local), asOf: now)) : TrueTime.Never;
    }

    private readonly record struct Entry(Alarm Alarm, Duration SinceZero, bool IsOnNetworkTime);
}
