using Akka.Actor;
using RadioNet.Cluster.Nodes;
using RadioNet.Cluster.Wire;
using RadioNet.Engine.Actors;
using RadioNet.Engine.Regions;
using RadioNet.Scenarios;
using RadioNet.World;

namespace RadioNet.Cluster.Working;

/// <summary>
/// One attempt's channel on a worker. To the channel, this actor is the coordinator and its children are the other channels.
/// </summary>
internal sealed class RegionActor(NodeSystem system, long coordinator, RegionOrder order, ScenarioOptions options) : UntypedActor
{
    private readonly JointCollection _collection = new();
    private IActorRef _channel = ActorRefs.Nobody;

    protected override void PreStart()
    {
        _channel = Context.ActorOf(ChannelActor.PropsFor(Load, order.Region, Self));
        var channels = order.Nodes.Select((node, region) =>
            region == order.Region
                ? _channel
                : Context.ActorOf(InlineExecutor.Props(() => new Courier(system, node, order.Job, _collection))));
        _channel.Tell(new ChannelActor.Begin([.. channels]));
    }

    protected override SupervisorStrategy SupervisorStrategy()
    {
        var endTheRun = ((OneForOneStrategy)Supervision.EndTheRun(Self)).Decider;
        return new OneForOneStrategy(-1, -1, Decide, loggingEnabled: false);

        Directive Decide(Exception fault)
        {
            if (fault is not BatchLostException)
            {
                return endTheRun.Decide(fault);
            }

            system.Send(coordinator, new BatchLost(order.Job, fault.Message));
            return Directive.Stop;
        }
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case BorderCrossing crossing:
                _collection.Hear(crossing.CollectionRound);
                _channel.Tell(crossing.Batch, ActorRefs.NoSender);
                break;
            case EpochReceipt:
                _channel.Tell(new EpochTaken(), ActorRefs.NoSender);
                break;
            case EpochPart part:
                system.Send(coordinator, new EpochReport(order.Job, part));
                break;
            case RegionFailed failure:
                system.Send(coordinator, new JobFailed(order.Job, failure.Cause, failure.Details));
                break;
        }
    }

    private Partition Load()
    {
        var site = new Site(order.Scenario.Load(options)) { IsLogRead = order.IsLogRead, IsExplained = order.IsExplained };
        return new Partition(site, order.Nodes.Length);
    }

    private sealed class Courier(NodeSystem system, long node, long job, JointCollection collection) : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            var batch = (BorderBatch)message;
            system.Send(node, new BorderCrossing(job, batch, collection.BeforeSending(batch.Round)));
        }
    }
}
