namespace RadioNet.Protocols.Ranging;

/// <summary>The layer above ranging. It gets the ranges, and its position rides in ranging's frames.</summary>
internal interface IRangeUser
{
    /// <summary>Raised when neighbours should hear of <see cref="Whereabouts"/> before the next regular beacon.</summary>
    event Action? Changed;

    Whereabouts Whereabouts { get; }

    /// <summary>Anything more that beacons should carry to this layer on other radios.</summary>
    ReadOnlyMemory<byte> BeaconTrailer => default;

    /// <summary>The same for replies.</summary>
    ReadOnlyMemory<byte> ReplyTrailer => default;

    void OnRange(RangeEstimate range, in Whereabouts peer, ReadOnlyMemory<byte> trailer);

    void OnBeacon(RadioAddress sender, in Whereabouts whereabouts, ReadOnlyMemory<byte> trailer)
    {
    }
}
