using System.Diagnostics;

namespace RadioNet.Engine.Actors;

/// <summary>How the threads of a <see cref="WorkerPool"/> have spent their time since this was made.</summary>
internal sealed class PoolMeter(int threads)
{
    // Each thread writes to a cache line of its own.
    private const int Stride = 8;

    private readonly long _startedAt = Stopwatch.GetTimestamp();
    private readonly (long Busy, long Waiting, long BusiestActor)[] _ticks = new (long, long, long)[Stride * (threads + 1)];

    /// <summary>The mean over the threads.</summary>
    public double WaitingSeconds => _ticks.Sum(each => (double)each.Waiting) / threads / Stopwatch.Frequency;

    /// <summary>Of the time in which the threads ran actors.</summary>
    public double BusiestActorShare => _ticks.Max(each => each.BusiestActor) / Math.Max(1.0, _ticks.Sum(each => each.Busy));

    /// <returns>The stopwatch's ticks.</returns>
    public long CountWork(int thread, RankedMailbox.Letters? actor, ref long since)
    {
        var spent = Lap(ref since);
        ref var ticks = ref _ticks[Stride * (thread + 1)];
        ticks.Busy += spent;
        if (actor is not null)
        {
            actor.BusyTicks += spent;
            ticks.BusiestActor = Math.Max(ticks.BusiestActor, actor.BusyTicks);
        }

        return spent;
    }

    public void CountWaiting(int thread, ref long since) => _ticks[Stride * (thread + 1)].Waiting += Lap(ref since);

    public void CountBraking(ref long since) => Lap(ref since);

    private long Lap(ref long since)
    {
        var from = Math.Max(since, _startedAt);
        since = Stopwatch.GetTimestamp();
        return since - from;
    }
}
