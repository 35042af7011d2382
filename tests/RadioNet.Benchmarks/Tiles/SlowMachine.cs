using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using RadioNet.Cluster.Working;

namespace RadioNet.Benchmarks.Tiles;

/// <summary>
/// Makes this process act as a machine with one slower core: it sleeps in proportion to the processor time of all its threads,
/// and holds its messages back. It needs Linux or macOS, for sleeps shorter than a millisecond.
/// </summary>
internal sealed class SlowMachine : IEmulation
{
    // Reading the processor time and sleeping cost time themselves, so they come only after so much work.
    private static readonly TimeSpan Slice = TimeSpan.FromMicroseconds(250);

    private readonly double _slowness;
    private readonly TimeSpan _delay;
    private readonly Stopwatch _wall = Stopwatch.StartNew();
    private readonly BlockingCollection<(TimeSpan Due, Action Send)> _underWay = [];
    private TimeSpan _slept;
    private TimeSpan _checkedAt;
    private TimeSpan? _cpuAtStart;

    /// <param name="slowness">How many times as long everything takes.</param>
    /// <param name="delay">Is added to the way of each message.</param>
    public SlowMachine(double slowness, TimeSpan delay)
    {
        _slowness = slowness;
        _delay = delay;
        new Thread(Deliver) { IsBackground = true }.Start();
    }

    private TimeSpan Owed => ((Environment.CpuUsage.TotalTime - _cpuAtStart!.Value) * (_slowness - 1)) - _slept;

    /// <summary>The time before this is not slowed.</summary>
    public void Start() => _cpuAtStart = Environment.CpuUsage.TotalTime;

    public void Brake()
    {
        if (_slowness > 1 && _wall.Elapsed - _checkedAt >= Slice)
        {
            var before = _wall.Elapsed;
            SleepUntil(before + Owed);
            _checkedAt = _wall.Elapsed;
            _slept += _checkedAt - before;
        }
    }

    // The work that led to a message may not have been slept for yet.
    public void Transmit(Action send) =>
        _underWay.Add((_wall.Elapsed + _delay + (_slowness > 1 && Owed is { Ticks: > 0 } owed ? owed : default), send));

    [DllImport("libc")]
    private static extern int usleep(uint microseconds);

    private void SleepUntil(TimeSpan due)
    {
        while ((due - _wall.Elapsed).TotalMicroseconds is var left and >= 1)
        {
            _ = usleep((uint)Math.Min(left, 500_000));
        }
    }

    private void Deliver()
    {
        foreach (var (due, send) in _underWay.GetConsumingEnumerable())
        {
            SleepUntil(due);
            send();
        }
    }
}
