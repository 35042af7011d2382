using Akka.Actor;
using RadioNet.Engine.Tiles;
using RadioNet.World;
using RadioNet.World.Radios;

namespace RadioNet.Engine.Actors;

/// <summary>Owns one <see cref="Tile"/>, and is the parent of its radios' actors.</summary>
internal sealed class ChannelActor : UntypedActor, ITileOutlet
{
    private readonly Lane _lane;
    private readonly RankedMailbox.Letters _letters;
    private readonly IActorRef _node = Context.Parent;
    private readonly RadioMap<IActorRef> _radios;
    private readonly Tile _tile;
    private IActorRef[] _routes = [];

    public ChannelActor(Partition partition, int index, Lane lane)
    {
        _lane = lane;
        _letters = RankedMailbox.Place(Context, Rank.Channel, lane);
        _radios = new RadioMap<IActorRef>(partition.Site.Count);
        _tile = new Tile(partition, index, this);
        var self = Self;
        foreach (var address in _tile.Radios)
        {
            _radios.SlotOf(address) =
                Context.ActorOf(WorkerPool.Props(() => new RadioActor(new Radio(partition.Site, address), self, lane)));
        }
    }

    void ITileOutlet.Dispatch(Turn turn) => _radios[turn.Radio]!.Tell(turn, ActorRefs.NoSender);

    void ITileOutlet.Send(BorderBatch batch) => _routes[batch.To].Tell(batch, ActorRefs.NoSender);

    void ITileOutlet.Publish(TilePart part) => _node.Tell(part, ActorRefs.NoSender);

    void ITileOutlet.Report(Lull lull) => _node.Tell(lull, ActorRefs.NoSender);

    protected override SupervisorStrategy SupervisorStrategy() => Supervision.Escalate;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Turn turn:
                _tile.Receive(turn);
                break;
            case BorderBatch batch:
                _tile.Receive(batch);
                break;
            case Floor floor:
                _tile.Receive(floor);
                break;
            case EpochTaken taken:
                _tile.Receive(taken);
                break;
            case Begin begin:
                _routes = begin.Routes;
                break;
        }

        // With all the news in, the tile stops once and makes its longest promises.
        if (_routes.Length > 0 && !_letters.HasMessages)
        {
            _tile.Advance();
            _lane.IsAwaited = _tile.AwaitsTurns;
        }
    }

    /// <summary>Starts the run. By tile, it gives the channel actor, or the courier to the node that has it.</summary>
    public sealed record Begin(IActorRef[] Routes);
}
