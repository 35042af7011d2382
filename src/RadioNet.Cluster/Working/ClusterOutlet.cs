using RadioNet.Cluster.Nodes;
using RadioNet.Cluster.Wire;
using RadioNet.Engine;
using RadioNet.Engine.Actors;
using RadioNet.Engine.Tiles;

namespace RadioNet.Cluster.Working;

/// <summary>Leads from a worker's tiles to the other workers and the coordinator, during one attempt at a run.</summary>
internal sealed class ClusterOutlet(NodeSystem system, long coordinator, TileOrder order, IEmulation? emulation) : INodeOutlet
{
    public Action? Brake => emulation is null ? null : emulation.Brake;

    public void Send(int node, Bundle bundle) => Send(order.Nodes[node], new BorderCrossing(order.Job, bundle));

    public void Publish(EpochPart part) => Send(coordinator, new EpochReport(order.Job, part));

    public void Report(Lull lull) => Send(coordinator, new LullReport(order.Job, lull));

    public void Fail(Exception fault) => Send(
        coordinator,
        fault is SimulationException failure
            ? new JobFailed(order.Job, failure.Message, failure.Details)
            : new BatchLost(order.Job, fault.Message));

    private void Send(long id, IMessage message)
    {
        if (emulation is null)
        {
            system.Send(id, message);
        }
        else
        {
            emulation.Transmit(() => system.Send(id, message));
        }
    }
}
