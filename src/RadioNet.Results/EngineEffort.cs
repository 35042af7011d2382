using RadioNet.Protocols;

namespace RadioNet.Results;

/// <summary>What a run has cost so far, and where. Unlike its results, this depends on the machines.</summary>
internal readonly record struct EngineEffort
{
    public int Nodes { get; init; }

    /// <summary>Says which node holds a radio; null if there is no engine.</summary>
    public Func<RadioAddress, int>? NodeOf { get; init; }

    /// <summary>Bundles of batches, from all nodes to all others.</summary>
    public long Bundles { get; init; }

    /// <summary>The most bundles that one node has sent to one other.</summary>
    public long Rounds { get; init; }

    /// <summary>Events on the medium and turns of radios, in all tiles.</summary>
    public long Events { get; init; }

    /// <summary>Transmissions described to another node.</summary>
    public long BorderTransmissions { get; init; }

    /// <summary>The mean wall time that a node had nothing to do but wait for the others.</summary>
    public double WaitingSeconds { get; init; }

    /// <summary>Of the largest process that runs radios.</summary>
    public long PeakMemoryBytes { get; init; }

    /// <summary>Of all worker processes; zero if the radios run in the recorder's own.</summary>
    public double WorkersCpuSeconds { get; init; }

    /// <inheritdoc cref="WorkersCpuSeconds"/>
    public double BusiestWorkerCpuSeconds { get; init; }

    /// <summary>The processor time of the busiest actor in a process that runs radios.</summary>
    public double BusiestActorCpuSeconds { get; init; }
}
