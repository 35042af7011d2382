using Akka.Actor;
using RadioNet.Cluster.Nodes;
using RadioNet.Cluster.Wire;
using RadioNet.Engine.Actors;
using RadioNet.Engine.Tiles;
using RadioNet.Scenarios;
using RadioNet.World;

namespace RadioNet.Cluster.Working;

/// <summary>Offers a worker to the coordinator and carries out its orders.</summary>
internal sealed class ServiceActor(NodeSystem system, NodeOptions options, int threads, Service service) : UntypedActor
{
    private readonly ScenarioOptions _loading = new() { Protocols = options.Protocols };

    // Another worker may get its order, and send its first bundle, before this one's order arrives.
    private readonly List<BorderCrossing> _early = [];
    private IActorRef? _node;
    private TileOrder? _waiting;
    private long _job;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Received { Message: BorderCrossing crossing } when crossing.Job > _job:
                _early.Add(crossing);
                break;
            case Received { Message: BorderCrossing crossing } when crossing.Job == _job:
                _node?.Tell(crossing.Bundle, ActorRefs.NoSender);
                break;
            case Received received when received.From == service.Coordinator:
                Obey(received.From, received.Message);
                break;
            case NodeJoined { Node: { IsCoordinator: true } coordinator }:
                service.Coordinator = coordinator.Id;
                system.Send(coordinator.Id, new Hello(options.Identity, threads, Environment.ProcessId));
                break;
            case NodeLost lost when lost.Id == service.Coordinator:
                service.End(Parting.Lost, $"The coordinator {lost.Cause}");
                break;
            case NodeLost lost when lost.Id == system.Id:
                service.End(Parting.Lost, "The coordinator gave up on this worker");
                break;
            case Terminated ended when ended.ActorRef.Equals(_node):
                _node = null;
                Host(service.Coordinator!.Value, _waiting!);
                break;
            case Garbled garbled:
                service.End(Parting.Unfit, garbled.Cause);
                break;
        }
    }

    private void Obey(long coordinator, IMessage order)
    {
        switch (order)
        {
            case Welcome:
                service.Welcomed.TrySetResult();
                break;
            case Refusal refusal:
                service.End(Parting.Unfit, refusal.Reason);
                break;
            case Goodbye:
                service.End(Parting.Dismissed, "The coordinator has finished");
                break;
            case TileOrder tiles:
                Host(coordinator, tiles);
                break;
            case EpochReceipt receipt when receipt.Job == _job:
                _node?.Tell(new EpochTaken(), ActorRefs.NoSender);
                break;
            case FloorNotice notice when notice.Job == _job:
                _node?.Tell(notice.Floor, ActorRefs.NoSender);
                break;
            case RunOrder run:
                _ = ReportAsync(coordinator, run);
                break;
        }
    }

    private void Host(long coordinator, TileOrder order)
    {
        // Two attempts' radios may not fit in memory together.
        _waiting = _node is null ? null : order;
        if (_node is not null)
        {
            Context.Stop(Context.Watch(_node));
            return;
        }

        options.Log.Information("Running part {Part} of {Parts}", order.Node + 1, order.Nodes.Length);
        _job = order.Job;
        options.Emulation?.Start();
        var outlet = new ClusterOutlet(system, coordinator, order, options.Emulation);
        _node = Context.ActorOf(WorkerPool.Props(() => new NodeActor(() => Load(order), order.Node, outlet)));
        _early.FindAll(crossing => crossing.Job == _job).ForEach(crossing => _node.Tell(crossing.Bundle));
        _early.RemoveAll(crossing => crossing.Job <= _job);
    }

    private Partition Load(TileOrder order) => new(
        new Site(order.Scenario.Load(_loading)) { IsLogRead = order.IsLogRead, IsExplained = order.IsExplained }, order.Map);

    private async Task ReportAsync(long coordinator, RunOrder order)
    {
        if (await WholeRun.DoAsync(order, options.Protocols, threads: 1, service.Ending) is { } outcome)
        {
            system.Send(coordinator, outcome);
        }
    }
}
