using RadioNet.Core;

namespace RadioNet.Protocols.Sync.Trees;

/// <summary>
/// Tells from the beacons that a radio hears whether its own would add anything, as Trickle does (RFC 6206, section 4.2).
/// </summary>
/// <remarks>
/// Trickle counts every consistent beacon, and so silences a radio that is the only way to another. Here a first beacon gives way
/// only to those of radios close by, which reach the same listeners. A small network keeps all its beacons, for they cost little.
/// </remarks>
/// <param name="membership">The radio's place in the tree.</param>
/// <param name="mostCounted">Beyond so many neighbours their number changes nothing, so they need not all be heard.</param>
/// <param name="needsAllNeighbours">Whether radios use other neighbours than the parent, and learn of them from beacons.</param>
internal sealed class Redundancy(Membership membership, double mostCounted, bool needsAllNeighbours)
{
    /// <summary>Trickle's redundancy constant where many radios could speak.</summary>
    public const int EnoughBeacons = 8;

    private const int EnoughForRepeat = 3;
    private const int FewNeighbours = 5;
    private const int ManyNeighbours = 64;
    private const int ManyHops = 16;

    /// <summary>30 dB. On Wi-Fi indoors, the sender is then within a quarter of the range.</summary>
    private const double CloseSnr = 1000;

    private readonly HashSet<RadioAddress> _neighbours = [];
    private int _closeNeighbours;
    private Reign _closeReign;
    private int _closeBeacons;
    private int _consistentBeacons;
    private bool _isWanted;
    private bool _hasSpoken;

    /// <summary>How many radios' beacons have been heard.</summary>
    public int Neighbours => _neighbours.Count;

    /// <summary>Whether the radio has many neighbours, of which enough are so close that they can speak for it.</summary>
    public bool IsInCrowd => Neighbours > ManyNeighbours && _closeNeighbours >= EnoughBeacons;

    /// <summary>Whether radios close by have told of this root already.</summary>
    public bool IsCovered =>
        IsInCrowd
        && !membership.IsRoot
        && (_hasSpoken || Neighbours >= mostCounted)
        && _closeReign == membership.Route?.Reign
        && _closeBeacons >= EnoughBeacons;

    private bool IsInLargeNetwork => Neighbours > ManyNeighbours || membership.Route?.Hops > ManyHops;

    public void NoteSent() => _hasSpoken = true;

    public void NoteHeard(RadioAddress sender, Discovery.Beacon beacon, Decibels snr)
    {
        var isClose = snr.Ratio >= CloseSnr;
        _closeNeighbours += _neighbours.Add(sender) && isClose ? 1 : 0;
        if (isClose && !beacon.IsStale)
        {
            _closeBeacons = beacon.Route.Reign == _closeReign ? _closeBeacons + 1 : 1;
            _closeReign = beacon.Route.Reign;
        }

        if (membership.Route is not { } own)
        {
            return;
        }

        var wouldGain = Membership.IsClearlyCheaper(own, Route.CostOf(snr), beacon.Route);
        if (wouldGain || beacon.IsStale || beacon.Route.Reign != own.Reign)
        {
            _isWanted = true;
        }
        else
        {
            _consistentBeacons++;
        }
    }

    /// <summary>Whether the beacon that is due can be left out. The count for the next one starts here.</summary>
    public bool SkipsRepeat()
    {
        var isSettled = _hasSpoken && !_isWanted && _consistentBeacons >= EnoughForRepeat && Neighbours > FewNeighbours;
        var skips = IsCovered || (isSettled && IsInLargeNetwork && !needsAllNeighbours && !membership.IsRoot);
        _closeBeacons = 0;
        _consistentBeacons = 0;
        _isWanted = false;
        return skips;
    }
}
