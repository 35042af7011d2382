using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace RadioNet.Engine.Actors;

/// <summary>Which actors the owner of a <see cref="Lane"/> runs first.</summary>
internal enum Rank
{
    /// <summary>So that radios' turns queue up, and fill the time in which it waits for other regions.</summary>
    Channel,

    /// <summary>Radios whose turns other regions wait for.</summary>
    Border,

    Ordinary,
}

/// <summary>A mailbox that carries its actor's rank and lane. Akka makes this by the name in the configuration.</summary>
internal sealed class RankedMailbox(Settings settings, Config config)
    : MailboxType(settings, config), IProducesMessageQueue<RankedMailbox.Letters>
{
    private readonly Rank _rank = Enum.Parse<Rank>(config.GetString("rank"));
    private readonly int _lane = config.GetInt("lane");

    public static string Configuration => string.Join(
        '\n',
        from rank in Enum.GetValues<Rank>()
        from lane in Enumerable.Range(0, Lane.Most)
        select $$"""
            {{IdOf(rank, lane)}} {
              mailbox-type = "{{typeof(RankedMailbox).FullName}}, {{typeof(RankedMailbox).Assembly.GetName().Name}}"
              rank = {{rank}}
              lane = {{lane}}
            }
            """);

    // Interned, because every actor keeps its copy.
    public static string IdOf(Rank rank, int lane) => string.Intern($"radionet-mailbox-{rank}-{lane}");

    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Letters(_rank, _lane);

    /// <summary>First in, first out, with the first message in the object itself.</summary>
    /// <remarks>
    /// A radio seldom has two. Akka's own queue takes over a kilobyte, and among 100,000 radios four cache misses a message.
    /// </remarks>
    internal sealed class Letters(Rank rank, int lane) : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        private SpinLock _lock = new(enableThreadOwnerTracking: false);
        private Envelope _first;
        private Queue<Envelope>? _rest;
        private volatile int _count;

        public Rank Rank => rank;

        public int Lane => lane;

        /// <summary>A hint: the actor may be taking it out just now.</summary>
        public object? NextMessage => _first.Message;

        public bool HasMessages => _count > 0;

        public int Count => _count;

        public void Enqueue(IActorRef receiver, Envelope envelope)
        {
            Lock();
            if (_count == 0)
            {
                _first = envelope;
            }
            else
            {
                (_rest ??= new()).Enqueue(envelope);
            }

            // With a fence: either Akka next sees the mailbox idle and schedules it, or its last run sees the message.
            _count++;
            _lock.Exit(useMemoryBarrier: true);
        }

        // Only the actor takes messages out, so one that it has seen is still there.
        public bool TryDequeue(out Envelope envelope)
        {
            if (_count == 0)
            {
                envelope = default;
                return false;
            }

            Lock();
            (envelope, _first) = (_first, --_count > 0 ? _rest!.Dequeue() : default);
            _lock.Exit(useMemoryBarrier: false);
            return true;
        }

        public void CleanUp(IActorRef owner, IMessageQueue deadletters)
        {
            while (TryDequeue(out var envelope))
            {
                deadletters.Enqueue(owner, envelope);
            }
        }

        private void Lock()
        {
            var isTaken = false;
            _lock.Enter(ref isTaken);
        }
    }
}
