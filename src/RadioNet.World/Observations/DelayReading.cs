using MemoryPack;

namespace RadioNet.World.Observations;

/// <summary>What a radio took its own transmit plus receive delay to be, and what it is.</summary>
[MemoryPackable]
internal sealed partial class DelayReading : Observation
{
    public double EstimateNs { get; init; }

    /// <summary>The standard deviation that the radio stated.</summary>
    public double DeviationNs { get; init; }

    public double TrueNs { get; init; }
}
