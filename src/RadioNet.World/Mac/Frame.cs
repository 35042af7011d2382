using MemoryPack;
using RadioNet.Protocols;
using RadioNet.World.Observations;

namespace RadioNet.World.Mac;

/// <summary>A message on its way through the MAC. It does not change once it is queued.</summary>
[MemoryPackable]
internal sealed partial class Frame
{
    /// <summary>The <see cref="MessageKind"/> of background traffic, which no protocol receives.</summary>
    public const ulong Traffic = 0;

    public RadioAddress Destination { get; init; }

    /// <summary>Counts the sender's frames; a retry repeats it.</summary>
    public long Number { get; init; }

    public ulong MessageKind { get; init; }

    /// <summary>The message and its trailer; empty for background traffic, whose bytes do not matter.</summary>
    public byte[] Payload { get; init; } = [];

    /// <summary>The bytes on the air between the MAC header and the check sequence.</summary>
    public int Size { get; init; }

    public int SoundingSymbols { get; init; }

    /// <summary>As <see cref="PackedSymbols"/>; null for the known sounding symbols.</summary>
    public float[]? Subcarriers { get; init; }

    /// <summary>When the protocol called.</summary>
    public TrueTime CalledAt { get; init; }

    /// <summary>When the frame entered the MAC queue.</summary>
    public TrueTime QueuedAt { get; init; }

    /// <summary>The trip of the message that this one answers, kept for scoring and never shown to a protocol.</summary>
    public Trip? Answers { get; init; }

    /// <summary>Whether it leaves at a set time, past the MAC. It then names no sender and has no send stamp.</summary>
    public bool IsTimed { get; init; }

    /// <summary>Whether it leaves at a set time, past the MAC, with the usual header. Nobody acknowledges it.</summary>
    public bool IsDelayedSend { get; init; }

    /// <summary>For background traffic, when its first sender made it.</summary>
    public TrueTime MadeAt { get; init; }

    /// <summary>The sender's hops from the root, for a header that gives them in one byte.</summary>
    public byte Hops { get; init; }

    [MemoryPackIgnore]
    public bool IsTraffic => MessageKind == Traffic;

    [MemoryPackIgnore]
    public bool IsBroadcast => Destination == RadioAddress.Everyone;
}
