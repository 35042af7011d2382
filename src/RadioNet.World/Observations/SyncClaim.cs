using MemoryPack;
using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.World.Observations;

/// <summary>A protocol has set its radio's network time, or lost it. It is made only if <see cref="Site.IsExplained"/>.</summary>
/// <remarks>It is no part of the fingerprint.</remarks>
[MemoryPackable]
internal sealed partial class SyncClaim : Observation
{
    public bool HasTime { get; init; }

    public SyncState State { get; init; }

    /// <summary>The radio's counter then, unrounded.</summary>
    public LocalTime Reading { get; init; }
}
