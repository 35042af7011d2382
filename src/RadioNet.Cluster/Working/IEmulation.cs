namespace RadioNet.Cluster.Working;

/// <summary>Slows a worker or its network down, for benchmarks of more nodes than there are cores.</summary>
internal interface IEmulation
{
    /// <summary>The worker has got its share of a run.</summary>
    void Start();

    /// <summary>Is called after each piece of work, on the thread that did it, and may sleep.</summary>
    void Brake();

    /// <summary>Has a message sent, perhaps later, and never before one that was given earlier.</summary>
    void Transmit(Action send);
}
