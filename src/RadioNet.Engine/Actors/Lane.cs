using System.Collections.Concurrent;
using Akka.Dispatch;
using RadioNet.Engine.Tiles;

namespace RadioNet.Engine.Actors;

/// <summary>The actors of one tile that are ready to run. One thread owns the lane, and the others help out.</summary>
/// <param name="owner">That thread.</param>
internal sealed class Lane(int owner)
{
    private readonly ConcurrentQueue<IRunnable> _channel = new();
    private readonly ConcurrentQueue<IRunnable> _border = new();
    private readonly ConcurrentQueue<IRunnable> _brief = new();
    private readonly ConcurrentQueue<IRunnable> _withSamples = new();
    private volatile bool _isAwaited = true;

    public int Owner => owner;

    /// <summary>Whether the channel has stopped for its radios' turns.</summary>
    public bool IsAwaited { get => _isAwaited; set => _isAwaited = value; }

    public bool HasWork => !_channel.IsEmpty || !_border.IsEmpty || !_brief.IsEmpty || !_withSamples.IsEmpty;

    public void Add(IRunnable run, RankedMailbox.Letters letters)
    {
        var queue = letters switch
        {
            { Rank: Rank.Channel } => _channel,
            { NextMessage: Turn { IsAtBorder: true } } => _border,
            { NextMessage: Turn { NeedsSamples: false } } => _brief,
            _ => _withSamples,
        };
        queue.Enqueue(run);
    }

    /// <summary>What the tile needs to go on, or to make its promises.</summary>
    public IRunnable? TakeUrgent() =>
        Take(_channel) ?? Take(_border) ?? Take(_brief) ?? (_isAwaited ? Take(_withSamples) : null);

    /// <summary>What is worth moving to another core. A channel's state, or a turn without samples, hardly is.</summary>
    public IRunnable? TakeHeavy() => Take(_border) ?? Take(_withSamples);

    public IRunnable? TakeLight() => Take(_brief) ?? Take(_channel);

    private static IRunnable? Take(ConcurrentQueue<IRunnable> queue) => queue.TryDequeue(out var run) ? run : null;
}
