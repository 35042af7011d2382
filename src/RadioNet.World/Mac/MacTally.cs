using MemoryPack;
using RadioNet.Core;

namespace RadioNet.World.Mac;

/// <summary>
/// What the MAC did after the warm-up. All are whole numbers, so the sum over tiles is the same for any split.
/// </summary>
[MemoryPackable]
internal sealed partial class MacTally
{
    /// <summary>Frames put on the air for the first time.</summary>
    public long Sent { get; set; }

    /// <summary>Frames that reached the one radio that they were for, each counted once.</summary>
    public long Delivered { get; set; }

    public long DeliveredBytes { get; set; }

    public long Retries { get; set; }

    /// <summary>Frames given up after the last retry, or because the channel stayed busy.</summary>
    public long Abandoned { get; set; }

    /// <summary>Frames that found the queue full.</summary>
    public long Overflowed { get; set; }

    /// <summary>Frames whose bits survived but on whose preamble the receiver did not lock in the samples.</summary>
    public long Undetected { get; set; }

    /// <summary>Transmissions on behalf of protocols, with their retries and acknowledgements.</summary>
    public long ProtocolFrames { get; set; }

    public long ProtocolAirtimeNanoseconds { get; set; }

    /// <summary>Spent on sending those transmissions, and on receiving the ones addressed to a radio.</summary>
    public long ProtocolEnergyNanojoules { get; set; }

    public void Spend(Power draw, Duration time) =>
        ProtocolEnergyNanojoules += (long)Math.Round(draw.Milliwatts * time.Seconds * 1e6);

    public void Add(MacTally other)
    {
        Sent += other.Sent;
        Delivered += other.Delivered;
        DeliveredBytes += other.DeliveredBytes;
        Retries += other.Retries;
        Abandoned += other.Abandoned;
        Overflowed += other.Overflowed;
        Undetected += other.Undetected;
        ProtocolFrames += other.ProtocolFrames;
        ProtocolAirtimeNanoseconds += other.ProtocolAirtimeNanoseconds;
        ProtocolEnergyNanojoules += other.ProtocolEnergyNanojoules;
    }
}
