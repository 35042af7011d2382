using RadioNet.Core;

namespace RadioNet.Protocols.Sync.Trees;

/// <summary>When a parent next exchanges, on its own counter, and over how long its children should spread after that.</summary>
internal readonly record struct WaveSlot(LocalTime Next, Duration Spread);

/// <summary>How much time a radio's turn in the wave is given.</summary>
/// <param name="Lead">From a parent's tick to its first child's.</param>
/// <param name="Slot">What each radio that shares the medium adds to the children's spread.</param>
internal readonly record struct WaveShape(Duration Lead, Duration Slot)
{
    /// <summary>One exchange takes about 2 ms on an idle medium, and holds the medium for a third of that.</summary>
    public static WaveShape Tree => new(Duration.FromMilliseconds(2), Duration.FromMilliseconds(2));

    /// <summary>For up to five exchanges in a row.</summary>
    public static WaveShape Mesh => new(Duration.FromMilliseconds(12), Duration.FromMilliseconds(4));
}

/// <summary>
/// Ticks once an interval, just after the parent has. Time then runs down the tree in a wave, each radio passing on an estimate
/// that is milliseconds old. In a tree deeper than one interval, the waves overlap.
/// </summary>
internal sealed class Wave(IRadio radio, Duration interval, WaveShape shape, Action tick)
{
    private Action? _onAlarm;
    private Alarm? _alarm;
    private LocalTime _next;
    private int _children;
    private int _childrenLastTime;

    /// <summary>Tells one child when to come next. The parent's neighbours have children too, who share the medium.</summary>
    public WaveSlot Invite(int neighbours)
    {
        var slots = Math.Max(neighbours, Math.Max(++_children, _childrenLastTime));
        return new WaveSlot(_next, Duration.Min(shape.Slot * slots, interval / 2));
    }

    /// <summary>Whether the parent could give every child a whole slot.</summary>
    public bool HasRoom(WaveSlot parent) => parent.Spread < interval / 2;

    /// <summary>Moves the next tick to just after the parent's, between a half and one and a half intervals from now.</summary>
    public void Follow(WaveSlot parent, Duration parentOffset)
    {
        var wanted = parent.Next - parentOffset + shape.Lead + (parent.Spread * radio.Random.Uniform());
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
