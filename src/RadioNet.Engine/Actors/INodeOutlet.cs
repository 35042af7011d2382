using RadioNet.Engine.Tiles;

namespace RadioNet.Engine.Actors;

/// <summary>Where a <see cref="NodeActor"/> sends what leaves it. Any thread may call it, and the order is kept.</summary>
internal interface INodeOutlet
{
    /// <inheritdoc cref="WorkerPool.Brake"/>
    Action? Brake => null;

    void Send(int node, Bundle bundle);

    /// <summary>For the coordinator, which answers every node with <see cref="EpochTaken"/> when it has all parts.</summary>
    void Publish(EpochPart part);

    /// <summary>For the coordinator, which may answer every node with a <see cref="Floor"/>.</summary>
    void Report(Lull lull);

    /// <summary>A <see cref="BatchLostException"/> or a <see cref="SimulationException"/> has stopped the node's work.</summary>
    void Fail(Exception fault);
}
