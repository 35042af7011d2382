using RadioNet.Core;
using RadioNet.Protocols;
using RadioNet.World;
using RadioNet.World.Mac;
using RadioNet.World.SharedMedium;

namespace RadioNet.Engine.Tiles;

/// <summary>How far a tile may run, by what its neighbours have told it (Chandy, Misra and Bryant).</summary>
/// <remarks>
/// A promise stops the whole tile. A threat stops it only at a step that it could change, which few do: news spreads by about a
/// hop in half a millisecond. The stations that it may concern have no events meanwhile, so they can take it in late.
/// </remarks>
internal sealed class Horizon
{
    private readonly Lookahead _lookahead;
    private readonly Precedence _precedence;
    private readonly Approach _approach;
    private readonly Medium _medium;
    private readonly int[] _neighbours;
    private readonly Standing[] _standings;
    private readonly Threat[][] _threats;
    private readonly long[][] _theirCallsKnown;
    private readonly List<OpenHandover> _handovers = [];
    private TrueTime _feltFrom;

    public Horizon(Partition partition, int tile, Medium medium)
    {
        _lookahead = partition.Site.Lookahead;
        _precedence = new Precedence(partition.Site);
        _approach = partition.ApproachTo(tile);
        _medium = medium;
        _neighbours = partition.NeighboursOf(tile);
        _standings = Array.ConvertAll(_neighbours, _ => Standing.AtStart(_lookahead));
        _threats = Array.ConvertAll(_neighbours, _ => Array.Empty<Threat>());
        _theirCallsKnown = Array.ConvertAll(_neighbours, neighbour => new long[partition.NeighboursOf(neighbour).Length]);
        CallsKnown = new long[_neighbours.Length];
        Refresh();
    }

    /// <summary>The first of the promises.</summary>
    public TrueTime Time { get; private set; }

    /// <summary>Every transmission that the tile can hear with an onset before this is known, unless it causes one.</summary>
    public TrueTime KnownUntil => _medium.KnownUntil;

    /// <summary>By the neighbour's place in <see cref="Partition.NeighboursOf"/>.</summary>
    public ReadOnlySpan<Standing> Standings => _standings;

    /// <summary>By neighbour. Batches share the array, so it is replaced rather than changed.</summary>
    public long[] CallsKnown { get; private set; }

    public void Take(BorderBatch batch)
    {
        foreach (var transmission in batch.Transmissions)
        {
            RequireForeseen(transmission);
        }

        var neighbour = Array.IndexOf(_neighbours, batch.From);
        _standings[neighbour] = batch.Standing;
        _threats[neighbour] = batch.Threats;
        _theirCallsKnown[neighbour] = batch.CallsKnown;
        if (CallsKnown[neighbour] != batch.Standing.Calls)
        {
            CallsKnown = Array.ConvertAll(_standings, standing => standing.Calls);
        }

        foreach (var handover in batch.Handovers)
        {
            Keep(handover);
        }

        Refresh();
    }

    /// <summary>Takes an answer as a threat, until its own tile's batches cover it.</summary>
    public void Keep(in Handover handover)
    {
        var threat = _approach.Of(handover.Answer.Radio).ThreatOf(handover.Answer, _lookahead);
        _handovers.Add(new OpenHandover(Array.IndexOf(_neighbours, handover.Hearer), handover.Call, threat));
        Narrow(threat.FeltFrom, threat.HeardFrom);
    }

    /// <summary>What keeps the tile from a step before the horizon. Null if it may go ahead.</summary>
    public Obstacle? Before(in Step step)
    {
        if (step.Time < _feltFrom)
        {
            return null;
        }

        for (var neighbour = 0; neighbour < _threats.Length; neighbour++)
        {
            foreach (ref readonly var threat in _threats[neighbour].AsSpan())
            {
                if (threat.FeltFrom > step.Time)
                {
                    break;
                }

                if (Awaits(step, threat))
                {
                    return new Obstacle(neighbour, step.Time + new Duration(1));
                }
            }
        }

        foreach (var open in _handovers)
        {
            if (open.Threat.FeltFrom <= step.Time && Awaits(step, open.Threat))
            {
                return Obstacle.Unnamed;
            }
        }

        return null;
    }

    /// <summary>The oldest call that a neighbour has yet to answer for, if its answer may have come by now.</summary>
    public Call AwaitedOf(int neighbour, TrueTime now)
    {
        foreach (var open in _handovers)
        {
            if (open.Neighbour == neighbour && open.Threat.FeltFrom <= now)
            {
                return open.Call;
            }
        }

        return default;
    }

    private bool Awaits(in Step step, in Threat threat) =>
        step.IsOnMedium ? _medium.NextEventAwaits(threat)
        : step.Radio == RadioAddress.Everyone ? threat.HeardFrom <= step.Time
        : _precedence.MayBeHeard(threat, step.Radio, step.Time);

    private void Refresh()
    {
        Time = TrueTime.Never;
        _feltFrom = TrueTime.Never;
        _medium.KnownUntil = TrueTime.Never;
        foreach (var standing in _standings)
        {
            Time = TrueTime.Min(Time, standing.Promise);
            Narrow(standing.FeltFrom, TrueTime.Min(standing.HeardFrom, standing.Promise));
        }

        for (var index = _handovers.Count - 1; index >= 0; index--)
        {
            var open = _handovers[index];
            if (open.Call.IsAmong(_theirCallsKnown[open.Neighbour]))
            {
                _handovers.RemoveAt(index);
            }
            else
            {
                Narrow(open.Threat.FeltFrom, open.Threat.HeardFrom);
            }
        }
    }

    private void Narrow(TrueTime feltFrom, TrueTime heardFrom)
    {
        _feltFrom = TrueTime.Min(_feltFrom, feltFrom);
        _medium.KnownUntil = TrueTime.Min(_medium.KnownUntil, heardFrom);
    }

    // A broken promise would otherwise show only as a slightly different result.
    private void RequireForeseen(Transmission transmission)
    {
        if (transmission.Onset < Time && !IsForeseen(transmission))
        {
            throw new InvalidOperationException(
                $"Radio {transmission.Sender.Index} sent at {transmission.Start}, which its tile had promised it would not.");
        }
    }

    private bool IsForeseen(Transmission transmission) =>
        transmission.Onset >= KnownUntil || (transmission.Onset >= _feltFrom && _approach.Of(transmission.Sender).ToHeard > 0);

    private readonly record struct OpenHandover(int Neighbour, Call Call, Threat Threat);
}

/// <summary>What a tile is about to do.</summary>
/// <param name="Time">On the medium.</param>
/// <param name="IsOnMedium">Whether it is the medium's next event.</param>
/// <param name="Radio">If not, the radio that gets a turn, or <see cref="RadioAddress.Everyone"/> at the end of an epoch.</param>
internal readonly record struct Step(TrueTime Time, bool IsOnMedium, RadioAddress Radio);

/// <summary>The neighbour whose threats stop a tile, and up to when they have to go.</summary>
internal readonly record struct Obstacle(int Neighbour, TrueTime ClearBefore)
{
    /// <summary>Anything else that stops it: a promise, a handover or the coordinator.</summary>
    public static Obstacle Unnamed => new(Neighbour: -1, default);
}
