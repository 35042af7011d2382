using MemoryPack;
using RadioNet.Protocols;

namespace RadioNet.World.Observations;

/// <summary>Something that a radio estimated or showed, set beside the truth. Results are made of these alone.</summary>
/// <remarks>
/// The fingerprint hashes their serialized bytes, so a member must have no padding: use NaN for a missing number, not
/// <see cref="Nullable{T}"/>.
/// </remarks>
[MemoryPackable]
[MemoryPackUnion(0, typeof(SyncProbe))]
[MemoryPackUnion(1, typeof(Exchange))]
[MemoryPackUnion(2, typeof(ReceivedSamples))]
[MemoryPackUnion(3, typeof(RangeReading))]
[MemoryPackUnion(4, typeof(PositionReading))]
[MemoryPackUnion(7, typeof(UplinkError))]
[MemoryPackUnion(8, typeof(FocusedFrame))]
[MemoryPackUnion(9, typeof(CustomMetric))]
[MemoryPackUnion(10, typeof(LogEntry))]
[MemoryPackUnion(11, typeof(FirstReport))]
[MemoryPackUnion(12, typeof(EnergyReading))]
[MemoryPackUnion(13, typeof(StampsReading))]
[MemoryPackUnion(14, typeof(DelayReading))]
[MemoryPackUnion(20, typeof(SyncClaim))]
internal abstract partial class Observation
{
    public TrueTime Time { get; init; }

    public RadioAddress Radio { get; init; }
}
