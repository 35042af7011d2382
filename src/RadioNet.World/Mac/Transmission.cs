using MemoryPack;
using RadioNet.Core;
using RadioNet.Protocols;

namespace RadioNet.World.Mac;

/// <summary>
/// One burst on the air: a frame, an acknowledgement or a raw waveform. This description, not its samples, is what crosses a
/// tile's border.
/// </summary>
[MemoryPackable]
internal sealed partial class Transmission
{
    public RadioAddress Sender { get; init; }

    /// <summary>Counts everything that the sender puts on the air.</summary>
    public long Sequence { get; init; }

    /// <summary>The first sample leaves at the first instant of the sender's sample grid from here on.</summary>
    public TrueTime Start { get; init; }

    public TrueTime End { get; init; }

    /// <summary><see cref="RadioAddress.Nobody"/> for a raw waveform.</summary>
    public RadioAddress Destination { get; init; }

    /// <summary>Null for an acknowledgement or a raw waveform.</summary>
    public Frame? Frame { get; init; }

    /// <summary>How often the frame was sent before.</summary>
    public int Retry { get; init; }

    /// <summary>When the frame reached the head of the queue.</summary>
    public TrueTime ContendedFrom { get; init; }

    /// <summary>Whether it carries or acknowledges background traffic, and so is no cost of a protocol.</summary>
    public bool IsForTraffic { get; init; }

    /// <summary>The in-phase parts of a raw waveform, then the quadrature parts.</summary>
    public float[]? Waveform { get; init; }

    /// <summary>When receivers notice it: the PHY's sensing time after its start.</summary>
    public TrueTime Onset { get; init; }

    /// <summary>By the PHY's numbering.</summary>
    public int Channel { get; init; }

    /// <summary>For a frame whose MAC corrects time, the sender's network time at which its reference sample is due.</summary>
    public NetworkTime? ScheduledAt { get; init; }

    /// <summary>For an acknowledgement, the low byte of the <see cref="Frame.Number"/> that it answers.</summary>
    public byte Acknowledges { get; init; }

    /// <summary>For an acknowledgement under such a MAC, the frame's expected less its actual arrival.</summary>
    public short? CorrectionMicroseconds { get; init; }

    [MemoryPackIgnore]
    public bool ExpectsAck => Frame is { IsBroadcast: false, IsDelayedSend: false };

    public bool IsFor(RadioAddress radio) => Destination == radio || Destination == RadioAddress.Everyone;
}
