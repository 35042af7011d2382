using RadioNet.Protocols;

namespace RadioNet.World.Observations;

/// <summary>What a station did for a stretch of time. It is no part of the fingerprint.</summary>
/// <param name="From">The start.</param>
/// <param name="Until">The end.</param>
/// <param name="Radio">The station.</param>
/// <param name="Peer">The other end of its frame; <see cref="RadioAddress.Nobody"/> if there is none.</param>
/// <param name="Kind">What it did.</param>
/// <param name="IsForTraffic">Whether the frame carries or acknowledges background traffic.</param>
internal readonly record struct Episode(
    TrueTime From, TrueTime Until, RadioAddress Radio, RadioAddress Peer, EpisodeKind Kind, bool IsForTraffic);

/// <summary>In the order of drawing, so that frames lie over waits and sleep.</summary>
internal enum EpisodeKind : byte
{
    Off,
    Slept,

    /// <summary>Asleep, but for its MAC's receive windows.</summary>
    Dozed,

    /// <summary>From here to the end of the epoch the station did too much to keep.</summary>
    Unrecorded,

    /// <summary>With a frame at the head of its queue.</summary>
    Waited,
    Received,
    Sent,
    Acknowledged,
    Retried,

    /// <summary>A frame for it came while it was asleep or on another channel.</summary>
    Missed,

    /// <summary>Noise alone spoilt a frame for it.</summary>
    Faded,

    /// <summary>A frame for it was lost to another frame, which may be its own.</summary>
    Collided,
    GaveUp,
}
