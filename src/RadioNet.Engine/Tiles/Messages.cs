using MemoryPack;
using RadioNet.World;
using RadioNet.World.Observations;

namespace RadioNet.Engine.Tiles;

/// <summary>The latest batches from the tiles of one node to those of another.</summary>
/// <param name="From">The sending node.</param>
/// <param name="Number">Counts from zero, so that a lost bundle is noticed.</param>
/// <param name="Batches">At most one for each pair of tiles.</param>
[MemoryPackable]
internal sealed partial record Bundle(int From, long Number, BorderBatch[] Batches);

/// <summary>Tells the <see cref="Timekeeper"/> that a tile has nothing to do for long.</summary>
/// <param name="Tile">The tile.</param>
/// <param name="Until">All that it sends of its own accord has a later onset.</param>
/// <param name="Neighbours">Its neighbours.</param>
/// <param name="Sent">Its <see cref="Standing.Calls"/> to each of those.</param>
/// <param name="Received">Theirs to it.</param>
[MemoryPackable]
internal sealed partial record Lull(int Tile, TrueTime Until, int[] Neighbours, long[] Sent, long[] Received);

/// <summary>Every tile knows of every call to it with an onset before this.</summary>
[MemoryPackable]
internal sealed partial record Floor(TrueTime Time);

/// <summary>One tile's part of an epoch, and its work so far.</summary>
internal sealed record TilePart(int Tile, Epoch Epoch, long Events, long BorderTransmissions);

/// <summary>One node's part of an epoch, for the coordinator.</summary>
[MemoryPackable]
internal sealed partial record EpochPart(int Node, Epoch Epoch, NodeLoad Load);

/// <summary>Lets the tiles go one more epoch ahead, so that a slow disk or node holds them back and fills no memory.</summary>
internal sealed record EpochTaken;

/// <summary>The work of one node so far.</summary>
[MemoryPackable]
internal sealed partial record NodeLoad
{
    /// <summary>To all other nodes.</summary>
    public long Bundles { get; init; }

    public long MostBundlesToOneNode { get; init; }

    /// <summary>Events on the medium and turns of radios.</summary>
    public long Events { get; init; }

    /// <summary>Transmissions described to another node.</summary>
    public long BorderTransmissions { get; init; }

    /// <summary>The mean wall time in which a thread had nothing to do.</summary>
    public double WaitingSeconds { get; init; }

    /// <summary>Of the process that it runs in.</summary>
    public double CpuSeconds { get; init; }

    /// <summary>The busiest actor's part of <see cref="CpuSeconds"/>.</summary>
    public double BusiestActorCpuSeconds { get; init; }

    /// <summary>Of the process that it runs in.</summary>
    public long PeakMemoryBytes { get; init; }
}

/// <summary>Where a <see cref="Tile"/> sends what leaves it.</summary>
internal interface ITileOutlet
{
    void Dispatch(Turn turn);

    void Send(BorderBatch batch);

    void Publish(TilePart part);

    void Report(Lull lull);
}

/// <summary>Delivery between nodes is at most once, and this time it was not once.</summary>
internal sealed class BatchLostException(string message) : Exception(message);
