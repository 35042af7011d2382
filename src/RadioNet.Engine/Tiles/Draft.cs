using System.Runtime.InteropServices;
using RadioNet.Core;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.Propagation;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tiles;

/// <summary>The next batch from a tile to one neighbour, and whether it is worth a message.</summary>
/// <remarks>Until it is, the last batch still holds. Its threats cover all that has been sent since.</remarks>
internal sealed class Draft(Partition partition, int from, int to)
{
    // The neighbour sets every step against each. With more, a shorter promise costs less.
    private const int MostThreats = 48;
    private const long FewestHopsAhead = 6;
    private const long LastingFactor = 3;

    private readonly Lookahead _lookahead = partition.Site.Lookahead;
    private readonly Duration _farthest = partition.Site.Lookahead.Across(HopBounds.Most);
    private readonly int _placeAsCaller = Array.IndexOf(partition.NeighboursOf(to), from);
    private readonly List<Transmission> _transmissions = [];
    private readonly List<Handover> _handovers = [];
    private readonly List<Threat> _threats = [];

    // A promise is renewed this long before it runs out, so that the neighbour need not stop for it.
    private readonly Duration _notice = partition.Site.Lookahead.Hop * 2L;

    // An old threat keeps the neighbour's own promises short, even where it stops nothing.
    private readonly Duration _patience = partition.LeastStrangerLead / 2;
    private Standing _told = Standing.AtStart(partition.Site.Lookahead);
    private TrueTime _toldAt;
    private long[] _toldCallsKnown = new long[partition.NeighboursOf(from).Length];

    public int To => to;

    public bool IsToOtherNode { get; } = partition.Map.Nodes[from] != partition.Map.Nodes[to];

    public Approach Approach { get; } = partition.ApproachTo(to);

    /// <summary>By the prospects so far.</summary>
    public TrueTime Promise { get; private set; }

    /// <inheritdoc cref="Standing.Calls"/>
    public long Calls { get; private set; }

    public void Add(Transmission transmission) => _transmissions.Add(transmission);

    public void Add(in Handover handover) => _handovers.Add(handover);

    public Call CountCall() => new(_placeAsCaller, ++Calls);

    /// <summary>Whether the last batch leaves the neighbour or this tile wanting, so that a new one should be drafted.</summary>
    /// <remarks>A neighbour that is far ahead can wait. Idle tiles would pass each small gain on to all.</remarks>
    public bool IsWanted(in Occasion occasion)
    {
        var soon = occasion.Earliest + _notice;
        return IsOwed(occasion) || _told.Promise <= soon || _told.HeardFrom + _patience <= occasion.Earliest
            || (_told.FeltFrom < occasion.Theirs.ClearBefore && occasion.Theirs.ClearBefore <= soon);
    }

    /// <summary>Begins a promise. What strangers to the neighbour send can get there only through tiles that hear it.</summary>
    /// <remarks>Looking ahead costs time, so it looks only a few times as far as the last batch has had to last.</remarks>
    /// <param name="knownUntil">As in a <see cref="Stop"/>.</param>
    /// <param name="earliest">As in a <see cref="Stop"/>.</param>
    public void Begin(TrueTime knownUntil, TrueTime earliest)
    {
        var lasted = Duration.Min(Duration.Max(Duration.Zero, earliest - _toldAt), _farthest);
        var ahead = Duration.Min(_farthest, Duration.Max(_lookahead.Hop * FewestHopsAhead, lasted * LastingFactor));
        Promise = TrueTime.Min(Approach.AfterStrangersAt(knownUntil), earliest + ahead);
        _threats.Clear();
    }

    /// <returns>Whether the promise may have become shorter.</returns>
    public bool Expect(in Prospect prospect, Hops hops)
    {
        if (_lookahead.OnsetOf(prospect, hops.ToFelt) >= Promise)
        {
            return false;
        }

        _threats.Add(hops.ThreatOf(prospect, _lookahead));
        var isFull = _threats.Count >= 2 * MostThreats;
        if (isFull)
        {
            Trim();
        }

        return isFull;
    }

    /// <summary>Ends the promise, once it has been shown every prospect.</summary>
    /// <returns>Null if it is no better than the last where that matters.</returns>
    public BorderBatch? End(in Occasion occasion)
    {
        Trim();
        var feltFrom = _threats.Count > 0 ? _threats[0].FeltFrom : TrueTime.Never;
        var heardFrom = TrueTime.Never;
        foreach (var threat in _threats)
        {
            heardFrom = TrueTime.Min(heardFrom, threat.HeardFrom);
        }

        var clearBefore = occasion.Theirs.ClearBefore;
        var isBetter = (_told.Promise <= occasion.Earliest && Promise > _told.Promise)
            || (_told.Promise <= occasion.Earliest + _notice && Promise > _told.Promise + _notice)
            || (_told.HeardFrom + _patience <= occasion.Earliest && heardFrom > _told.HeardFrom)
            || (_told.FeltFrom < clearBefore && feltFrom >= clearBefore);
        if (!isBetter && !IsOwed(occasion))
        {
            return null;
        }

        _told = new Standing(Promise, feltFrom, heardFrom, occasion.Ours, Calls);
        _toldAt = occasion.Earliest;
        _toldCallsKnown = occasion.CallsKnown;
        var batch = new BorderBatch(from, to, _told, [.. _threats], _toldCallsKnown, [.. _transmissions], [.. _handovers]);
        _transmissions.Clear();
        _handovers.Clear();
        return batch;
    }

    private bool IsOwed(in Occasion occasion) => Calls > _told.Calls
        || (occasion.Ours != default && occasion.Ours != _told.Wish)
        || (!occasion.Theirs.Knowing.IsAmong(_toldCallsKnown) && occasion.Theirs.Knowing.IsAmong(occasion.CallsKnown));

    /// <summary>Puts the threats in order of time, and keeps the first few that come before the promise.</summary>
    private void Trim()
    {
        CollectionsMarshal.AsSpan(_threats).Sort(static (one, other) => one.FeltFrom.CompareTo(other.FeltFrom));
        if (_threats.Count > MostThreats)
        {
            Promise = TrueTime.Min(Promise, _threats[MostThreats].FeltFrom);
        }

        while (_threats.Count > 0 && _threats[^1].FeltFrom >= Promise)
        {
            _threats.RemoveAt(_threats.Count - 1);
        }
    }
}

/// <summary>What a tile that has stopped goes by, towards one neighbour.</summary>
/// <param name="Earliest">As in a <see cref="Stop"/>.</param>
/// <param name="Ours">This tile's wish.</param>
/// <param name="Theirs">The neighbour's.</param>
/// <param name="CallsKnown">As in a <see cref="BorderBatch"/>.</param>
internal readonly record struct Occasion(TrueTime Earliest, Wish Ours, Wish Theirs, long[] CallsKnown);
