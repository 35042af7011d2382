using RadioNet.Core;

namespace RadioNet.Protocols.Sync.Trees;

/// <summary>When a parent next exchanges, on its own counter, and over how long its children should spread after that.</summary>
internal readonly record struct WaveSlot(LocalTime Next, Duration Spread);

/// <summary>
/// Ticks once an interval, just after the parent has. Time then runs down the tree in a wave, each radio passing on an estimate
/// that is milliseconds old. In a tree deeper than one interval, the waves overlap.
/// </summary>
internal sealed class Wave(IRadio radio, Duration interval, Action tick)
{
    /// <summary>About what one exchange takes on an idle medium.</summary>
    private static readonly Duration ExchangeTime = Duration.FromMilliseconds(2);

    private Action? _onAlarm;
    private Alarm? _alarm;
    private LocalTime _next;
    private int _children;
    private int _childrenLastTime;

    /// <summary>Tells one child when to come next. The parent's neighbours have children too, who share the medium.</summary>
    public WaveSlot Invite(int neighbours)
    {
        var slots = Math.Max(neighbours, Math.Max(++_children, _childrenLastTime));
        return new WaveSlot(_next, Duration.Min(ExchangeTime * slots, interval / 2));
    }

    /// <summary>Moves the next tick to just after the parent's, between a half and one and a half intervals from now.</summary>
    public void Follow(WaveSlot parent, Duration parentOffset)
    {
        var wanted = parent.Next - parentOffset + ExchangeTime + (parent.Spread * radio.Random.Uniform());
        TickAt(wanted - (interval * (long)Math.Round(((wanted - radio.Now) / interval) - 1)));
    }

    public void TickAt(LocalTime time)
    {
        _alarm?.Cancel();
        (_next, _alarm) = (time, radio.At(time, _onAlarm ??= OnAlarm));
    }

    private void OnAlarm()
    {
        (_childrenLastTime, _children) = (_children, 0);
        TickAt(radio.Now + interval);
        tick();
    }
}
