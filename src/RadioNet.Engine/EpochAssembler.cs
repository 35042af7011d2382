using RadioNet.Engine.Regions;
using RadioNet.Results;
using RadioNet.World.Observations;

namespace RadioNet.Engine;

/// <summary>Waits for every region's part of each epoch, and hands the whole to the recorder, in order.</summary>
/// <remarks>When a run is replayed, the epochs that the recorder already has come again, equal, and are passed over.</remarks>
internal sealed class EpochAssembler(int regions, RunRecorder recorder)
{
    private readonly Queue<EpochPart>[] _waiting = [.. Enumerable.Range(0, regions).Select(_ => new Queue<EpochPart>())];
    private readonly long[] _received = new long[regions];

    /// <summary>If so the borders between the regions are no cost of a cluster, and are left out of the effort.</summary>
    public bool AreOnOneNode { get; init; }

    /// <summary>The regions' work up to the last whole epoch.</summary>
    public IReadOnlyList<RegionLoad> Loads { get; private set; } = [];

    public void Add(EpochPart part)
    {
        if (part.Epoch.Index != _received[part.Region]++)
        {
            throw new BatchLostException(
                $"Epoch {part.Epoch.Index} of region {part.Region} arrived out of turn: a message was lost.");
        }

        _waiting[part.Region].Enqueue(part);
        if (Array.TrueForAll(_waiting, queue => queue.Count > 0))
        {
            var parts = Array.ConvertAll(_waiting, queue => queue.Dequeue());
            Loads = Array.ConvertAll(parts, each => each.Load);
            if (parts[0].Epoch.Index == recorder.Epochs)
            {
                var effort =
                    AreOnOneNode ? Effort with { Regions = 1, Rounds = 0, BorderTransmissions = 0, WaitingSeconds = 0 } : Effort;
                recorder.Add(Epoch.Join(Array.ConvertAll(parts, each => each.Epoch)), effort);
            }
        }
    }

    private EngineEffort Effort => new(
        Regions: regions,
        Rounds: Loads.Max(load => load.Rounds),
        Events: Loads.Sum(load => load.Events),
        BorderTransmissions: Loads.Sum(load => load.BorderTransmissions),
        WaitingSeconds: Loads.Average(load => load.WaitingSeconds),
        PeakMemoryBytes: Loads.Max(load => load.PeakMemoryBytes));
}
