using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.Scenarios.Model;

namespace RadioNet.World.Clocks;

/// <summary>The readings that a radio's timers can give. With no timer in the scenario, they are all readings.</summary>
/// <remarks>The fast timer counts from the last slow tick (virtual high-resolution time), so its skew does not add up.</remarks>
internal readonly struct Ticks(TimerSettings timer)
{
    /// <summary>Of the slow timer.</summary>
    public Duration Step => timer.Rate?.TimeOf(1) ?? Duration.Zero;

    /// <summary>Of the fast timer, if there is one.</summary>
    public Duration FineStep => timer.Fast?.TimeOf(1) ?? Step;

    public LocalTime Last(LocalTime reading) => timer.Rate is { } rate ? SampleGrid.Last(reading, rate) : reading;

    public LocalTime Next(LocalTime reading) =>
        timer.Rate is { } rate && IsInRange(reading) ? SampleGrid.Next(reading, rate) : reading;

    public LocalTime LastFine(LocalTime reading)
    {
        var tick = Last(reading);
        return timer.Fast is { } fast ? tick + fast.TimeOf(Math.Floor(Math.Max(0, fast.CyclesIn(reading - tick)))) : tick;
    }

    public LocalTime NearestFine(LocalTime reading) => IsInRange(reading) ? LastFine(reading + (FineStep / 2)) : reading;

    /// <summary>The nearest reading for which a frame can be timed.</summary>
    public LocalTime NearestSend(LocalTime reading) =>
        timer.SendsOnTicks && IsInRange(reading) ? Last(reading + (Step / 2)) : NearestFine(reading);

    // Firmware may name the very end of the counter's range, where rounding would overflow.
    private static bool IsInRange(LocalTime reading) => Math.Abs(reading.SinceZero.Seconds) < TrueTime.Never.Seconds;
}
