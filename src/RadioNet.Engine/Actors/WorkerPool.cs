using System.Collections.Concurrent;
using System.Diagnostics;
using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;

namespace RadioNet.Engine.Actors;

/// <summary>
/// The threads that a run's actors share: exactly as many as the user asked for, and apart from the cluster's heartbeats.
/// </summary>
/// <remarks>
/// A turn takes microseconds, less than waking a thread does, so one of several threads spins briefly before it sleeps.
/// </remarks>
internal sealed class WorkerPool : ExecutorService
{
    private const string Dispatcher = "radionet-dispatcher";
    private const int SpinsBeforeSleep = 200;

    // So much work may pass before other nodes get their batches. Less makes more bundles, and more leaves those nodes idle.
    private static readonly long CourierTicks = Stopwatch.Frequency * 800 / 1_000_000;

    [ThreadStatic]
    private static WorkerPool? _current;

    private readonly ConcurrentQueue<IRunnable> _general = new();
    private readonly ConcurrentQueue<IRunnable> _couriers = new();
    private readonly object _bed = new();
    private volatile Lanes _lanes;
    private int _sleepers;
    private volatile bool _isShutDown;

    private WorkerPool(string id, int threads)
        : base(id)
    {
        Threads = threads;
        Meter = new PoolMeter(threads);
        _lanes = new Lanes([], threads);
        foreach (var index in Enumerable.Range(0, threads))
        {
            new Thread(() => Work(index)) { IsBackground = true, Name = $"radionet-{index}" }.Start();
        }
    }

    /// <summary>The pool of the calling actor.</summary>
    public static WorkerPool Current => _current!;

    public int Threads { get; }

    /// <summary>A run puts in a new one.</summary>
    public PoolMeter Meter { get; set; }

    /// <summary>Is called on each thread after each piece of work, so that a slower machine can be emulated.</summary>
    public Action? Brake { get; set; }

    private bool HasWork => !_general.IsEmpty || !_couriers.IsEmpty || Array.Exists(_lanes.All, lane => lane.HasWork);

    /// <summary>What an actor system needs in its configuration to run a simulation.</summary>
    public static Config Configuration(int threads) => ConfigurationFactory.ParseString($$"""
        akka.log-dead-letters = off
        akka.log-dead-letters-during-shutdown = off
        {{Dispatcher}} {
          type = Dispatcher
          executor = "{{typeof(Configurator).FullName}}, {{typeof(Configurator).Assembly.GetName().Name}}"
          threads = {{threads}}
          throughput = 256
        }
        {{RankedMailbox.Configuration}}
        """);

    /// <summary>
    /// An actor on these threads, made without the reflection and compiled expressions that 100,000 would wait for.
    /// </summary>
    public static Props Props<TActor>(Func<TActor> create)
        where TActor : ActorBase =>
        Akka.Actor.Props.CreateBy(new Producer<TActor>(create)).WithDispatcher(Dispatcher).WithMailbox(RankedMailbox.Id);

    /// <summary>Lanes for so many tiles. Each thread gets consecutive ones, whose tiles lie together.</summary>
    public Lane[] Open(int tiles)
    {
        Lane[] lanes = [.. Enumerable.Range(0, tiles).Select(tile => new Lane(tile * Threads / tiles))];
        lock (_bed)
        {
            _lanes = new Lanes([.. _lanes.All, .. lanes], Threads);
        }

        return lanes;
    }

    /// <summary>Their actors must have stopped.</summary>
    public void Close(Lane[] lanes)
    {
        lock (_bed)
        {
            _lanes = new Lanes([.. _lanes.All.Except(lanes)], Threads);
        }
    }

    public override void Execute(IRunnable run)
    {
        switch (LettersOf(run))
        {
            case { Lane: { } lane } letters:
                lane.Add(run, letters);
                break;
            case { Rank: Rank.Courier }:
                _couriers.Enqueue(run);
                break;
            default:
                _general.Enqueue(run);
                break;
        }

        // Pairs with the increment in Sleep: either this sees the sleeper, or the sleeper sees the work.
        Interlocked.MemoryBarrier();
        if (Volatile.Read(ref _sleepers) > 0)
        {
            WakeOne();
        }
    }

    public override void Shutdown()
    {
        _isShutDown = true;
        lock (_bed)
        {
            Monitor.PulseAll(_bed);
        }
    }

    private static RankedMailbox.Letters? LettersOf(IRunnable run) => (run as Mailbox)?.MessageQueue as RankedMailbox.Letters;

    private void Work(int thread)
    {
        _current = this;
        var spins = 0;
        var place = default(Place);
        var since = Stopwatch.GetTimestamp();
        while (!_isShutDown || HasWork)
        {
            if (Take(thread, ref place) is { } run)
            {
                run.Run();
                place.TicksSinceCouriers += Meter.CountWork(thread, LettersOf(run), ref since);
                if (Brake is { } brake)
                {
                    brake();
                    Meter.CountBraking(ref since);
                }

                spins = 0;
                continue;
            }

            if (Threads > 1 && ++spins < SpinsBeforeSleep)
            {
                Thread.SpinWait(8);
            }
            else
            {
                Sleep();
                spins = 0;
            }

            Meter.CountWaiting(thread, ref since);
        }
    }

    // A thread stays with one of its tiles for as long as that can go on, which keeps the tile's state in its cache.
    private IRunnable? Take(int thread, ref Place place)
    {
        if (_general.TryDequeue(out var run) || (place.TicksSinceCouriers >= CourierTicks && TryTakeCourier(ref place, out run)))
        {
            return run;
        }

        var lanes = _lanes;
        var own = lanes.Own[thread];
        for (var tried = 0; tried < own.Length; tried++, place.Lane++)
        {
            place.Lane = place.Lane < own.Length ? place.Lane : 0;
            if (own[place.Lane].TakeUrgent() is { } urgent)
            {
                return urgent;
            }
        }

        return TryTakeCourier(ref place, out run) ? run : lanes.TakeSpare(thread);
    }

    private bool TryTakeCourier(ref Place place, out IRunnable? courier)
    {
        var isTaken = _couriers.TryDequeue(out courier);
        place.TicksSinceCouriers = isTaken ? place.TicksSinceCouriers : 0;
        return isTaken;
    }

    private void Sleep()
    {
        lock (_bed)
        {
            Interlocked.Increment(ref _sleepers);
            if (HasWork || _isShutDown)
            {
                _sleepers--;
            }
            else
            {
                Monitor.Wait(_bed);
            }
        }
    }

    private void WakeOne()
    {
        lock (_bed)
        {
            if (_sleepers > 0)
            {
                _sleepers--;
                Monitor.Pulse(_bed);
            }
        }
    }

    /// <summary>Where a thread is in its round of the lanes and the couriers.</summary>
    private record struct Place(int Lane, long TicksSinceCouriers);

    /// <summary>Akka makes this by the name in the configuration.</summary>
    internal sealed class Configurator(Config config, IDispatcherPrerequisites prerequisites)
        : ExecutorServiceConfigurator(config, prerequisites)
    {
        public override ExecutorService Produce(string id) => new WorkerPool(id, Config.GetInt("threads"));
    }

    private sealed class Producer<TActor>(Func<TActor> create) : IIndirectActorProducer
        where TActor : ActorBase
    {
        public Type ActorType => typeof(TActor);

        public ActorBase Produce() => create();

        public void Release(ActorBase actor)
        {
        }
    }
}
