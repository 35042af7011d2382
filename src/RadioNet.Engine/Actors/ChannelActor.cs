using Akka.Actor;
using RadioNet.Engine.Regions;
using RadioNet.World.Radios;

namespace RadioNet.Engine.Actors;

/// <summary>Owns one <see cref="Region"/>, and is the parent of its radios' actors.</summary>
internal sealed class ChannelActor : UntypedActor, IRegionOutlet
{
    private readonly Region _region;
    private readonly IActorRef _coordinator;
    private readonly IActorRef?[] _radios;
    private IReadOnlyList<IActorRef>? _channels;

    private ChannelActor(Partition partition, int region, IActorRef coordinator)
    {
        var site = partition.Site;
        (_region, _coordinator, _radios) = (new Region(partition, region, this), coordinator, new IActorRef?[site.Count]);
        var self = Self;
        foreach (var address in _region.Radios)
        {
            var rank = _region.IsAtBorder(address) ? Rank.Border : Rank.Ordinary;
            _radios[address.Index] =
                Context.ActorOf(WorkerPool.Props(() => new RadioActor(new Radio(site, address), self), rank, region));
        }
    }

    /// <summary>Its parent supervises it with <see cref="Supervision.EndTheRun"/>.</summary>
    /// <param name="partition">Is called on the channel's thread, and messages that come meanwhile wait in its mailbox.</param>
    /// <param name="region">The one to run.</param>
    /// <param name="coordinator">Gets the epochs.</param>
    public static Props PropsFor(Func<Partition> partition, int region, IActorRef coordinator) =>
        WorkerPool.Props(() => new ChannelActor(partition(), region, coordinator), Rank.Channel, region);

    void IRegionOutlet.Dispatch(Turn turn) => _radios[turn.Radio.Index]!.Tell(turn, ActorRefs.NoSender);

    void IRegionOutlet.Send(int region, BorderBatch batch) => _channels![region].Tell(batch, ActorRefs.NoSender);

    void IRegionOutlet.Publish(EpochPart part) => _coordinator.Tell(part);

    protected override SupervisorStrategy SupervisorStrategy() => Supervision.Escalate;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Turn turn:
                _region.Receive(turn);
                break;
            case BorderBatch batch:
                _region.Receive(batch);
                break;
            case EpochTaken taken:
                _region.Receive(taken);
                break;
            case Begin begin:
                _channels = begin.Channels;
                break;
            default:
                Unhandled(message);
                break;
        }

        if (_channels is not null)
        {
            _region.Advance();
        }
    }

    /// <summary>Starts the run, giving the way to every region's channel, by region.</summary>
    public sealed record Begin(IReadOnlyList<IActorRef> Channels);
}
