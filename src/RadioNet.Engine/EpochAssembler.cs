using RadioNet.Engine.Tiles;
using RadioNet.Results;
using RadioNet.World.Observations;

namespace RadioNet.Engine;

/// <summary>Waits for every node's part of each epoch, and hands the whole to the recorder, in order.</summary>
/// <remarks>When a run is replayed, the epochs that the recorder already has come again, equal, and are passed over.</remarks>
internal sealed class EpochAssembler(TileMap map, RunRecorder recorder, bool areInThisProcess)
{
    private readonly Queue<EpochPart>[] _waiting = [.. Enumerable.Range(0, map.NodeCount).Select(_ => new Queue<EpochPart>())];
    private readonly long[] _received = new long[map.NodeCount];

    /// <summary>Takes a part, and says whether it was the last of its epoch.</summary>
    public bool Completes(EpochPart part)
    {
        if (part.Epoch.Index != _received[part.Node]++)
        {
            throw new BatchLostException(
                $"Epoch {part.Epoch.Index} of node {part.Node + 1} came out of turn: a message was lost.");
        }

        _waiting[part.Node].Enqueue(part);
        if (Array.Exists(_waiting, queue => queue.Count == 0))
        {
            return false;
        }

        var parts = Array.ConvertAll(_waiting, queue => queue.Dequeue());
        if (parts[0].Epoch.Index == recorder.Epochs)
        {
            var whole = parts is [var only] ? only.Epoch : Epoch.Join(Array.ConvertAll(parts, each => each.Epoch));
            recorder.Add(whole, EffortOf(Array.ConvertAll(parts, each => each.Load)));
        }

        return true;
    }

    private EngineEffort EffortOf(NodeLoad[] loads) => new()
    {
        Nodes = loads.Length,
        NodeOf = map.NodeOf,
        Bundles = loads.Sum(load => load.Bundles),
        Rounds = loads.Max(load => load.MostBundlesToOneNode),
        Events = loads.Sum(load => load.Events),
        BorderTransmissions = loads.Sum(load => load.BorderTransmissions),
        WaitingSeconds = loads.Length > 1 ? loads.Average(load => load.WaitingSeconds) : 0,
        PeakMemoryBytes = loads.Max(load => load.PeakMemoryBytes),
        WorkersCpuSeconds = areInThisProcess ? 0 : loads.Sum(load => load.CpuSeconds),
        BusiestWorkerCpuSeconds = areInThisProcess ? 0 : loads.Max(load => load.CpuSeconds),
        BusiestActorCpuSeconds = loads.Max(load => load.BusiestActorCpuSeconds),
    };
}
