using System.Runtime.CompilerServices;
using RadioNet.Core;
using RadioNet.World.Mac;
using RadioNet.World.Observations;

namespace RadioNet.World.SharedMedium;

internal enum RadioState
{
    Sleep,
    Listen,
    Receive,
    Send,
}

/// <summary>
/// Adds up a station's scored time in each state. The station books what it does, often ahead of time. The gaps are listening
/// or sleep, as its receiver says, so the meter must be brought up to date before that answer changes.
/// </summary>
internal sealed class EnergyMeter(Medium medium, Station station)
{
    private readonly List<Booking> _bookings = [];
    private readonly TrueTime _scoredFrom = TrueTime.Start + medium.Site.Scenario.Warmup;
    private readonly TrueTime _scoredUntil = medium.Site.End;
    private Totals _totals;
    private TrueTime _countedUntil;
    private TrueTime _bookedUntil;
    private long _wakeUps;

    /// <summary>Replaces whatever was booked from the same instant on. What has been counted stands.</summary>
    public void Book(RadioState state, TrueTime from, TrueTime until)
    {
        CancelFrom(from);

        // A reception starts in a window, whose opening has been counted.
        if (state != RadioState.Receive && from > _bookedUntil && station.Receiver.Attention.MaySleepAt(from))
        {
            CountWakeUp();
        }

        _bookedUntil = until;
        _bookings.Add(new Booking(state, from, until));
    }

    /// <summary>A sleeping radio has just assessed the channel. Its MAC says so only afterwards.</summary>
    public void BookAssessment(Duration length)
    {
        var from = TrueTime.Max(medium.Now - length, _bookedUntil);
        if (length == Duration.Zero || from >= medium.Now || from < station.Receiver.Attention.Until)
        {
            return;
        }

        var takenForSleep = TrueTime.Min(_countedUntil, _scoredUntil) - TrueTime.Max(from, _scoredFrom);
        _totals[(int)RadioState.Sleep] -= Duration.Max(Duration.Zero, takenForSleep);
        _totals[(int)RadioState.Listen] += Duration.Max(Duration.Zero, takenForSleep);
        Book(RadioState.Listen, from, medium.Now);
    }

    public void CancelFrom(TrueTime time)
    {
        AdvanceTo(TrueTime.Min(time, medium.Now));
        _bookedUntil = TrueTime.Min(_bookedUntil, time);
        while (_bookings is [.., var last] && last.From >= time)
        {
            _bookings.RemoveAt(_bookings.Count - 1);
        }

        if (_bookings is [.., var cut] && cut.Until > time)
        {
            _bookings[^1] = cut with { Until = time };
        }
    }

    public void CountWakeUp() => _wakeUps += medium.Site.IsScored(medium.Now) ? 1 : 0;

    public void AdvanceTo(TrueTime time)
    {
        while (_bookings is [var next, ..] && next.From < time)
        {
            CountUntil(next.From, null);
            CountUntil(TrueTime.Min(next.Until, time), next.State);
            if (next.Until > time)
            {
                return;
            }

            _bookings.RemoveAt(0);
        }

        CountUntil(time, null);
    }

    /// <param name="now">Nothing more happens on the medium before this.</param>
    /// <param name="stamp">The time that the reading bears.</param>
    public EnergyReading Read(TrueTime now, TrueTime stamp)
    {
        AdvanceTo(now);
        return new EnergyReading
        {
            Time = stamp,
            Radio = station.Address,
            Sleep = _totals[(int)RadioState.Sleep],
            Listen = _totals[(int)RadioState.Listen],
            Receive = _totals[(int)RadioState.Receive],
            Send = _totals[(int)RadioState.Send],
            WakeUps = _wakeUps,
        };
    }

    private void CountUntil(TrueTime time, RadioState? booked)
    {
        var (from, until) = (TrueTime.Max(_countedUntil, _scoredFrom), TrueTime.Min(time, _scoredUntil));
        _countedUntil = TrueTime.Max(_countedUntil, time);
        if (until <= from || !station.IsOn)
        {
            return;
        }

        var (listened, wakeUps) = booked is null ? station.Receiver.Attention.Between(from, until) : default(Listening);
        _totals[(int)RadioState.Listen] += listened;
        _totals[(int)(booked ?? RadioState.Sleep)] += until - from - listened;
        _wakeUps += wakeUps;
    }

    private readonly record struct Booking(RadioState State, TrueTime From, TrueTime Until);

    // Within the meter, because every frame in earshot adds to them.
    [InlineArray((int)RadioState.Send + 1)]
    private struct Totals
    {
        private Duration _first;
    }
}
