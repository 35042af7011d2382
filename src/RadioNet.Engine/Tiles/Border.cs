using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.Propagation;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tiles;

/// <summary>Tells a tile's neighbours what it has sent, and promises them what it will not.</summary>
/// <remarks>
/// A promise covers all that can follow from what the tile knows, by any route. It leaves out what a neighbour may yet tell the
/// tile, since that neighbour's own promises cover it. So promises do not wait for each other, and are as long as the network is
/// quiet near the border. A <see cref="Handover"/> bridges the time in which such news is under way.
/// </remarks>
internal sealed class Border : IProspectSink
{
    private readonly Partition _partition;
    private readonly Horizon _horizon;
    private readonly ITileOutlet _outlet;
    private readonly Draft[] _drafts;
    private readonly RadioMap<Hops[]> _hops;
    private readonly Hops[] _inland;
    private readonly List<int> _due = [];
    private readonly Occasion[] _occasions;
    private readonly Answers _answers;

    public Border(Partition partition, int tile, Horizon horizon, ITileOutlet outlet)
    {
        _partition = partition;
        _horizon = horizon;
        _outlet = outlet;
        _drafts = Array.ConvertAll(partition.NeighboursOf(tile), neighbour => new Draft(partition, tile, neighbour));
        _occasions = new Occasion[_drafts.Length];
        _hops = new RadioMap<Hops[]>(partition.Site.Count);
        _inland = Array.ConvertAll(_drafts, _ => new Hops(HopBounds.Most, HopBounds.Most));
        _answers = new Answers(partition.Site);
    }

    /// <summary>Transmissions described to another node.</summary>
    public long Announced { get; private set; }

    /// <summary>The <see cref="Standing.Calls"/> towards each neighbour.</summary>
    public long[] Calls => Array.ConvertAll(_drafts, draft => draft.Calls);

    public TrueTime Limit { get; private set; }

    /// <summary>Whether a radio's turn, while it is out, shortens a promise by much.</summary>
    public bool IsNear(RadioAddress radio)
    {
        foreach (var hops in _drafts.Length > 0 ? HopsOf(radio) : [])
        {
            if (hops.ToHeard <= 1)
            {
                return true;
            }
        }

        return false;
    }

    public void Announce(Transmission transmission)
    {
        var hops = _drafts.Length > 0 ? HopsOf(transmission.Sender) : [];
        var leavesNode = false;
        for (var neighbour = 0; neighbour < hops.Length; neighbour++)
        {
            var draft = _drafts[neighbour];
            if (hops[neighbour].ToFelt > 0 || !draft.Approach.IsReachedBy(transmission))
            {
                continue;
            }

            draft.Add(transmission);
            leavesNode |= draft.IsToOtherNode;
            if (hops[neighbour].ToHeard == 0)
            {
                HandOver(transmission, draft);
            }
        }

        Announced += leavesNode ? 1 : 0;
    }

    /// <summary>Sends the batches that are needed, now that the tile has stopped.</summary>
    /// <param name="stop">Where and why.</param>
    /// <param name="foresee">Shows this border all the tile's prospects.</param>
    public void Publish(in Stop stop, Action foresee)
    {
        _due.Clear();
        for (var neighbour = 0; neighbour < _drafts.Length; neighbour++)
        {
            var clearBefore = neighbour == stop.Obstacle.Neighbour ? stop.Obstacle.ClearBefore : default;
            var ours = new Wish(clearBefore, _horizon.AwaitedOf(neighbour, stop.Next));
            var occasion = new Occasion(stop.Earliest, ours, _horizon.Standings[neighbour].Wish, _horizon.CallsKnown);
            if (_drafts[neighbour].IsWanted(occasion))
            {
                _drafts[neighbour].Begin(stop.KnownUntil, stop.Earliest);
                _due.Add(neighbour);
                _occasions[neighbour] = occasion;
            }
        }

        if (_due.Count == 0)
        {
            return;
        }

        RefreshLimit();
        foresee();
        foreach (var neighbour in _due)
        {
            if (_drafts[neighbour].End(_occasions[neighbour]) is { } batch)
            {
                _outlet.Send(batch);
            }
        }
    }

    public void Expect(in Prospect prospect)
    {
        var hops = HopsOf(prospect.Radio);
        var isShortened = false;
        foreach (var neighbour in _due)
        {
            isShortened |= _drafts[neighbour].Expect(prospect, hops[neighbour]);
        }

        if (isShortened)
        {
            RefreshLimit();
        }
    }

    private void RefreshLimit()
    {
        var limit = TrueTime.Start;
        foreach (var neighbour in _due)
        {
            limit = TrueTime.Max(limit, _drafts[neighbour].Promise);
        }

        Limit = limit;
    }

    /// <summary>Towards each neighbour.</summary>
    private Hops[] HopsOf(RadioAddress radio) => _hops[radio] ?? (_hops.SlotOf(radio) = Measure(radio));

    private Hops[] Measure(RadioAddress radio) =>
        Array.ConvertAll(_drafts, draft => draft.Approach.Of(radio)) is var hops && hops.SequenceEqual(_inland) ? _inland : hops;

    private void HandOver(Transmission transmission, Draft hearer)
    {
        var answers = _answers.To(transmission);
        if (answers is not [var first, ..] || (first.Spread != Spread.FromHearers && _partition.TileOf(first.Radio) != hearer.To))
        {
            return;
        }

        var call = hearer.CountCall();
        foreach (var answer in answers)
        {
            var handover = new Handover(hearer.To, call, answer);
            _horizon.Keep(handover);
            foreach (var draft in _drafts)
            {
                if (_partition.NeighboursOf(draft.To).Contains(hearer.To))
                {
                    draft.Add(handover);
                }
            }
        }
    }

    private sealed class Answers : IProspectSink
    {
        private readonly List<Prospect> _prospects = [];
        private readonly Foresight _foresight;

        public Answers(Site site) => _foresight = new Foresight(site, this);

        public TrueTime Limit => TrueTime.Never;

        /// <summary>The list lasts until the next call.</summary>
        public List<Prospect> To(Transmission transmission)
        {
            _prospects.Clear();
            _foresight.ExpectAnswersTo(transmission);
            return _prospects;
        }

        public void Expect(in Prospect prospect) => _prospects.Add(prospect);
    }
}

/// <summary>Where a tile has stopped.</summary>
/// <param name="Next">The time of the step that it cannot take.</param>
/// <param name="Earliest">All that it sends of its own accord has a later onset.</param>
/// <param name="KnownUntil">It knows of every call to it with an onset before this.</param>
/// <param name="Obstacle">What it has to ask for.</param>
internal readonly record struct Stop(TrueTime Next, TrueTime Earliest, TrueTime KnownUntil, Obstacle Obstacle);
