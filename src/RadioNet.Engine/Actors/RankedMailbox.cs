using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;
using Akka.Dispatch.MessageQueues;

namespace RadioNet.Engine.Actors;

/// <summary>When a thread of the <see cref="WorkerPool"/> runs an actor.</summary>
internal enum Rank
{
    /// <summary>Before all others.</summary>
    General,

    /// <summary>First in its <see cref="Lane"/>, so that its radios' turns queue up.</summary>
    Channel,

    /// <summary>In its lane, by the kind of turn.</summary>
    Radio,

    /// <summary>Now and then, and before the turns that no tile needs yet. Those hide the time of its message.</summary>
    Courier,
}

/// <summary>A mailbox that carries its actor's rank and lane. Akka makes this by the name in the configuration.</summary>
internal sealed class RankedMailbox(Settings settings, Config config)
    : MailboxType(settings, config), IProducesMessageQueue<RankedMailbox.Letters>
{
    public const string Id = "radionet-mailbox";

    public static string Configuration =>
        $"{Id}.mailbox-type = \"{typeof(RankedMailbox).FullName}, {typeof(RankedMailbox).Assembly.GetName().Name}\"";

    /// <summary>For an actor to call as it is made. Until then its rank is <see cref="Rank.General"/>.</summary>
    public static Letters Place(IActorContext actor, Rank rank, Lane? lane = null)
    {
        var letters = (Letters)((ActorCell)actor).Mailbox!.MessageQueue;
        letters.Lane = lane;
        letters.Rank = rank;
        return letters;
    }

    public override IMessageQueue Create(IActorRef owner, ActorSystem system) => new Letters();

    /// <summary>First in, first out, with the first message in the object itself.</summary>
    /// <remarks>
    /// A radio seldom has two. Akka's own queue takes over a kilobyte, and among 100,000 radios four cache misses a message.
    /// </remarks>
    internal sealed class Letters : IMessageQueue, IUnboundedMessageQueueSemantics
    {
        private SpinLock _lock = new(enableThreadOwnerTracking: false);
        private Envelope _first;
        private Queue<Envelope>? _rest;
        private volatile int _count;

        public Rank Rank { get; set; }

        public Lane? Lane { get; set; }

        /// <summary>How long the actor has run, by the stopwatch.</summary>
        public long BusyTicks { get; set; }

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
