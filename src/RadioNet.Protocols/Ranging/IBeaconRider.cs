namespace RadioNet.Protocols.Ranging;

/// <summary>A part of ranging that tells its like on other radios something in every beacon.</summary>
internal interface IBeaconRider
{
    /// <summary>Of what it tells, in bytes.</summary>
    int Length { get; }

    byte[] Tell();

    void Hear(RadioAddress sender, IFrameMeasurement frame, ReadOnlySpan<byte> told);

    /// <summary>The neighbour has stopped answering, and may be somewhere else by now.</summary>
    void Forget(RadioAddress neighbour);
}
