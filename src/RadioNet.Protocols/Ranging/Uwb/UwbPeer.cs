using RadioNet.Core;

namespace RadioNet.Protocols.Ranging.Uwb;

/// <summary>What a UWB radio remembers of one that answers polls.</summary>
internal sealed class UwbPeer(RadioAddress address)
{
    public RadioAddress Address => address;

    public Decibels Snr { get; set; }

    /// <summary>From its latest whole hello.</summary>
    public Whereabouts Whereabouts { get; set; }

    /// <summary>The <see cref="IRangeUser.BeaconTrailer"/> that came with those.</summary>
    public ReadOnlyMemory<byte> Trailer { get; set; }

    /// <summary>The polls since its last answer.</summary>
    public int Unanswered { get; set; }
}
