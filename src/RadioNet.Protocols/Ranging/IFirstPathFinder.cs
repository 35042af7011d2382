using RadioNet.Signal.FirstPath;

namespace RadioNet.Protocols.Ranging;

/// <summary>Finds the first paths of one radio's 802.11a frames, under what that radio believes of its surroundings.</summary>
internal interface IFirstPathFinder
{
    /// <summary>Null if it learns nothing from others.</summary>
    IBeaconRider? Rider => null;

    FirstPathEstimate Find(RadioAddress sender, IFrameMeasurement frame);
}
