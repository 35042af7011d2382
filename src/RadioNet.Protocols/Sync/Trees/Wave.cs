using RadioNet.Core;

namespace RadioNet.Protocols.Sync.Trees;

/// <summary>A parent's invitation to the next round.</summary>
/// <param name="Next">When it next exchanges, on its own counter.</param>
/// <param name="Jitter">The part of that which it drew at random.</param>
/// <param name="Spread">Over how long its children should spread after it.</param>
internal readonly record struct WaveSlot(LocalTime Next, Duration Jitter, Duration Spread);

/// <summary>How much time the wave gives a radio's turn.</summary>
/// <param name="PerChild">What each child adds to the spread of its siblings.</param>
/// <param name="PerCost">
/// How late a turn is for each unit of path cost. Above zero it orders radios of different branches too: of two neighbours, the
/// one nearer the root goes first.
/// </param>
internal readonly record struct WaveShape(Duration PerChild, Duration PerCost)
{
    /// <summary>About what one exchange takes on idle Wi-Fi. It holds the medium for a third of that.</summary>
    public static Duration ExchangeTime => Duration.FromMilliseconds(2);

    public static WaveShape Tree => new(ExchangeTime, Duration.Zero);

    /// <summary>For about five exchanges in a row. A short interval asks for fresh time, so there the wave is quicker.</summary>
    public static WaveShape Mesh(Duration interval) => new(ExchangeTime * 2L, Duration.Min(ExchangeTime * 10L, interval / 50));
}

/// <summary>
/// Ticks once an interval, just after the parent has. Time then runs down the tree in a wave, each radio passing on an estimate
/// that is milliseconds old. In a tree deeper than one interval, the waves overlap.
/// </summary>
internal sealed class Wave(IRadio radio, Duration interval, WaveShape shape, Action tick)
{
    private const int ManyChildren = 64;

    private readonly long _slowness = MoteTiming.SlownessOf(radio.Datasheet.Phy);
    private Action? _onAlarm;
    private Alarm? _alarm;
    private LocalTime _next;
    private Duration _jitter;
    private int _children;
    private int _childrenLastTime;

    /// <summary>Whether half an interval is too short for the children's frames, so that replies would be lost.</summary>
    private bool IsOverrun =>
        Math.Max(_children, _childrenLastTime) is var children and > ManyChildren
        && WaveShape.ExchangeTime * (children * _slowness) > interval;

    /// <summary>Tells one child when to come next. The parent's neighbours have children too, who share the medium.</summary>
    public WaveSlot Invite(int neighbours)
    {
        var spread = Duration.Max(WaveShape.ExchangeTime * neighbours, shape.PerChild * Math.Max(++_children, _childrenLastTime));
        return new WaveSlot(_next, _jitter, Duration.Min(spread * _slowness, IsOverrun ? interval : interval / 2));
    }

    /// <summary>Whether the parent could give every child a whole turn.</summary>
    public bool HasRoom(WaveSlot parent) => parent.Spread < interval / 2;

    /// <summary>Moves the next tick to just after the parent's, between a half and one and a half intervals from now.</summary>
    public void Follow(WaveSlot parent, Duration parentOffset, double linkCost)
    {
        var lead = Duration.Max(WaveShape.ExchangeTime * _slowness, (shape.PerCost * linkCost) - parent.Jitter);
        _jitter = parent.Spread * radio.Random.Uniform();
        var wanted = parent.Next - parentOffset + lead + _jitter;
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
