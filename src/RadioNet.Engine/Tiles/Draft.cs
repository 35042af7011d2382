using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tiles;

/// <summary>The next batch from a tile to one neighbour.</summary>
internal sealed class Draft(Partition partition, int from, int to)
{
    // The neighbour sets every reception against each. With more, a shorter promise costs less.
    private const int MostProspects = 48;

    private readonly Lookahead _lookahead = partition.Site.Lookahead;
    private readonly List<Transmission> _transmissions = [];
    private readonly List<Handover> _handovers = [];
    private readonly List<FeltProspect> _prospects = [];

    public int To => to;

    public bool IsToOtherNode { get; } = partition.Map.Nodes[from] != partition.Map.Nodes[to];

    public Approach Approach { get; } = partition.ApproachTo(to);

    /// <summary>Of the last batch.</summary>
    public Standing Told { get; private set; } = Standing.AtStart(partition.Site.Lookahead);

    /// <summary>By the prospects so far.</summary>
    public TrueTime Promise { get; private set; }

    /// <inheritdoc cref="Standing.Heard"/>
    public long Heard { get; private set; }

    public void Add(Transmission transmission, bool isHeard)
    {
        _transmissions.Add(transmission);
        Heard += isHeard ? 1 : 0;
    }

    public void Add(in Handover handover)
    {
        var hops = Approach.Of(handover.Prospect.Radio);
        if (hops.Cover(handover.Prospect) && _lookahead.OnsetOf(handover.Prospect, hops.ToFelt) != TrueTime.Never)
        {
            _handovers.Add(handover);
        }
    }

    /// <summary>Begins a promise. What strangers to the neighbour send can get there only through tiles that hear it.</summary>
    public void Begin(TrueTime clock)
    {
        Promise = Approach.AfterStrangersAt(clock);
        _prospects.Clear();
    }

    public void Expect(in Prospect prospect, Hops hops)
    {
        if (_lookahead.OnsetOf(prospect, hops.ToFelt) is var feltFrom && feltFrom < Promise && hops.Cover(prospect))
        {
            Promise = TrueTime.Min(Promise, _lookahead.OnsetOf(prospect, hops.ToHeard));
            if (feltFrom < Promise)
            {
                _prospects.Add(new FeltProspect(prospect, feltFrom));
            }
        }
    }

    /// <summary>Ends the promise, once it has been shown every prospect.</summary>
    public Standing End(TrueTime clock, TrueTime next, Wish wish)
    {
        DropLateProspects();
        if (_prospects.Count > MostProspects)
        {
            _prospects.Sort((one, other) => one.FeltFrom.CompareTo(other.FeltFrom));
            Promise = _prospects[MostProspects].FeltFrom;
            DropLateProspects();
        }

        var feltFrom = TrueTime.Never;
        foreach (var felt in _prospects)
        {
            feltFrom = TrueTime.Min(feltFrom, felt.FeltFrom);
        }

        return new Standing(Promise, feltFrom, clock, next, wish, Heard);
    }

    public BorderBatch Seal(in Standing standing)
    {
        var batch = new BorderBatch(from, to, standing, [.. _prospects], [.. _transmissions], [.. _handovers]);
        Told = standing;
        _transmissions.Clear();
        _handovers.Clear();
        return batch;
    }

    private void DropLateProspects()
    {
        var kept = 0;
        for (var index = 0; index < _prospects.Count; index++)
        {
            if (_prospects[index].FeltFrom < Promise)
            {
                _prospects[kept++] = _prospects[index];
            }
        }

        _prospects.RemoveRange(kept, _prospects.Count - kept);
    }
}
