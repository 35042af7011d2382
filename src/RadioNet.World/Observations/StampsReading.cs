using MemoryPack;
using RadioNet.Protocols;

namespace RadioNet.World.Observations;

/// <summary>The raw stamps of one exchange.</summary>
[MemoryPackable]
internal sealed partial class StampsReading : Observation
{
    public RadioAddress Responder { get; init; }

    /// <summary>The send and arrival stamps of two or three frames, in turn.</summary>
    public long[] Ticks { get; init; } = [];
}
