using System.Collections.Concurrent;
using Akka.Dispatch;
using RadioNet.Engine.Regions;

namespace RadioNet.Engine.Actors;

/// <summary>The actors of one region that are ready to run. One thread owns the lane, and the others help out.</summary>
/// <remarks>
/// Moving a channel's state or a turn without samples to another core costs more than it saves, so helpers take those last.
/// </remarks>
internal sealed class Lane
{
    /// <summary>Regions beyond this share lanes.</summary>
    public const int Most = 2;

    private readonly ConcurrentQueue<IRunnable> _channels = new();
    private readonly ConcurrentQueue<IRunnable> _border = new();
    private readonly ConcurrentQueue<IRunnable> _brief = new();
    private readonly ConcurrentQueue<IRunnable> _ordinary = new();

    public bool HasWork => !_channels.IsEmpty || !_border.IsEmpty || !_brief.IsEmpty || !_ordinary.IsEmpty;

    /// <summary>The order in which a thread looks for work. Thread n owns lane n, if there is one.</summary>
    public static ConcurrentQueue<IRunnable>[] QueuesFor(int thread, Lane[] lanes)
    {
        var own = lanes.Where((_, index) => index == thread).ToList();
        var others = lanes.Except(own).ToList();
        return
        [
            .. own.SelectMany(lane => new[] { lane._channels, lane._border, lane._brief, lane._ordinary }),
            .. others.SelectMany(lane => new[] { lane._border, lane._ordinary }),
            .. others.SelectMany(lane => new[] { lane._brief, lane._channels }),
        ];
    }

    public void Add(IRunnable run, RankedMailbox.Letters? letters)
    {
        var queue = letters switch
        {
            { Rank: Rank.Channel } => _channels,
            { Rank: Rank.Border } => _border,
            { NextMessage: Turn { NeedsSamples: false } } => _brief,
            _ => _ordinary,
        };
        queue.Enqueue(run);
    }
}
