using RadioNet.Core;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tiles;

/// <summary>How far a tile may run, by what its neighbours have told it (Chandy, Misra and Bryant).</summary>
/// <remarks>
/// A transmission that the tile can hear must be known before its onset, so such a prospect stops the whole tile. One that only
/// adds to the interference may be told of late, and holds up just the receptions that end within its reach.
/// </remarks>
internal sealed class Horizon
{
    private readonly Lookahead _lookahead;
    private readonly Approach _approach;
    private readonly int[] _neighbours;
    private readonly Standing[] _standings;
    private readonly FeltProspect[][] _prospects;
    private readonly List<OpenHandover> _handovers = [];
    private TrueTime _feltFrom;

    public Horizon(Partition partition, int tile)
    {
        _lookahead = partition.Site.Lookahead;
        _approach = partition.ApproachTo(tile);
        _neighbours = partition.NeighboursOf(tile);
        _standings = Array.ConvertAll(_neighbours, _ => Standing.AtStart(_lookahead));
        _prospects = Array.ConvertAll(_neighbours, _ => Array.Empty<FeltProspect>());
        Refresh();
    }

    /// <summary>Every transmission that the tile can hear with an onset before this is known, unless it causes one itself.</summary>
    public TrueTime Time { get; private set; }

    /// <summary>By the neighbour's place in <see cref="Partition.NeighboursOf"/>.</summary>
    public ReadOnlySpan<Standing> Standings => _standings;

    public void Take(BorderBatch batch)
    {
        foreach (var transmission in batch.Transmissions)
        {
            RequireForeseen(transmission);
        }

        var neighbour = Array.IndexOf(_neighbours, batch.From);
        _standings[neighbour] = batch.Standing;
        _prospects[neighbour] = batch.Prospects;
        foreach (var handover in batch.Handovers)
        {
            Keep(handover);
        }

        Refresh();
    }

    /// <summary>Stops short of an answer that the hearer's promise was made without knowing of.</summary>
    public void Keep(in Handover handover)
    {
        if (_approach.Of(handover.Prospect.Radio) is var hops && hops.Cover(handover.Prospect))
        {
            var open = new OpenHandover(
                Array.IndexOf(_neighbours, handover.Hearer),
                new Wish(handover.Onset + new Duration(1), default),
                _lookahead.OnsetOf(handover.Prospect, hops.ToHeard),
                new FeltProspect(handover.Prospect, _lookahead.OnsetOf(handover.Prospect, hops.ToFelt)));
            _handovers.Add(open);
            Narrow(open.HeardFrom, open.Felt.FeltFrom);
        }
    }

    /// <summary>What to ask for at the horizon. A later promise comes unasked.</summary>
    public Obstacle AtEnd()
    {
        foreach (var open in _handovers)
        {
            if (open.HeardFrom == Time)
            {
                return new Obstacle(open.Neighbour, open.Release);
            }
        }

        return default;
    }

    /// <summary>What to ask for before the medium's next event, which lies before the horizon. Null if it may go ahead.</summary>
    public Obstacle? Before(Medium medium)
    {
        var next = medium.NextEvent;
        if (next <= _feltFrom || !medium.NextEventIsAnEnd)
        {
            return null;
        }

        for (var neighbour = 0; neighbour < _prospects.Length; neighbour++)
        {
            foreach (var felt in _prospects[neighbour])
            {
                if (felt.FeltFrom < next && medium.NextEventAwaits(felt.Prospect))
                {
                    return new Obstacle(neighbour, new Wish(default, next));
                }
            }
        }

        foreach (var open in _handovers)
        {
            if (open.Felt.FeltFrom < next && medium.NextEventAwaits(open.Felt.Prospect))
            {
                return new Obstacle(open.Neighbour, open.Release);
            }
        }

        return null;
    }

    private void Refresh()
    {
        Time = TrueTime.Never;
        _feltFrom = TrueTime.Never;
        foreach (var standing in _standings)
        {
            Narrow(standing.Promise, standing.FeltFrom);
        }

        for (var index = _handovers.Count - 1; index >= 0; index--)
        {
            var open = _handovers[index];
            if (_standings[open.Neighbour].Clock >= open.Release.Clock)
            {
                _handovers.RemoveAt(index);
            }
            else
            {
                Narrow(open.HeardFrom, open.Felt.FeltFrom);
            }
        }
    }

    private void Narrow(TrueTime heardFrom, TrueTime feltFrom)
    {
        Time = TrueTime.Min(Time, heardFrom);
        _feltFrom = TrueTime.Min(_feltFrom, feltFrom);
    }

    // A broken promise would otherwise show only as a slightly different result.
    private void RequireForeseen(Transmission transmission)
    {
        if (transmission.Onset < Time && (transmission.Onset < _feltFrom || _approach.Of(transmission.Sender).ToHeard == 0))
        {
            throw new InvalidOperationException(
                $"Radio {transmission.Sender.Index} sent at {transmission.Start}, which its tile had promised it would not.");
        }
    }

    private readonly record struct OpenHandover(int Neighbour, Wish Release, TrueTime HeardFrom, FeltProspect Felt);
}

/// <summary>What a tile needs of one neighbour to go on. The default is nothing.</summary>
/// <param name="Neighbour">Its place in <see cref="Partition.NeighboursOf"/>.</param>
/// <param name="Wish">What to ask it for.</param>
internal readonly record struct Obstacle(int Neighbour, Wish Wish);
