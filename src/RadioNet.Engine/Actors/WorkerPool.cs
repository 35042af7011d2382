using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;

namespace RadioNet.Engine.Actors;

/// <summary>
/// The threads that a run's actors share: exactly as many as the user asked for, and apart from the cluster's heartbeats.
/// </summary>
/// <remarks>
/// A turn takes microseconds, less than waking a thread does, so an idle thread spins briefly before it sleeps.
/// </remarks>
internal sealed class WorkerPool : ExecutorService, IDisposable
{
    private const string Dispatcher = "radionet-dispatcher";
    private const int SpinsBeforeSleep = 200;

    private readonly Lane[] _lanes;
    private readonly SemaphoreSlim _wake = new(0);
    private readonly int _threads;
    private int _sleepers;
    private volatile bool _isShutDown;

    private WorkerPool(string id, int threads)
        : base(id)
    {
        (_threads, _lanes) = (threads, [.. Enumerable.Range(0, Math.Min(threads, Lane.Most)).Select(_ => new Lane())]);
        for (var index = 0; index < threads; index++)
        {
            var preferred = Lane.QueuesFor(index, _lanes);
            new Thread(() => Work(preferred)) { IsBackground = true, Name = $"radionet-{index}" }.Start();
        }
    }

    private bool HasWork => Array.Exists(_lanes, lane => lane.HasWork);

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
    public static Props Props<TActor>(Func<TActor> create, Rank rank = Rank.Ordinary, int region = 0)
        where TActor : ActorBase => Akka.Actor.Props.CreateBy(new Producer<TActor>(create))
            .WithDispatcher(Dispatcher)
            .WithMailbox(RankedMailbox.IdOf(rank, region % Lane.Most));

    public override void Execute(IRunnable run)
    {
        var letters = (run as Mailbox)?.MessageQueue as RankedMailbox.Letters;
        _lanes[Math.Min(letters?.Lane ?? 0, _lanes.Length - 1)].Add(run, letters);

        // Pairs with the increment in Sleep: either this sees the sleeper, or the sleeper sees the work.
        Interlocked.MemoryBarrier();
        if (Volatile.Read(ref _sleepers) > _wake.CurrentCount)
        {
            _wake.Release();
        }
    }

    public override void Shutdown()
    {
        _isShutDown = true;
        _wake.Release(_threads);
    }

    public void Dispose() => Shutdown();

    private static IRunnable? TakeFrom(ConcurrentQueue<IRunnable>[] queues)
    {
        foreach (var queue in queues)
        {
            if (queue.TryDequeue(out var run))
            {
                return run;
            }
        }

        return null;
    }

    private void Work(ConcurrentQueue<IRunnable>[] preferred)
    {
        var spins = 0;
        while (!_isShutDown || HasWork)
        {
            if (TakeFrom(preferred) is { } run)
            {
                run.Run();
                spins = 0;
            }
            else if (_threads > 1 && ++spins < SpinsBeforeSleep)
            {
                Thread.SpinWait(8);
            }
            else
            {
                Sleep();
                spins = 0;
            }
        }
    }

    private void Sleep()
    {
        Interlocked.Increment(ref _sleepers);
        if (!HasWork)
        {
            _wake.Wait();
        }

        Interlocked.Decrement(ref _sleepers);
    }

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
